package org.dielmc.engine.poisson;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dielmc.engine.support.Cholesky;
import org.dielmc.engine.system.Conductors;
import org.dielmc.engine.system.Dielectric;

/** The capacitance matrix of a medium with its charges taken away, in e for a unit of the solver's potential. */
public final class Capacitances {
    private static final double TOLERANCE = 1e-8;

    private final Conductors conductors;

    /** By conductor, the charge of each electrode when that conductor alone has a potential of 1. */
    private final double[][] charges;

    /** The Cholesky factor of the matrix of all conductors but the last. */
    private final double[][] factor;

    /**
     * Solves for each conductor but the last, whose charges are the opposite of the others' sum.
     *
     * @param solved is told each of those conductors, while the solver holds its potential
     */
    public Capacitances(PoissonSolver solver, Dielectric medium, byte[] species, IntConsumer solved) {
        conductors = medium.boundary().conductors();
        charges = new double[conductors.count()][conductors.electrodes()];
        factor = new double[Math.max(0, conductors.count() - 1)][];
        double[] none = new double[factor.length == 0 ? 0 : species.length];
        for (int conductor = 0; conductor < factor.length; conductor++) {
            Dielectric raised = medium.with(medium.boundary().withUnit(conductor, -1));
            solver.solve(raised, species, none, TOLERANCE);
            solved.accept(conductor);
            charges[conductor] = solver.electrodeCharges(raised, species, none);
            factor[conductor] = conductors.byConductor(charges[conductor]);
            Cholesky.subtractMultiple(charges[factor.length], 1, charges[conductor], 0, conductors.electrodes());
        }
        Cholesky.factorise(factor, factor.length, factor.length);
    }

    /** Returns how an electrode's charge rises with the potential of its conductor. */
    public double of(int electrode) {
        return charges[conductors.conductorOf(electrode)][electrode];
    }

    /** Returns the energy over κ of the empty capacitor, when each conductor holds a charge. That of the last follows from the others'. */
    public double energy(double[] held) {
        double[] potentials = Arrays.copyOf(held, factor.length);
        Cholesky.solve(factor, potentials);
        return IntStream.range(0, factor.length)
                        .mapToDouble(i -> potentials[i] * held[i])
                        .sum()
                / 2;
    }
}
