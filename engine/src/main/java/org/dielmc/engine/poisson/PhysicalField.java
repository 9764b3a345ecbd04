package org.dielmc.engine.poisson;

import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/** The physical field D of a configuration as it stands, and its energy U_D. */
public final class PhysicalField {
    private static final double FLUX_TOLERANCE = 1e-8;

    private final Configuration matter;
    private final PoissonSolver solver;
    private final double[] charge;
    private final boolean uncharged;

    public PhysicalField(Configuration matter, Kernel kernel) {
        this.matter = matter;
        Topology topology = matter.topology();
        solver = new PoissonSolver(topology.box(), kernel);
        charge = new double[topology.box().sites()];
        uncharged = topology.uncharged();
    }

    /** Returns the solver, for other sources in the same box. */
    public PoissonSolver solver() {
        return solver;
    }

    /** Returns each site's charge, in an array that the caller may change and the next call overwrites. */
    public double[] charges() {
        matter.chargesInto(charge);
        return charge;
    }

    public double energyKt(Dielectric dielectric) {
        return energyKt(dielectric, matter);
    }

    /** Returns U_D of any configuration of the same system. */
    public double energyKt(Dielectric dielectric, Configuration other) {
        if (uncharged) {
            return 0;
        }
        other.chargesInto(charge);
        solver.solve(dielectric, other.species(), charge, PoissonSolver.ENERGY_TOLERANCE);
        return solver.energyKt() + new AppliedPotential(dielectric).totalKt(other);
    }

    /** As {@link #energyKt}, to about one part in a million: enough for a measurement, and in half the time. */
    public double estimateEnergyKt(Dielectric dielectric) {
        return uncharged
                ? 0
                : solver.estimateEnergyKt(dielectric, matter.species(), charges())
                        + new AppliedPotential(dielectric).totalKt(matter);
    }

    /** Returns D on every link, in the order of {@code Box}. */
    public float[] flux(Dielectric dielectric) {
        byte[] species = matter.species();
        solver.solve(dielectric, species, charges(), FLUX_TOLERANCE);
        float[] flux = new float[3 * charge.length];
        matter.grid()
                .box()
                .forEachLink((axis, from, to) ->
                        flux[axis * charge.length + from] = (float) solver.flux(dielectric, species, axis, from, to));
        return flux;
    }
}
