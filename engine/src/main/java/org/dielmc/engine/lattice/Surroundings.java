package org.dielmc.engine.lattice;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Sets of the 26 sites around a cell, as the bits of an {@code int}. The step (dx, dy, dz) is bit 9 dx + 3 dy + dz + 13. */
public final class Surroundings {
    private static final int ALL = (1 << 27) - 1 - (1 << 13);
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

    private Surroundings() {}

    /** Returns the set of the sites around a cell that are within a bond's reach of the site a step away, too. */
    public static int alsoAround(Point step) {
        return SHARED[memberAt(step.x(), step.y(), step.z())];
    }

    /** Returns the sites around a cell whose value is even. */
    public static int withoutLowestBit(byte[] values, Strides sites, int cell) {
        int x = Grid.x(cell);
        int z = Grid.z(cell);
        int below = sites.z(z - 1);
        int above = sites.z(z + 1);
        int back = sites.y(Grid.y(cell) - 1);
        int y = sites.y(Grid.y(cell));
        int front = sites.y(Grid.y(cell) + 1);
        boolean inRow = below == z - 1 && sites.z(z + 2) == z + 2;
        int odd = 0;
        for (int dx = 1; dx >= -1; dx--) {
            int plane = sites.x(x + dx);
            odd = odd << 9
                    | (inRow
                            ? rows(values, plane + below, back, y, front)
                            : row(values, plane + front, below, z, above) << 6
                                    | row(values, plane + y, below, z, above) << 3
                                    | row(values, plane + back, below, z, above));
        }
        return ~odd & ALL;
    }

    /** Reads each of three rows as one word. */
    private static int rows(byte[] values, int start, int back, int y, int front) {
        int bits = word(values, start + back) | word(values, start + y) << 3 | word(values, start + front) << 6;
        return (bits & 0b001_001_001) | ((bits >>> 7) & 0b010_010_010) | ((bits >>> 14) & 0b100_100_100);
    }

    private static int word(byte[] values, int at) {
        return (int) WORDS.get(values, at) & 0x010101;
    }

    private static int row(byte[] values, int row, int below, int z, int above) {
        return (values[row + below] & 1) | (values[row + z] & 1) << 1 | (values[row + above] & 1) << 2;
    }

    /** Returns the natural logarithm of a set's size. */
    public static double lnSize(int set) {
        return LN[Integer.bitCount(set)];
    }

    /** Returns the member of a set that has so many members below it. */
    public static int member(int set, int rank) {
        int bit = 0;
        int left = rank;
        for (int width = 16; width > 0; width >>= 1) {
            int lower = Integer.bitCount((set >>> bit) & ((1 << width) - 1));
            int past = (lower - 1 - left) >> 31; // all ones if the member is in the upper half
            left -= lower & past;
            bit += width & past;
        }
        return bit;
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
