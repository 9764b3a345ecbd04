package org.dielmc.engine.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.random.Rng;

/**
 * Moves bodies tile by tile, colour after colour.
 *
 * <p>An order that depends on the positions would bias the sampling if a body could change its place in it. So no body may leave
 * its tile, or for a jump its pair of tiles, and the tiles are cut anew for each sweep.
 */
final class TileMoves {
    private final List<Bins> bins = new ArrayList<>();

    /** Takes the quotas at these places in the mix, whose moves are steps. */
    void takeSteps(SweepContext sweep, Tiles tiles, int[] places) {
        if (places.length == 0) {
            return;
        }
        List<TileQuota> quotas = sort(sweep, tiles, places);
        long key = sweep.rng.nextLong();
        tiles.forEach(sweep.team, (tile, seat) -> {
            ThreadContext thread = sweep.thread(seat);
            thread.begin(key, tile, cell -> tiles.of(cell) == tile);
            tiles.announce(tile, thread.acceptor);
            for (int i = 0; i < places.length; i++) {
                int count = bins.get(i).copy(tile, thread.turns(bins.get(i).size(tile)), 0);
                thread.take(quotas.get(i), count);
            }
        });
    }

    /** Takes the quotas at these places, whose moves are jumps, in random pairs of tiles. */
    void takeJumps(SweepContext sweep, Tiles tiles, int[] places) {
        if (places.length == 0) {
            return;
        }
        List<TileQuota> quotas = sort(sweep, tiles, places);
        List<int[]> pairs = pairs(tiles, sweep.rng);
        long key = sweep.rng.nextLong();
        sweep.team.run(
                pairs.size(), (earlier, later) -> touch(tiles, pairs.get(earlier), pairs.get(later)), (task, seat) -> {
                    ThreadContext thread = sweep.thread(seat);
                    thread.begin(key, task, Bounds.NONE);
                    for (int i = 0; i < places.length; i++) {
                        Pair pair = new Pair(tiles, pairs.get(task), bins.get(i), thread);
                        thread.take(quotas.get(i).within(pair), pair.count);
                    }
                });
    }

    /** Pairs the tiles at random, whatever their colours. Were pairs of one colour, no body could jump by just one tile's width. */
    private static List<int[]> pairs(Tiles tiles, Rng rng) {
        int[] all = IntStream.range(0, tiles.count()).toArray();
        rng.shuffle(all);
        return Waves.order(
                IntStream.range(0, (all.length + 1) / 2)
                        .mapToObj(i -> Arrays.copyOfRange(all, 2 * i, Math.min(all.length, 2 * i + 2)))
                        .toList(),
                all.length,
                (pair, corners) -> Arrays.stream(pair).forEach(tile -> tiles.forEachCorner(tile, corners)));
    }

    private List<TileQuota> sort(SweepContext sweep, Tiles tiles, int[] places) {
        List<TileQuota> quotas = Arrays.stream(places)
                .mapToObj(place -> TileQuota.of(sweep, place))
                .toList();
        for (int i = 0; i < places.length; i++) {
            if (bins.size() == i) {
                bins.add(new Bins());
            }
            IntUnaryOperator body = quotas.get(i).body();
            Configuration matter = sweep.matter;
            bins.get(i)
                    .sort(
                            quotas.get(i).turns(),
                            tiles.count(),
                            turn -> tiles.of(matter.cell(body.applyAsInt(turn))),
                            sweep.team);
        }
        return quotas;
    }

    private static boolean touch(Tiles tiles, int[] some, int[] others) {
        return Arrays.stream(some).anyMatch(tile -> Arrays.stream(others).anyMatch(other -> tiles.touch(tile, other)));
    }

    /** Two tiles, or one that was left over, and the turns of the bodies in them. */
    private static final class Pair implements Footprint.Region {
        private final Tiles tiles;
        private final int first;
        private final int second;
        private final double logRatioFromFirst;
        private final int[] turns;
        private final int count;

        Pair(Tiles tiles, int[] members, Bins bins, ThreadContext thread) {
            this.tiles = tiles;
            first = members[0];
            second = members[members.length - 1];
            logRatioFromFirst = StrictMath.log((double) tiles.sites(second) / tiles.sites(first));
            count = Arrays.stream(members).map(bins::size).sum();
            turns = thread.turns(count);
            int end = 0;
            for (int tile : members) {
                end = bins.copy(tile, turns, end);
            }
        }

        @Override
        public int drawCell(int from, Rng rng) {
            int other = tiles.of(from) == first ? second : first;
            return tiles.cell(other, rng.nextInt(tiles.sites(other)));
        }

        @Override
        public double logRatio(int from) {
            return tiles.of(from) == first ? logRatioFromFirst : -logRatioFromFirst;
        }

        @Override
        public int drawTurn(Rng rng) {
            return turns[rng.nextInt(count)];
        }
    }
}
