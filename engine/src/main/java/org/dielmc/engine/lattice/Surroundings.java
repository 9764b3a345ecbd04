package org.dielmc.engine.lattice;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Sets of the 26 sites around a cell, as the bits of an {@code int}. The step (dx, dy, dz) is bit 9 dx + 3 dy + dz + 13. */
public final class Surroundings {
    public static final int ALL = (1 << 27) - 1 - (1 << 13);
    private static final double[] LN =
            IntStream.rangeClosed(0, Steps.ALL).mapToDouble(StrictMath::log).toArray();

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** By member, the sites that also lie around that member's. For the centre, that is all of them. */
    private static final int[] SHARED = IntStream.range(0, 27)
            .map(member -> IntStream.range(0, 27)
                    .filter(other -> Steps.withinBondReach(
                            dx(other) - dx(member), dy(other) - dy(member), dz(other) - dz(member)))
                    .map(other -> 1 << other)
                    .sum())
            .toArray();

    /** The sites of the lowest plane across x. */
    private static final int PLANE = (1 << 9) - 1;

    /** For each set within that plane, nine places that begin with its members. */
    private static final byte[] IN_PLANE = new byte[9 * (PLANE + 1)];

    static {
        for (int set = 0; set <= PLANE; set++) {
            for (int left = set, at = 9 * set; left != 0; left &= left - 1) {
                IN_PLANE[at++] = (byte) Integer.numberOfTrailingZeros(left);
            }
        }
    }

    private Surroundings() {}

    /** Returns the set of the sites around a cell that are within a bond's reach of the site a step away, too. */
    public static int alsoAround(Point step) {
        return SHARED[memberAt(step.x(), step.y(), step.z())];
    }

    /** Returns the sites around a cell whose value has a flag, which is one bit. */
    public static int with(int flag, byte[] values, Strides sites, int cell) {
        int bit = Integer.numberOfTrailingZeros(flag);
        int x = Grid.x(cell);
        int z = Grid.z(cell);
        int below = sites.z(z - 1);
        int above = sites.z(z + 1);
        int back = sites.y(Grid.y(cell) - 1);
        int y = sites.y(Grid.y(cell));
        int front = sites.y(Grid.y(cell) + 1);
        boolean inRow = below == z - 1 && sites.z(z + 2) == z + 2;
        int set = 0;
        for (int dx = 1; dx >= -1; dx--) {
            int plane = sites.x(x + dx);
            set = set << 9
                    | (inRow
                            ? rows(values, bit, plane + below, back, y, front)
                            : row(values, bit, plane + front, below, z, above) << 6
                                    | row(values, bit, plane + y, below, z, above) << 3
                                    | row(values, bit, plane + back, below, z, above));
        }
        return set & ALL;
    }

    /** Reads each of three rows as one word. */
    private static int rows(byte[] values, int bit, int start, int back, int y, int front) {
        int bits = word(values, bit, start + back)
                | word(values, bit, start + y) << 3
                | word(values, bit, start + front) << 6;
        return (bits & 0b001_001_001) | ((bits >>> 7) & 0b010_010_010) | ((bits >>> 14) & 0b100_100_100);
    }

    private static int word(byte[] values, int bit, int at) {
        return ((int) WORDS.get(values, at) >> bit) & 0x010101;
    }

    private static int row(byte[] values, int bit, int row, int below, int z, int above) {
        return ((values[row + below] >> bit) & 1)
                | ((values[row + z] >> bit) & 1) << 1
                | ((values[row + above] >> bit) & 1) << 2;
    }

    /** Returns the natural logarithm of a set's size. */
    public static double lnSize(int set) {
        return LN[Integer.bitCount(set)];
    }

    /** Returns the member of a set that has so many members below it. */
    public static int member(int set, int rank) {
        // Each shift gives 1 if the member lies beyond that plane.
        int start = 9
                * (((Integer.bitCount(set & PLANE) - 1 - rank) >>> 31)
                        + ((Integer.bitCount(set & (PLANE << 9 | PLANE)) - 1 - rank) >>> 31));
        return start + IN_PLANE[9 * ((set >>> start) & PLANE) + rank - Integer.bitCount(set & ((1 << start) - 1))];
    }

    /** Returns the set of the one site that a step leads to. */
    public static int of(Point step) {
        return 1 << memberAt(step.x(), step.y(), step.z());
    }

    public static int memberAt(int dx, int dy, int dz) {
        return 9 * dx + 3 * dy + dz + 13;
    }

    public static int dx(int member) {
        return member / 9 - 1;
    }

    public static int dy(int member) {
        return member / 3 % 3 - 1;
    }

    public static int dz(int member) {
        return member % 3 - 1;
    }

    public static Point vector(int member) {
        return new Point(dx(member), dy(member), dz(member));
    }
}
