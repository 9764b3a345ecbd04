package org.dielmc.engine.poisson;

import java.util.Arrays;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.system.Dielectric;

/** The Green's function of the uniform periodic lattice, at ε = 1. */
public final class UniformGreen {
    private UniformGreen() {}

    /**
     * Returns the potential on every site, up to a constant, of a charge at the origin in a neutralizing background.
     *
     * @param tolerance as {@link PoissonSolver#solve} takes it
     */
    public static double[] potential(Box box, Cloud cloud, double charge, double tolerance) {
        double[] values = new double[box.sites()];
        cloud.deposit(charge, new Grid(box), 0, values);
        PoissonSolver solver = new PoissonSolver(box, Kernel.fastest());
        solver.solve(new Dielectric(1, new double[] {1}), new byte[box.sites()], values, tolerance);
        Arrays.setAll(values, solver::potential);
        return values;
    }
}
