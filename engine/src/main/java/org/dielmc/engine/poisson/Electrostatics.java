package org.dielmc.engine.poisson;

import java.util.Arrays;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/**
 * The solved field of a system's fixed regions and charges.
 *
 * @param flux D on every link in units of e, in the order of {@code Box}
 * @param potentialKt the potential of every site in kT/e. With no electrode, its mean is zero but for that of an applied field.
 * @param electrodeCharges with {@code capacitances}, those of each of the system's electrodes, in e and in e/V
 */
public record Electrostatics(
        double energyKt,
        double[] flux,
        double[] potentialKt,
        int iterations,
        double[] electrodeCharges,
        double[] capacitances) {
    private static final double TOLERANCE = 1e-10;

    /**
     * Solves at η = 1, leaving out everything mobile.
     *
     * @throws InvalidSystemException if the fixed charges alone are not neutral
     * @throws SolverException if the solver does not converge
     */
    public static Electrostatics ofFixed(SystemSpec spec) {
        Topology topology = Topology.of(spec);
        double[] charge = new double[spec.box().sites()];
        topology.fixedCharges().forEach((site, q) -> charge[site] = q);
        double net = Arrays.stream(charge).sum();
        if (Math.abs(net) > 1e-6) {
            throw new InvalidSystemException(
                    "The fixed charges alone must be neutral to be solved, and they add up to " + (float) net + " e.");
        }
        Dielectric dielectric = Dielectric.of(spec, 1);
        byte[] species = topology.backgroundSpecies();
        PoissonSolver solver = new PoissonSolver(spec.box(), Kernel.fastest());
        solver.solve(dielectric, species, charge, TOLERANCE);
        double[] potential = new double[charge.length];
        solver.potentialsKt(dielectric, potential);
        AppliedPotential applied = new AppliedPotential(dielectric);
        Arrays.setAll(
                potential, site -> potential[site] + applied.atKt(spec.box().point(site)));
        double energyKt = solver.energyKt() + applied.ofFixedKt(topology);
        double[] flux = solver.flux(dielectric, species);
        int iterations = solver.iterations();
        double[] held = solver.electrodeCharges(dielectric, species, charge);
        Capacitances matrix = new Capacitances(solver, dielectric, species, conductor -> {});
        double[] capacitances = new double[held.length];
        Arrays.setAll(
                capacitances, electrode -> matrix.of(electrode) * SystemSpec.potentialPerVolt(spec.spacingAngstrom()));
        return new Electrostatics(energyKt, flux, potential, iterations, held, capacitances);
    }
}
