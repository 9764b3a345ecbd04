package org.dielmc.engine.surrogate;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.lattice.Vectors;

/** {@link PlainPotentialKernel} on the Vector API. */
final class VectorPotentialKernel implements PotentialKernel {
    private static final VectorSpecies<Float> FLOATS = Vectors.FLOATS;
    private static final int WIDTH = FLOATS.length();
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    /** The last vector of a row spills into the next, which then overwrites that part. */
    @Override
    public void add(PairTable green, Source first, Source second, int[] in, int[] out) {
        int[] table = green.values;
        int length = green.box.nz() + 1;
        int rows = green.box.ny() + 1;
        int firstCharge = first.charge();
        int secondCharge = second.charge();
        for (int x = 0; x <= green.box.nx(); x++) {
            // One loop over the whole plane, since the JIT's loops are slow to start.
            for (int y = 0, z = length, entry = 0, firstRow = 0, secondRow = 0; z < length || y < rows; z += WIDTH) {
                if (z >= length) {
                    entry = (x * rows + y) * length;
                    firstRow = first.row(green, x, y);
                    secondRow = second.row(green, x, y++);
                    z = 0;
                }
                IntVector.fromArray(INTS, in, entry + z)
                        .add(IntVector.fromArray(INTS, table, firstRow + z).mul(firstCharge))
                        .add(IntVector.fromArray(INTS, table, secondRow + z).mul(secondCharge))
                        .intoArray(out, entry + z);
            }
        }
    }

    @Override
    public double weighSquares(int from, int to, int[] strides, float[][] weights, int[] potential) {
        float[] laneSums = new float[Kernel.LANES];
        double total = 0;
        for (int start = from; start < to; start += SUM_CHUNK) {
            for (int lane = 0; lane < Kernel.LANES; lane += WIDTH) {
                sumLanes(start + lane, Math.min(to, start + SUM_CHUNK), strides, weights, potential, laneSums, lane);
            }
            for (float sum : laneSums) {
                total += sum;
            }
        }
        return total;
    }

    private static void sumLanes(
            int from, int to, int[] strides, float[][] weights, int[] potential, float[] laneSums, int lane) {
        float[] alongX = weights[0];
        float[] alongY = weights[1];
        float[] alongZ = weights[2];
        int xStride = strides[0];
        int yStride = strides[1];
        int zStride = strides[2];
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = from; i < to; i += Kernel.LANES) {
            IntVector here = IntVector.fromArray(INTS, potential, i);
            FloatVector x = (FloatVector)
                    here.sub(IntVector.fromArray(INTS, potential, i - xStride)).convert(VectorOperators.I2F, 0);
            FloatVector y = (FloatVector)
                    here.sub(IntVector.fromArray(INTS, potential, i - yStride)).convert(VectorOperators.I2F, 0);
            FloatVector z = (FloatVector)
                    here.sub(IntVector.fromArray(INTS, potential, i - zStride)).convert(VectorOperators.I2F, 0);
            sum = sum.add(x.mul(x)
                    .mul(FloatVector.fromArray(FLOATS, alongX, i))
                    .add(y.mul(y).mul(FloatVector.fromArray(FLOATS, alongY, i)))
                    .add(z.mul(z).mul(FloatVector.fromArray(FLOATS, alongZ, i))));
        }
        sum.intoArray(laneSums, lane);
    }

    @Override
    public void locate(PairTable green, int probe, int[] sources, int count, int[] places) {
        Box box = green.box;
        IntVector nx = IntVector.broadcast(INTS, box.nx());
        IntVector ny = IntVector.broadcast(INTS, box.ny());
        IntVector nz = IntVector.broadcast(INTS, box.nz());
        IntVector probeX = IntVector.broadcast(INTS, Grid.x(probe));
        IntVector probeY = IntVector.broadcast(INTS, Grid.y(probe));
        IntVector probeZ = IntVector.broadcast(INTS, Grid.z(probe));
        IntVector xStride = IntVector.broadcast(INTS, green.xStride);
        IntVector yStride = IntVector.broadcast(INTS, green.yStride);
        IntVector mask = IntVector.broadcast(INTS, Grid.MASK);
        for (int i = 0; i < count; i += WIDTH) {
            IntVector cells = IntVector.fromArray(INTS, sources, i);
            IntVector x = cells.lanewise(VectorOperators.LSHR, 2 * Grid.BITS)
                    .sub(probeX)
                    .abs();
            IntVector y = cells.lanewise(VectorOperators.LSHR, Grid.BITS)
                    .and(mask)
                    .sub(probeY)
                    .abs();
            IntVector z = cells.and(mask).sub(probeZ).abs();
            x.min(nx.sub(x))
                    .mul(xStride)
                    .add(y.min(ny.sub(y)).mul(yStride))
                    .add(z.min(nz.sub(z)))
                    .intoArray(places, i);
        }
    }
}
