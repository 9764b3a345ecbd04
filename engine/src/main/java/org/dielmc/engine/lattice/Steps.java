package org.dielmc.engine.lattice;

/**
 * The 26 steps to the surrounding sites, which are also Shaffer's bond vectors. The first {@link #AXIAL} have length
 * 1 (+x, −x, +y, −y, +z, −z), the next {@link #DIAGONAL} √2, and the rest √3.
 */
public final class Steps {
    public static final int AXIAL = 6;
    public static final int DIAGONAL = 12;
    public static final int ALL = 26;

    private static final int[] DX = {
        1, -1, 0, 0, 0, 0, 1, -1, 1, -1, 1, -1, 1, -1, 0, 0, 0, 0, 1, -1, 1, -1, 1, -1, 1, -1
    };
    private static final int[] DY = {
        0, 0, 1, -1, 0, 0, 1, -1, -1, 1, 0, 0, 0, 0, 1, -1, 1, -1, 1, -1, 1, -1, -1, 1, -1, 1
    };
    private static final int[] DZ = {
        0, 0, 0, 0, 1, -1, 0, 0, 0, 0, 1, -1, -1, 1, 1, -1, -1, 1, 1, -1, -1, 1, 1, -1, -1, 1
    };

    private Steps() {}

    public static int dx(int step) {
        return DX[step];
    }

    public static int dy(int step) {
        return DY[step];
    }

    public static int dz(int step) {
        return DZ[step];
    }

    public static Point vector(int step) {
        return new Point(DX[step], DY[step], DZ[step]);
    }

    public static int opposite(int step) {
        return step ^ 1;
    }

    /** Returns whether no component of a vector is longer than 1. */
    public static boolean withinBondReach(int dx, int dy, int dz) {
        return ((dx + 1) | (1 - dx) | (dy + 1) | (1 - dy) | (dz + 1) | (1 - dz)) >= 0;
    }

    public static boolean withinBondReach(Point vector) {
        return withinBondReach(vector.x(), vector.y(), vector.z());
    }

    /** Returns 1 − cos θ between two bond vectors that follow each other, or 0 if either is zero. */
    public static double bend(Point first, Point second) {
        int squares = first.squaredLength() * second.squaredLength();
        return squares == 0
                ? 0
                : 1 - (first.x() * second.x() + first.y() * second.y() + first.z() * second.z()) / Math.sqrt(squares);
    }
}
