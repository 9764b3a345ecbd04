package org.dielmc.engine.lattice;

import java.util.Optional;
import org.dielmc.engine.parallel.Team;

/** A periodic simple cubic lattice. It orders sites and links as {@link org.dielmc.engine} defines. */
public record Box(int nx, int ny, int nz) {
    public static final int MIN_EDGE = 2;
    public static final int MAX_EDGE = 1024;
    public static final int MAX_SITES = 1 << 26;

    private static final int MOST_SITES_OF_SMALL = 100_000;

    public Box {
        if (Math.min(nx, Math.min(ny, nz)) < MIN_EDGE || Math.max(nx, Math.max(ny, nz)) > MAX_EDGE) {
            throw new IllegalArgumentException("each box edge must be between " + MIN_EDGE + " and " + MAX_EDGE);
        }
        if ((long) nx * ny * nz > MAX_SITES) {
            throw new IllegalArgumentException("a box may have at most " + MAX_SITES + " sites");
        }
    }

    public static Box cube(int edge) {
        return new Box(edge, edge, edge);
    }

    public int sites() {
        return nx * ny * nz;
    }

    /** Returns whether it outgrows a core's cache. Work on such a box is cut into parts, which threads can share. */
    public boolean isLarge() {
        return sites() > MOST_SITES_OF_SMALL;
    }

    /** Returns the threads that share work on this box: the current team if it is large. */
    public Team team() {
        return isLarge() ? Team.current() : Team.ALONE;
    }

    public int edge(int axis) {
        return axis == 0 ? nx : axis == 1 ? ny : nz;
    }

    public int shortestEdge() {
        return Math.min(nx, Math.min(ny, nz));
    }

    /** Returns the axis of the longest edge, and the last of them if several are as long. */
    public int longestAxis() {
        return nz >= Math.max(nx, ny) ? 2 : ny >= nx ? 1 : 0;
    }

    /** Returns the index of the site at these coordinates, wrapped into the box. */
    public int index(int x, int y, int z) {
        return (Math.floorMod(x, nx) * ny + Math.floorMod(y, ny)) * nz + Math.floorMod(z, nz);
    }

    public int index(Point point) {
        return index(point.x(), point.y(), point.z());
    }

    public Point point(int index) {
        return new Point(index / (ny * nz), index / nz % ny, index % nz);
    }

    /** Returns the index of the site one step (+1 or -1) along an axis. */
    public int neighbour(int index, int axis, int step) {
        int stride = axis == 0 ? ny * nz : axis == 1 ? nz : 1;
        int at = index / stride % edge(axis);
        return index + (Math.floorMod(at + step, edge(axis)) - at) * stride;
    }

    /** Receives the link from a site toward +axis. */
    @FunctionalInterface
    public interface LinkVisitor {
        void visit(int axis, int from, int to);
    }

    /** Visits every link, site by site. */
    public void forEachLink(LinkVisitor visitor) {
        for (int x = 0; x < nx; x++) {
            for (int y = 0; y < ny; y++) {
                int row = index(x, y, 0);
                int nextX = index(x + 1, y, 0);
                int nextY = index(x, y + 1, 0);
                for (int z = 0; z < nz; z++) {
                    visitor.visit(0, row + z, nextX + z);
                    visitor.visit(1, row + z, nextY + z);
                    visitor.visit(2, row + z, z + 1 == nz ? row : row + z + 1);
                }
            }
        }
    }

    /** Returns the bond between two bonded beads, given the vector between their unwrapped positions. The two differ only where a network closes through the box's faces. */
    public Point bond(Point separation) {
        return Steps.withinBondReach(separation)
                ? separation
                : new Point(
                        Math.floorMod(separation.x() + 1, nx) - 1,
                        Math.floorMod(separation.y() + 1, ny) - 1,
                        Math.floorMod(separation.z() + 1, nz) - 1);
    }

    public boolean contains(Point p) {
        return p.x() >= 0 && p.x() < nx && p.y() >= 0 && p.y() < ny && p.z() >= 0 && p.z() < nz;
    }

    /** Returns the box with one more plane along its longest axis, unless that is too large. */
    public Optional<Box> stretched() {
        int axis = longestAxis();
        return edge(axis) == MAX_EDGE || sites() + sites() / edge(axis) > MAX_SITES
                ? Optional.empty()
                : Optional.of(new Box(nx + (axis == 0 ? 1 : 0), ny + (axis == 1 ? 1 : 0), nz + (axis == 2 ? 1 : 0)));
    }
}
