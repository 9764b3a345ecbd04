package org.dielmc.engine.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.move.FarMove;
import org.dielmc.engine.random.Rng;

/**
 * Moves bodies tile by tile, colour after colour.
 *
 * <p>An order that depends on the positions would bias the sampling if a body could change its place in it. So no body may leave
 * its tile, or for a jump its pair of tiles, and the tiles are cut anew for each sweep.
 */
final class TileMoves {
    private final List<Bins> bins = new ArrayList<>();

    /** Takes the doses at these places in the mix, whose moves are local. */
    void takeSteps(Shift shift, Tiles tiles, int[] places) {
        List<Share> shares = sort(shift, tiles, places);
        long key = shift.rng.nextLong();
        tiles.forEach(shift.team, (tile, seat) -> {
            Hand hand = shift.hand(seat);
            hand.begin(key, tile, cell -> tiles.of(cell) == tile);
            tiles.announce(tile, hand.judge);
            for (int i = 0; i < places.length; i++) {
                int count = bins.get(i).copy(tile, hand.turns(bins.get(i).size(tile)), 0);
                hand.take(shares.get(i), count);
            }
        });
    }

    /** Takes the doses at these places, whose moves are {@link FarMove}s, in random pairs of tiles. */
    void takeJumps(Shift shift, Tiles tiles, int[] places) {
        List<Share> shares = sort(shift, tiles, places);
        List<int[]> pairs = pairs(tiles, shift.rng);
        long key = shift.rng.nextLong();
        shift.team.run(
                pairs.size(), (earlier, later) -> touch(tiles, pairs.get(earlier), pairs.get(later)), (task, seat) -> {
                    Hand hand = shift.hand(seat);
                    hand.begin(key, task, Bounds.NONE);
                    for (int i = 0; i < places.length; i++) {
                        Pair pair = new Pair(tiles, pairs.get(task), bins.get(i), hand);
                        hand.take(shares.get(i).within(pair), pair.count);
                    }
                });
    }

    /** Any tile may meet any other. Within one colour, sites a tile's width apart could never trade. */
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

    private List<Share> sort(Shift shift, Tiles tiles, int[] places) {
        List<Share> shares =
                Arrays.stream(places).mapToObj(place -> Share.of(shift, place)).toList();
        for (int i = 0; i < places.length; i++) {
            if (bins.size() == i) {
                bins.add(new Bins());
            }
            Share share = shares.get(i);
            bins.get(i)
                    .sort(
                            share.turns(),
                            tiles.count(),
                            turn -> tiles.of(shift.matter.cell(share.body(turn))),
                            shift.team);
        }
        return shares;
    }

    private static boolean touch(Tiles tiles, int[] some, int[] others) {
        return Arrays.stream(some).anyMatch(tile -> Arrays.stream(others).anyMatch(other -> tiles.touch(tile, other)));
    }

    /** Two tiles, or one that was left over, with their turns put in a hand. */
    private static final class Pair implements FarMove.Region {
        private final Tiles tiles;
        private final int first;
        private final int second;
        private final double logRatioFromFirst;
        private final int[] turns;
        private final int count;

        Pair(Tiles tiles, int[] members, Bins bins, Hand hand) {
            this.tiles = tiles;
            first = members[0];
            second = members[members.length - 1];
            logRatioFromFirst = StrictMath.log((double) tiles.sites(second) / tiles.sites(first));
            count = Arrays.stream(members).map(bins::size).sum();
            turns = hand.turns(count);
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
