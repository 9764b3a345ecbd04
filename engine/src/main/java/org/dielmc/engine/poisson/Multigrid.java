package org.dielmc.engine.poisson;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A symmetric multigrid V-cycle: an approximate inverse of one level's operator, for preconditioning. */
final class Multigrid {
    /** Jacobi weights that together are the Chebyshev polynomial for the upper four fifths of the spectrum. */
    private static final float SHORT_STEP = 0.566f;

    private static final float LONG_STEP = 1.577f;

    private record Below(Coarsening coarsening, Multigrid cycle, float[] source, float[] solution) {}

    private final Level level;
    private final float[] scratch;
    private final @Nullable Below below;

    /** Builds the hierarchy under the finest level. {@code scratch} is overwritten by every cycle. */
    static Multigrid under(Level finest, float[] scratch, StencilKernel kernel) {
        int[][] widths = new int[3][];
        for (int axis = 0; axis < 3; axis++) {
            widths[axis] = new int[finest.edge(axis)];
            Arrays.fill(widths[axis], 1);
        }
        return new Multigrid(finest, widths, scratch, kernel);
    }

    private Multigrid(Level level, int[][] widths, float[] scratch, StencilKernel kernel) {
        this.level = level;
        this.scratch = scratch;
        if (Math.max(level.nx, Math.max(level.ny, level.nz)) <= 3) {
            below = null;
        } else {
            Coarsening coarsening = new Coarsening(level, widths, kernel);
            Level coarse = coarsening.coarse;
            Multigrid cycle = new Multigrid(coarse, coarsening.widths, coarse.newArray(), kernel);
            below = new Below(coarsening, cycle, coarse.newArray(), coarse.newArray());
        }
    }

    /** Passes the level's links down the hierarchy, and seals every level. */
    void seal() {
        if (below != null) {
            below.coarsening.coarsenLinks();
            below.cycle.seal();
        }
        level.seal();
    }

    void apply(float[] source, float[] solution) {
        level.each(slice -> level.relax(slice, 0, LONG_STEP, source, solution));
        smooth(SHORT_STEP, source, solution);
        if (below != null) {
            Coarsening coarsening = below.coarsening;
            float[] correction = below.solution;
            level.each(slice -> level.residual(slice, source, solution, scratch));
            coarsening.restrict(scratch, below.source);
            below.cycle.apply(below.source, correction);
            level.each(slice -> {
                coarsening.prolong(slice, correction, scratch);
                level.combine(slice, 1, scratch, 1, solution);
            });
        }
        smooth(SHORT_STEP, source, solution);
        smooth(LONG_STEP, source, solution);
    }

    private void smooth(float weight, float[] source, float[] solution) {
        level.each(slice -> level.residual(slice, source, solution, scratch));
        level.each(slice -> level.relax(slice, 1, weight, scratch, solution));
    }
}
