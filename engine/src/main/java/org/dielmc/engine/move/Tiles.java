package org.dielmc.engine.move;

import java.util.Arrays;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.random.Rng;

/**
 * Cuts a box that is too large for the processor's cache into columns along z, so that its bodies can be moved one
 * column, or <em>tile</em>, at a time.
 *
 * <p>An order that depends on the positions would bias the sampling if a body could change its place in it. So no body
 * may leave its tile, and the cuts are moved at random between sweeps.
 */
final class Tiles {
    private static final int SITES_PER_TILE = 16_000;
    private static final int LARGEST_UNCUT_BOX = 100_000;
    private static final int MIN_WIDTH = 8;

    private final int width;
    private final int tilesAlongY;
    private final int count;
    private final int[] tileOfX;
    private final int[] tileOfY;
    private int firstX;
    private int firstY;

    Tiles(Box box, int width) {
        this.width = width;
        tilesAlongY = (box.ny() + width - 1) / width;
        count = (box.nx() + width - 1) / width * tilesAlongY;
        tileOfX = new int[box.nx()];
        tileOfY = new int[box.ny()];
    }

    /** Returns tiles that fit a core's cache, or a single one if the box is small. */
    static Tiles of(Box box) {
        int width = Math.max(MIN_WIDTH, (int) Math.sqrt((double) SITES_PER_TILE / box.nz()));
        return new Tiles(box, box.sites() <= LARGEST_UNCUT_BOX ? Box.MAX_EDGE : width);
    }

    int count() {
        return count;
    }

    void recut(Rng rng) {
        firstX = rng.nextInt(tileOfX.length);
        firstY = rng.nextInt(tileOfY.length);
        for (int i = 0; i < tileOfX.length; i++) {
            tileOfX[(firstX + i) % tileOfX.length] = i / width * tilesAlongY;
        }
        for (int i = 0; i < tileOfY.length; i++) {
            tileOfY[(firstY + i) % tileOfY.length] = i / width;
        }
    }

    int of(int cell) {
        return tileOfX[Grid.x(cell)] + tileOfY[Grid.y(cell)];
    }

    /** Announces the rows in and beside a tile, less those that the tile before it has read already. */
    void announce(int tile, Lookahead lookahead) {
        int nx = tileOfX.length;
        int ny = tileOfY.length;
        int y = (firstY + tile % tilesAlongY * width + 1) % ny;
        int rows = Math.min(width, ny - tile % tilesAlongY * width);
        int beforeFace = Math.min(rows, ny - y);
        for (int i = -1; i <= width; i++) {
            int x = (firstX + tile / tilesAlongY * width + i + nx) % nx;
            lookahead.approach(x, y, beforeFace);
            lookahead.approach(x, 0, rows - beforeFace);
        }
    }

    /** Sorts a move's turns by tile into {@code order}. Tile t then ends at {@code ends[t]}. */
    void sort(SingleBodyMove move, Configuration matter, int[] order, int[] ends) {
        Arrays.fill(ends, 0);
        for (int turn = 0; turn < order.length; turn++) {
            ends[of(matter.cell(move.body(turn)))]++;
        }
        for (int tile = 0, start = 0; tile < ends.length; tile++) {
            int size = ends[tile];
            ends[tile] = start;
            start += size;
        }
        for (int turn = 0; turn < order.length; turn++) {
            order[ends[of(matter.cell(move.body(turn)))]++] = turn;
        }
    }
}
