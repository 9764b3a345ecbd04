package org.dielmc.engine.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    /** Takes the doses at these places, whose moves are {@link FarMove}s, in random pairs of tiles of one colour. */
    void takeJumps(Shift shift, Tiles tiles, int[] places) {
        List<Share> shares = sort(shift, tiles, places);
        List<int[]> pairs = new ArrayList<>();
        for (int[] alike : tiles.byColour()) {
            shift.rng.shuffle(alike);
            for (int i = 0; i < alike.length; i += 2) {
                pairs.add(Arrays.copyOfRange(alike, i, Math.min(alike.length, i + 2)));
            }
        }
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
        private final int[] members;
        private final int firstSites;
        private final int sites;
        private final int[] turns;
        private final int count;

        Pair(Tiles tiles, int[] members, Bins bins, Hand hand) {
            this.tiles = tiles;
            this.members = members;
            firstSites = tiles.sites(members[0]);
            sites = Arrays.stream(members).map(tiles::sites).sum();
            count = Arrays.stream(members).map(bins::size).sum();
            turns = hand.turns(count);
            int end = 0;
            for (int tile : members) {
                end = bins.copy(tile, turns, end);
            }
            Arrays.sort(turns, 0, count); // the order must not say which of the two a body is in
        }

        @Override
        public int drawCell(Rng rng) {
            int number = rng.nextInt(sites);
            return number < firstSites ? tiles.cell(members[0], number) : tiles.cell(members[1], number - firstSites);
        }

        @Override
        public int drawTurn(Rng rng) {
            return turns[rng.nextInt(count)];
        }
    }
}
