package org.dielmc.engine.system;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;

/**
 * A periodic network whose crosslinks are joined as the atoms of diamond are. Each unit cell has 8 crosslinks and 16 strands. The
 * crosslinks are the first beads, and the strands follow.
 *
 * @param cells how many unit cells lie along each edge of the box
 */
public record Diamond(Point cells, int strandBeads) {
    public static final int CROSSLINKS_PER_CELL = 8;
    public static final int STRANDS_PER_CELL = 16;

    /** Lengths here are in quarters of a cell, which is how far a strand goes along each axis. */
    public static final int QUARTERS = 4;

    /** The directions of the four strands that start at each crosslink of the first, face-centred sublattice. */
    private static final Point[] DIRECTIONS = {
        new Point(1, 1, 1), new Point(1, -1, -1), new Point(-1, 1, -1), new Point(-1, -1, 1)
    };

    public int crosslinks() {
        return CROSSLINKS_PER_CELL * cells.x() * cells.y() * cells.z();
    }

    public int strands() {
        return crosslinks() / CROSSLINKS_PER_CELL * STRANDS_PER_CELL;
    }

    public int firstBead(int strand) {
        return crosslinks() + strand * strandBeads;
    }

    /** Returns the crosslink that a strand starts at. */
    public int from(int strand) {
        return strand / DIRECTIONS.length;
    }

    /** Returns the crosslink that a strand ends at. */
    public int to(int strand) {
        Point at = end(strand).minus(DIRECTIONS[0]);
        int x = Math.floorMod(at.x(), QUARTERS * cells.x());
        int y = Math.floorMod(at.y(), QUARTERS * cells.y());
        int z = Math.floorMod(at.z(), QUARTERS * cells.z());
        int cell = (x / QUARTERS * cells.y() + y / QUARTERS) * cells.z() + z / QUARTERS;
        return crosslinks() / 2 + DIRECTIONS.length * cell + x % QUARTERS + y % QUARTERS / 2;
    }

    private Point start(int strand) {
        int cell = from(strand) / DIRECTIONS.length;
        Point inCell = DIRECTIONS[0].minus(DIRECTIONS[from(strand) % DIRECTIONS.length]);
        return inCell.plus(new Point(
                QUARTERS * (cell / cells.z() / cells.y()),
                QUARTERS * (cell / cells.z() % cells.y()),
                QUARTERS * (cell % cells.z())));
    }

    private Point end(int strand) {
        return start(strand).plus(DIRECTIONS[strand % DIRECTIONS.length]);
    }

    /** Returns the site of a strand's first or last crosslink, in a network that fills a box evenly. The two lie in one periodic image. */
    public Point site(int strand, boolean last, Box box) {
        Point at = last ? end(strand) : start(strand);
        return new Point(
                Math.floorDiv(at.x() * box.nx(), QUARTERS * cells.x()),
                Math.floorDiv(at.y() * box.ny(), QUARTERS * cells.y()),
                Math.floorDiv(at.z() * box.nz(), QUARTERS * cells.z()));
    }

    /** Returns the edge along an axis at which the strands are stretched to their full length. */
    public int longestEdge(int axis) {
        return QUARTERS * cells.along(axis) * (strandBeads + 1);
    }

    /** Returns whether the cells are cubes in a box. */
    public boolean fillsEvenly(Box box) {
        return box.nx() * cells.y() == box.ny() * cells.x() && box.ny() * cells.z() == box.nz() * cells.y();
    }
}
