package org.dielmc.engine.surrogate;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;

/** {@link PotentialKernel} without the Vector API. */
final class PlainPotentialKernel implements PotentialKernel {
    @Override
    public void add(PairTable green, Source first, Source second, int[] in, int[] out) {
        Box box = green.box;
        int entry = 0;
        for (int x = 0; x <= box.nx(); x++) {
            for (int y = 0; y <= box.ny(); y++) {
                int firstRow = first.row(green, x, y);
                int secondRow = second.row(green, x, y);
                for (int z = 0; z <= box.nz(); z++, entry++) {
                    out[entry] = in[entry]
                            + first.charge() * green.values[firstRow + z]
                            + second.charge() * green.values[secondRow + z];
                }
            }
        }
    }

    @Override
    public double weighSquares(int from, int to, int[] strides, float[][] weights, int[] potential) {
        double total = 0;
        for (int start = from; start < to; start += SUM_CHUNK) {
            for (int lane = 0; lane < Kernel.LANES; lane++) {
                float sum = 0;
                for (int i = start + lane; i < Math.min(to, start + SUM_CHUNK); i += Kernel.LANES) {
                    float ofEntry = 0;
                    for (int axis = 0; axis < 3; axis++) {
                        float difference = (float) (potential[i] - potential[i - strides[axis]]);
                        ofEntry += difference * difference * weights[axis][i];
                    }
                    sum += ofEntry;
                }
                total += sum;
            }
        }
        return total;
    }

    @Override
    public void locate(PairTable green, int probe, int[] sources, int count, int[] places) {
        Box box = green.box;
        for (int i = 0; i < count; i++) {
            places[i] = PairTable.fold(Grid.x(probe) - Grid.x(sources[i]), box.nx()) * green.xStride
                    + PairTable.fold(Grid.y(probe) - Grid.y(sources[i]), box.ny()) * green.yStride
                    + PairTable.fold(Grid.z(probe) - Grid.z(sources[i]), box.nz());
        }
    }
}
