package org.dielmc.engine.surrogate;

import java.util.Arrays;
import java.util.List;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.poisson.UniformGreen;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.Topology;

/**
 * The energy of two unit charges in the periodic box at ε = 1, by their clouds and their displacement. Immutable.
 *
 * <p>Values are integers, so that sums of them do not depend on their order. The tables cover displacements of either
 * sign, so that a look-up needs no wrapping: it is {@code values[asProbe(a) - asSource(b)]}.
 */
public final class PairTable {
    private static final double TOLERANCE = 1e-10;
    private static final double LARGEST_VALUE = 1 << 29;

    final int[] values;

    /** The potential that a value of 1 stands for. */
    final double unit;

    private final int xStride;
    private final int yStride;
    private final int origin;
    private final int tableSize;
    private final int clouds;

    private PairTable(Box box, List<Cloud> shapes) {
        double[] potential = UniformGreen.potential(box, Cloud.POINT, 1, TOLERANCE);
        double lowest = potential[box.index(box.nx() / 2, box.ny() / 2, box.nz() / 2)];
        Arrays.setAll(potential, site -> potential[site] - lowest);
        unit = potential[0] / LARGEST_VALUE;
        yStride = 2 * box.nz();
        xStride = 2 * box.ny() * yStride;
        origin = box.nx() * xStride + box.ny() * yStride + box.nz();
        tableSize = 2 * box.nx() * xStride;
        clouds = shapes.size();
        values = new int[Math.multiplyExact(clouds * clouds, tableSize)];
        Grid grid = new Grid(box);
        for (int a = 0; a < clouds; a++) {
            double[] ofOne = shapes.get(a).smooth(grid, potential);
            for (int b = a; b < clouds; b++) {
                fill((a * clouds + b) * tableSize, box, shapes.get(b).smooth(grid, ofOne));
                System.arraycopy(values, (a * clouds + b) * tableSize, values, (b * clouds + a) * tableSize, tableSize);
            }
        }
    }

    /** Returns a system's table, to be made when it is first needed. */
    public static Lazy<PairTable> lazy(Topology topology) {
        return new Lazy<>(() -> new PairTable(topology.box(), topology.clouds()));
    }

    private void fill(int start, Box box, double[] potential) {
        int at = start;
        for (int x = -box.nx(); x < box.nx(); x++) {
            for (int y = -box.ny(); y < box.ny(); y++) {
                int row = box.index(fold(x, box.nx()), fold(y, box.ny()), 0);
                for (int z = -box.nz(); z < box.nz(); z++) {
                    values[at++] = (int) Math.rint(potential[row + fold(z, box.nz())] / unit);
                }
            }
        }
    }

    /** Maps a displacement into the first octant. Taking all values from there makes G(r) equal G(−r) to the last bit. */
    private static int fold(int displacement, int edge) {
        return Math.min(Math.abs(displacement), edge - Math.abs(displacement));
    }

    int asProbe(int cell, int cloud) {
        return origin + offset(cell) + cloud * clouds * tableSize;
    }

    int asSource(int cell, int cloud) {
        return offset(cell) - cloud * tableSize;
    }

    private int offset(int cell) {
        return Grid.x(cell) * xStride + Grid.y(cell) * yStride + Grid.z(cell);
    }
}
