package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Which bond midpoints are taken. Shaffer's chains cannot pass through each other so long as no two bonds share one.
 *
 * <p>Midpoints lie on the lattice of half the spacing: eight to a site, one bit each.
 */
public final class BondMidpoints {
    private final Grid grid;
    private final boolean exclusive;
    final byte[] taken;

    BondMidpoints(Grid grid, boolean exclusive) {
        this.grid = grid;
        this.exclusive = exclusive;
        taken = new byte[grid.box().sites()];
    }

    /** Returns false if bonds may cross. */
    public boolean areExclusive() {
        return exclusive;
    }

    /** Returns whether a bond may run from a cell along a bond vector. */
    public boolean free(int cell, int dx, int dy, int dz) {
        return !exclusive || (taken[site(cell, dx, dy, dz)] & bit(dx, dy, dz)) == 0;
    }

    /** Returns whether a vector from a cell is short enough for a bond, and {@linkplain #free free} for one. */
    public boolean allow(int cell, Point bond) {
        return Steps.withinBondReach(bond) && free(cell, bond.x(), bond.y(), bond.z());
    }

    /** Returns whether two bonds, each from a cell along a bond vector, may not both be laid. */
    public boolean cross(int cell, Point bond, int otherCell, Point other) {
        return exclusive
                && bit(bond.x(), bond.y(), bond.z()) == bit(other.x(), other.y(), other.z())
                && site(cell, bond.x(), bond.y(), bond.z()) == site(otherCell, other.x(), other.y(), other.z());
    }

    /**
     * The rule of the double bridge. A bead lets go of its neighbour and bonds to a partner a step away. The partner's former
     * neighbour, the stub, then bonds to the bead that was let go.
     *
     * @param toLoose the old bond from the bead on {@code cell}
     * @param toPartner the old bond from the stub
     * @return the stub's new bond, or null if that is too long or either new bond would cross another
     */
    public @Nullable Point bridge(int cell, int step, Point toLoose, int stubCell, Point toPartner) {
        Point bond = Steps.vector(step);
        Point back = toPartner.minus(bond).plus(toLoose);
        boolean legal =
                allow(stubCell, back) && free(cell, bond.x(), bond.y(), bond.z()) && !cross(cell, bond, stubCell, back);
        return legal ? back : null;
    }

    void toggle(int cell, int dx, int dy, int dz) {
        if (exclusive) {
            int site = site(cell, dx, dy, dz);
            taken[site] = (byte) (taken[site] ^ bit(dx, dy, dz));
        }
    }

    void copyFrom(BondMidpoints other) {
        System.arraycopy(other.taken, 0, taken, 0, taken.length);
    }

    private int site(int cell, int dx, int dy, int dz) {
        return grid.site(cell, dx >> 1, dy >> 1, dz >> 1);
    }

    private static int bit(int dx, int dy, int dz) {
        return 1 << ((dx & 1) << 2 | (dy & 1) << 1 | (dz & 1));
    }
}
