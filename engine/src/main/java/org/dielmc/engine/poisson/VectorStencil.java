package org.dielmc.engine.poisson;

import static org.dielmc.engine.lattice.Kernel.LANES;
import static org.dielmc.engine.lattice.Vectors.FLOATS;
import static org.dielmc.engine.lattice.Vectors.WIDTH;

import jdk.incubator.vector.FloatVector;

/** {@link PlainStencil} on the Vector API. */
final class VectorStencil implements StencilKernel {

    private static FloatVector load(float[] values, int at) {
        return FloatVector.fromArray(FLOATS, values, at);
    }

    @Override
    public void addLaplacian(Level level, int from, int to, float[] base, float[] u, float[] out) {
        int sx = level.strideX;
        int sy = level.strideY;
        float[] cx = level.linkX;
        float[] cy = level.linkY;
        float[] cz = level.linkZ;
        for (int i = from; i < to; i += WIDTH) {
            FloatVector here = load(u, i);
            FloatVector alongX = load(cx, i)
                    .mul(load(u, i + sx).sub(here))
                    .add(load(cx, i - sx).mul(load(u, i - sx).sub(here)));
            FloatVector alongY = load(cy, i)
                    .mul(load(u, i + sy).sub(here))
                    .add(load(cy, i - sy).mul(load(u, i - sy).sub(here)));
            FloatVector alongZ = load(cz, i)
                    .mul(load(u, i + 1).sub(here))
                    .add(load(cz, i - 1).mul(load(u, i - 1).sub(here)));
            load(base, i).add(alongX).add(alongY.add(alongZ)).intoArray(out, i);
        }
    }

    @Override
    public void addFlows(int count, float[] links, float[] u, int there, int here, float[] out) {
        int whole = count - count % WIDTH;
        for (int k = 0; k < whole; k += WIDTH) {
            load(out, here + k)
                    .add(load(links, k).mul(load(u, there + k).sub(load(u, here + k))))
                    .intoArray(out, here + k);
        }
        PlainStencil.addFlowsFrom(whole, count, links, u, there, here, out);
    }

    @Override
    public void sumLinks(Level level, int from, int to, float[] out) {
        for (int i = from; i < to; i += WIDTH) {
            FloatVector alongX = load(level.linkX, i).add(load(level.linkX, i - level.strideX));
            FloatVector alongY = load(level.linkY, i).add(load(level.linkY, i - level.strideY));
            FloatVector alongZ = load(level.linkZ, i).add(load(level.linkZ, i - 1));
            alongX.add(alongY).add(alongZ).intoArray(out, i);
        }
    }

    @Override
    public void relax(int from, int to, float keep, float weight, float[] scale, float[] source, float[] out) {
        for (int i = from; i < to; i += WIDTH) {
            load(out, i)
                    .mul(keep)
                    .add(load(scale, i).mul(weight).mul(load(source, i)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void combine(int from, int to, float a, float[] x, float b, float[] y) {
        for (int i = from; i < to; i += WIDTH) {
            load(x, i).mul(a).add(load(y, i).mul(b)).intoArray(y, i);
        }
    }

    @Override
    public double dot(int from, int to, float[] a, float[] b) {
        float[] laneSums = new float[LANES];
        double total = 0;
        for (int start = from; start < to; start += SUM_CHUNK) {
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                sumLanes(start + lane, Math.min(to, start + SUM_CHUNK), a, b, laneSums, lane);
            }
            for (float sum : laneSums) {
                total += sum;
            }
        }
        return total;
    }

    private static void sumLanes(int from, int to, float[] a, float[] b, float[] laneSums, int lane) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = from; i < to; i += LANES) {
            sum = sum.add(load(a, i).mul(load(b, i)));
        }
        sum.intoArray(laneSums, lane);
    }
}
