package org.dielmc.engine.field;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.poisson.PhysicalField;
import org.dielmc.engine.poisson.PoissonSolver;
import org.dielmc.engine.random.GaussianNoise;
import org.dielmc.engine.system.Dielectric;

/**
 * Draws a field from exp(−U(A)) under Gauss's law, for the price of one Poisson solve: independent noise of variance
 * ε/κ on every link, plus the physical field of the charge that this noise leaves unaccounted for.
 */
public final class ExactDraw {
    private static final double TOLERANCE = 1e-5;

    private ExactDraw() {}

    public static void into(
            Field field, Configuration matter, Dielectric dielectric, GaussianNoise noise, PhysicalField physical) {
        byte[] species = matter.species();
        float[] flux = field.flux;
        field.layout.forEachLink((slot, link, from, to) ->
                flux[slot] = noise.next() / (float) Math.sqrt(dielectric.stiffnessKt(species[from], species[to])));
        double[] missing = physical.charges();
        field.subtractDivergence(missing);
        PoissonSolver solver = physical.solver();
        solver.solve(dielectric, species, missing, TOLERANCE);
        field.layout.shareLinks((slot, link, from, to) -> flux[slot] =
                (float) field.rounded(flux[slot] + solver.flux(dielectric, species, link / species.length, from, to)));
        field.enforceGauss(physical.charges());
    }
}
