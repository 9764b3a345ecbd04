package org.dielmc.engine.sweep;

import java.util.function.IntConsumer;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.random.Rng;

/**
 * A box that is cut into layers along each axis, at random places. One layer from each axis makes a block.
 *
 * <p>A set of layers is a {@code long} with a bit for each layer of each axis. It stands for the blocks whose three layers are all in it.
 */
final class Layers {
    private static final int WIDTH = 16;
    private static final int SHORTEST_CUT_EDGE = 40;

    /** With fewer layers on an axis, every two chains would claim a common one. */
    private static final int FEWEST = 4;

    private static final int BITS_PER_AXIS = 20;
    private static final int AXIS_MASK = (1 << BITS_PER_AXIS) - 1;

    private final int[] counts = new int[3];

    /** For each axis and coordinate, the set of layers that lie within one halo of that coordinate. */
    private final long[][] near = new long[3][];

    Layers(int halo, Cuts... cuts) {
        for (int axis = 0; axis < 3; axis++) {
            Cuts along = cuts[axis];
            counts[axis] = along.parts;
            near[axis] = new long[along.edge];
            for (int at = 0; at < along.edge; at++) {
                for (int step = -halo; step <= halo; step++) {
                    near[axis][at] |= 1L << (BITS_PER_AXIS * axis + along.partOf(Math.floorMod(at + step, along.edge)));
                }
            }
        }
    }

    static Layers draw(Box box, int halo, Rng rng) {
        return new Layers(halo, cut(box.nx(), rng), cut(box.ny(), rng), cut(box.nz(), rng));
    }

    private static Cuts cut(int edge, Rng rng) {
        int even = (edge + WIDTH) / (2 * WIDTH) * 2;
        return new Cuts(edge, edge < SHORTEST_CUT_EDGE ? 1 : Math.max(FEWEST, Math.min(BITS_PER_AXIS, even)), rng);
    }

    int blocks() {
        return counts[0] * counts[1] * counts[2];
    }

    /** Returns the layers that a cell's halo reaches. */
    long near(int cell) {
        return near[0][Grid.x(cell)] | near[1][Grid.y(cell)] | near[2][Grid.z(cell)];
    }

    private static int along(int axis, long set) {
        return (int) (set >>> (BITS_PER_AXIS * axis)) & AXIS_MASK;
    }

    /** Returns the layers of one axis, each moved on by one, round the periodic boundary. */
    private int following(int axis, int layers) {
        return (layers << 1 | layers >>> (counts[axis] - 1)) & ((1 << counts[axis]) - 1);
    }

    /** Makes a set at least two layers wide: on each axis where it has only one layer, the next is added. */
    long widened(long set) {
        long wide = set;
        for (int axis = 0; axis < 3; axis++) {
            if (Integer.bitCount(along(axis, set)) == 1) {
                wide |= (long) following(axis, along(axis, set)) << (BITS_PER_AXIS * axis);
            }
        }
        return wide;
    }

    /**
     * Returns the layers of a widened set that widening cannot have added. On an axis with two neighbouring layers, that is the first
     * alone. A chain keeps its claim for as long as it reaches all of these.
     */
    long core(long wide) {
        long core = wide;
        for (int axis = 0; axis < 3; axis++) {
            if (Integer.bitCount(along(axis, wide)) == 2) {
                core &= ~((long) following(axis, along(axis, wide)) << (BITS_PER_AXIS * axis));
            }
        }
        return core;
    }

    /** Returns the first block of a widened set, or −1 if it is more than two layers wide. */
    int firstBlock(long wide) {
        long core = core(wide);
        int block = 0;
        for (int axis = 0; axis < 3; axis++) {
            block = block * counts[axis] + Integer.numberOfTrailingZeros(along(axis, core));
        }
        return Long.bitCount(core) == 3 ? block : -1;
    }

    /** Returns the set that is two layers wide on each axis, and has this {@link #firstBlock}. */
    long startingAt(int block) {
        return widened(1L << (block / (counts[1] * counts[2]))
                | 1L << (BITS_PER_AXIS + block / counts[2] % counts[1])
                | 1L << (2 * BITS_PER_AXIS + block % counts[2]));
    }

    static boolean overlap(long set, long other) {
        long both = set & other;
        return along(0, both) != 0 && along(1, both) != 0 && along(2, both) != 0;
    }

    void forEachBlock(long set, IntConsumer visitor) {
        for (int xs = along(0, set); xs != 0; xs &= xs - 1) {
            for (int ys = along(1, set); ys != 0; ys &= ys - 1) {
                int row = Integer.numberOfTrailingZeros(xs) * counts[1] + Integer.numberOfTrailingZeros(ys);
                for (int zs = along(2, set); zs != 0; zs &= zs - 1) {
                    visitor.accept(row * counts[2] + Integer.numberOfTrailingZeros(zs));
                }
            }
        }
    }
}
