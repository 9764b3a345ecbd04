package org.dielmc.engine.poisson;

import static org.dielmc.engine.lattice.Kernel.LANES;

/** The solver's loops as formulas. {@link VectorStencil} does the same arithmetic. */
final class PlainStencil implements StencilKernel {
    @Override
    public void addLaplacian(Level level, int from, int to, float[] base, float[] u, float[] out) {
        int sx = level.strideX;
        int sy = level.strideY;
        for (int i = from; i < to; i++) {
            float here = u[i];
            float alongX = level.linkX[i] * (u[i + sx] - here) + level.linkX[i - sx] * (u[i - sx] - here);
            float alongY = level.linkY[i] * (u[i + sy] - here) + level.linkY[i - sy] * (u[i - sy] - here);
            float alongZ = level.linkZ[i] * (u[i + 1] - here) + level.linkZ[i - 1] * (u[i - 1] - here);
            out[i] = (base[i] + alongX) + (alongY + alongZ);
        }
    }

    @Override
    public void addFlows(int count, float[] links, float[] u, int there, int here, float[] out) {
        addFlowsFrom(0, count, links, u, there, here, out);
    }

    static void addFlowsFrom(int first, int count, float[] links, float[] u, int there, int here, float[] out) {
        for (int k = first; k < count; k++) {
            out[here + k] += links[k] * (u[there + k] - u[here + k]);
        }
    }

    @Override
    public void sumLinks(Level level, int from, int to, float[] out) {
        for (int i = from; i < to; i++) {
            out[i] = (level.linkX[i] + level.linkX[i - level.strideX])
                    + (level.linkY[i] + level.linkY[i - level.strideY])
                    + (level.linkZ[i] + level.linkZ[i - 1]);
        }
    }

    @Override
    public void relax(int from, int to, float keep, float weight, float[] scale, float[] source, float[] out) {
        for (int i = from; i < to; i++) {
            out[i] = out[i] * keep + scale[i] * weight * source[i];
        }
    }

    @Override
    public void combine(int from, int to, float a, float[] x, float b, float[] y) {
        for (int i = from; i < to; i++) {
            y[i] = x[i] * a + y[i] * b;
        }
    }

    @Override
    public double dot(int from, int to, float[] a, float[] b) {
        double total = 0;
        for (int start = from; start < to; start += SUM_CHUNK) {
            int end = Math.min(to, start + SUM_CHUNK);
            for (int lane = 0; lane < LANES; lane++) {
                float sum = 0;
                for (int i = start + lane; i < end; i += LANES) {
                    sum += a[i] * b[i];
                }
                total += sum;
            }
        }
        return total;
    }
}
