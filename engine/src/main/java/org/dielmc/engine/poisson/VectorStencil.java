package org.dielmc.engine.poisson;

import static org.dielmc.engine.lattice.Kernel.LANES;
import static org.dielmc.engine.lattice.Vectors.FLOATS;
import static org.dielmc.engine.lattice.Vectors.WIDTH;

import jdk.incubator.vector.FloatVector;

/** {@link PlainStencil} on the Vector API. */
final class VectorStencil implements StencilKernel {

    @Override
    public void addLaplacian(Level level, int from, int to, float[] base, float[] u, float[] out) {
        int sx = level.strideX;
        int sy = level.strideY;
        float[] cx = level.linkX;
        float[] cy = level.linkY;
        float[] cz = level.linkZ;
        for (int i = from; i < to; i += WIDTH) {
            FloatVector here = FloatVector.fromArray(FLOATS, u, i);
            FloatVector alongX = FloatVector.fromArray(FLOATS, cx, i)
                    .mul(FloatVector.fromArray(FLOATS, u, i + sx).sub(here))
                    .add(FloatVector.fromArray(FLOATS, cx, i - sx)
                            .mul(FloatVector.fromArray(FLOATS, u, i - sx).sub(here)));
            FloatVector alongY = FloatVector.fromArray(FLOATS, cy, i)
                    .mul(FloatVector.fromArray(FLOATS, u, i + sy).sub(here))
                    .add(FloatVector.fromArray(FLOATS, cy, i - sy)
                            .mul(FloatVector.fromArray(FLOATS, u, i - sy).sub(here)));
            FloatVector alongZ = FloatVector.fromArray(FLOATS, cz, i)
                    .mul(FloatVector.fromArray(FLOATS, u, i + 1).sub(here))
                    .add(FloatVector.fromArray(FLOATS, cz, i - 1)
                            .mul(FloatVector.fromArray(FLOATS, u, i - 1).sub(here)));
            FloatVector.fromArray(FLOATS, base, i)
                    .add(alongX)
                    .add(alongY.add(alongZ))
                    .intoArray(out, i);
        }
    }

    @Override
    public void addFlows(int count, float[] links, float[] u, int there, int here, float[] out) {
        int whole = count - count % WIDTH;
        for (int k = 0; k < whole; k += WIDTH) {
            FloatVector.fromArray(FLOATS, out, here + k)
                    .add(FloatVector.fromArray(FLOATS, links, k)
                            .mul(FloatVector.fromArray(FLOATS, u, there + k)
                                    .sub(FloatVector.fromArray(FLOATS, u, here + k))))
                    .intoArray(out, here + k);
        }
        PlainStencil.addFlowsFrom(whole, count, links, u, there, here, out);
    }

    @Override
    public void sumLinks(Level level, int from, int to, float[] out) {
        for (int i = from; i < to; i += WIDTH) {
            FloatVector alongX = FloatVector.fromArray(FLOATS, level.linkX, i)
                    .add(FloatVector.fromArray(FLOATS, level.linkX, i - level.strideX));
            FloatVector alongY = FloatVector.fromArray(FLOATS, level.linkY, i)
                    .add(FloatVector.fromArray(FLOATS, level.linkY, i - level.strideY));
            FloatVector alongZ = FloatVector.fromArray(FLOATS, level.linkZ, i)
                    .add(FloatVector.fromArray(FLOATS, level.linkZ, i - 1));
            alongX.add(alongY).add(alongZ).intoArray(out, i);
        }
    }

    @Override
    public void relax(int from, int to, float keep, float weight, float[] scale, float[] source, float[] out) {
        for (int i = from; i < to; i += WIDTH) {
            FloatVector.fromArray(FLOATS, out, i)
                    .mul(keep)
                    .add(FloatVector.fromArray(FLOATS, scale, i)
                            .mul(weight)
                            .mul(FloatVector.fromArray(FLOATS, source, i)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void combine(int from, int to, float a, float[] x, float b, float[] y) {
        for (int i = from; i < to; i += WIDTH) {
            FloatVector.fromArray(FLOATS, x, i)
                    .mul(a)
                    .add(FloatVector.fromArray(FLOATS, y, i).mul(b))
                    .intoArray(y, i);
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
            sum = sum.add(FloatVector.fromArray(FLOATS, a, i).mul(FloatVector.fromArray(FLOATS, b, i)));
        }
        sum.intoArray(laneSums, lane);
    }
}
