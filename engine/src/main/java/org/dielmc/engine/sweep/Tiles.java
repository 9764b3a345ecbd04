package org.dielmc.engine.sweep;

import java.util.Comparator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.random.Rng;

/**
 * A box cut into <em>tiles</em>, at random places. They are columns along z that fit a core's cache, unless that would make too
 * few. A tile is at least two halos wide, so tiles that do not touch can be swept at once, and those of one colour never touch.
 */
final class Tiles {
    private static final int SITES_PER_TILE = 16_000;
    private static final int MIN_WIDTH = 8;
    private static final int MAX_WIDTH = 10;
    private static final int FEWEST_COLUMNS = 16;
    private static final int MIN_LENGTH = 16;

    /** In an edge of two parts, each would touch the other on both sides, and no two tiles could be swept at once. */
    private static final int FEWEST_PARTS = 4;

    private final Grid grid;
    private final Cuts alongX;
    private final Cuts alongY;
    private final Cuts alongZ;
    private final int[] ofX;
    private final int[] ofY;
    private final int[] ofZ;

    Tiles(Grid grid, Cuts alongX, Cuts alongY, Cuts alongZ) {
        this.grid = grid;
        this.alongX = alongX;
        this.alongY = alongY;
        this.alongZ = alongZ;
        ofX = alongX.table(alongY.parts * alongZ.parts);
        ofY = alongY.table(alongZ.parts);
        ofZ = alongZ.table(1);
    }

    static Tiles draw(Grid grid, int halo, Rng rng) {
        Box box = grid.box();
        int least = Math.max(MIN_WIDTH, 2 * halo);
        int width = Math.max(least, Math.min(MAX_WIDTH, (int) Math.sqrt((double) SITES_PER_TILE / box.nz())));
        Cuts x = cut(box.nx(), least, width, rng);
        Cuts y = cut(box.ny(), least, width, rng);
        return new Tiles(
                grid,
                x,
                y,
                x.parts * y.parts >= FEWEST_COLUMNS
                        ? new Cuts(box.nz(), 1, rng)
                        : cut(box.nz(), least, Math.max(least, MIN_LENGTH), rng));
    }

    private static Cuts cut(int edge, int least, int width, Rng rng) {
        return new Cuts(edge, edge < FEWEST_PARTS * least ? 1 : Math.max(FEWEST_PARTS, edge / (2 * width) * 2), rng);
    }

    int count() {
        return alongX.parts * alongY.parts * alongZ.parts;
    }

    int of(int cell) {
        return ofX[Grid.x(cell)] + ofY[Grid.y(cell)] + ofZ[Grid.z(cell)];
    }

    private int x(int tile) {
        return tile / (alongY.parts * alongZ.parts);
    }

    private int y(int tile) {
        return tile / alongZ.parts % alongY.parts;
    }

    private int z(int tile) {
        return tile % alongZ.parts;
    }

    /** Visits a tile's corners, which are numbered as the tiles are. Tiles that touch have one in common. */
    void forEachCorner(int tile, IntConsumer visitor) {
        for (int corner = 0; corner < 8; corner++) {
            int x = (x(tile) + (corner >> 2)) % alongX.parts;
            int y = (y(tile) + (corner >> 1 & 1)) % alongY.parts;
            visitor.accept((x * alongY.parts + y) * alongZ.parts + (z(tile) + (corner & 1)) % alongZ.parts);
        }
    }

    private int colour(int tile) {
        return (x(tile) & 1) << 2 | (y(tile) & 1) << 1 | (z(tile) & 1);
    }

    /** Gives a task to every tile, colour after colour. Those of tiles that touch never run at once. */
    void forEach(Team team, Team.Task ofTile) {
        int[] order = IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingInt(this::colour))
                .mapToInt(Integer::intValue)
                .toArray();
        team.run(
                order.length,
                (earlier, later) -> touch(order[earlier], order[later]),
                (number, seat) -> ofTile.run(order[number], seat));
    }

    boolean touch(int tile, int other) {
        return alongX.touch(x(tile), x(other)) && alongY.touch(y(tile), y(other)) && alongZ.touch(z(tile), z(other));
    }

    int sites(int tile) {
        return alongX.width(x(tile)) * alongY.width(y(tile)) * alongZ.width(z(tile));
    }

    /** Returns one of a tile's cells, by its number among them. */
    int cell(int tile, int number) {
        int length = alongZ.width(z(tile));
        int rows = alongY.width(y(tile));
        return grid.cell(
                alongX.start(x(tile)) + number / (rows * length),
                alongY.start(y(tile)) + number / length % rows,
                alongZ.start(z(tile)) + number % length);
    }

    /** Tells an acceptor which rows along z lie in and beside a tile, so that it can prefetch them. Tiles that are cut along z have no such rows. */
    void announce(int tile, AcceptorFactory.ThreadAcceptor acceptor) {
        if (alongZ.parts > 1) {
            return;
        }
        int y = Math.floorMod(alongY.start(y(tile)) - 1, alongY.edge);
        int rows = Math.min(alongY.edge, alongY.width(y(tile)) + 2);
        int beforeFace = Math.min(rows, alongY.edge - y);
        for (int i = -1; i <= alongX.width(x(tile)); i++) {
            int x = Math.floorMod(alongX.start(x(tile)) + i, alongX.edge);
            acceptor.approach(x, y, beforeFace);
            acceptor.approach(x, 0, rows - beforeFace);
        }
    }
}
