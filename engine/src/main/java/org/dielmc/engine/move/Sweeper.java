package org.dielmc.engine.move;

import java.util.Arrays;
import java.util.List;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;

/** Attempts moves on one configuration, in either of two orders. It owns the scratch space and the random numbers. */
public final class Sweeper {
    private final Configuration matter;
    private final Rng rng;
    private final Tallies tallies;
    private final Tiles tiles;
    private final Proposal proposal = new Proposal();

    private Move[] moves = {};
    private Tallies.Counter[] counters = {};
    private int turns;

    /** For each move that is made tile by tile, its turns in that order and where each tile ends. */
    private int[][] orders = {};

    private int[][] ends = {};

    /** Creates one with no moves. */
    public Sweeper(Configuration matter, Rng rng, Tallies tallies) {
        this(matter, rng, tallies, Tiles.of(matter.grid().box()));
    }

    Sweeper(Configuration matter, Rng rng, Tallies tallies, Tiles tiles) {
        this.matter = matter;
        this.rng = rng;
        this.tallies = tallies;
        this.tiles = tiles;
    }

    /** Takes those of the moves that have something to move. */
    public void setMoves(List<Move> candidates) {
        moves = candidates.stream().filter(move -> move.turns() > 0).toArray(Move[]::new);
        counters = Arrays.stream(moves).map(move -> tallies.of(move.name())).toArray(Tallies.Counter[]::new);
        turns = candidates.stream().mapToInt(Move::turns).sum();
        ends = new int[moves.length][tiles.count()];
        orders = Arrays.copyOf(orders, moves.length);
        for (int m = 0; m < moves.length; m++) {
            boolean tiled = tiles.count() > 1 && moves[m] instanceof SingleBodyMove move && move.isLocal();
            int length = tiled ? moves[m].turns() : 0;
            if (orders[m] == null || orders[m].length != length) { // a swap of rungs should allocate nothing of O(N)
                orders[m] = new int[length];
            }
        }
    }

    /** Returns the attempts in one sweep. */
    public int turns() {
        return turns;
    }

    /** Attempts every turn once, in order. Each attempt is in detailed balance, so the whole keeps the distribution. */
    public void attemptAll(Judge judge, Lookahead lookahead) {
        if (tiles.count() > 1) {
            attemptByTile(judge, lookahead);
        }
        for (int m = 0; m < moves.length; m++) {
            Move move = moves[m];
            int count = move.turns();
            int successes = 0;
            for (int turn = orders[m].length; turn < count; turn++) {
                successes += attempt(move, turn, judge) ? 1 : 0;
            }
            counters[m].add(count, successes);
        }
    }

    private void attemptByTile(Judge judge, Lookahead lookahead) {
        tiles.recut(rng);
        for (int m = 0; m < moves.length; m++) {
            if (moves[m] instanceof SingleBodyMove move) {
                tiles.sort(move, matter, orders[m], ends[m]);
            }
        }
        for (int tile = 0; tile < tiles.count(); tile++) {
            tiles.announce(tile, lookahead);
            for (int m = 0; m < moves.length; m++) {
                int successes = attemptWithin(tile, moves[m], orders[m], ends[m], judge);
                counters[m].add(0, successes);
            }
        }
    }

    private int attemptWithin(int tile, Move move, int[] order, int[] tileEnds, Judge judge) {
        int successes = 0;
        for (int i = tile == 0 ? 0 : tileEnds[tile - 1]; i < tileEnds[tile]; i++) {
            proposal.clear();
            // The reverse of a step out of the tile would come at another time in the sweep.
            if (move.propose(order[i], matter, rng, proposal) && tiles.of(proposal.target(0)) == tile) {
                successes += decide(judge) ? 1 : 0;
            }
        }
        return successes;
    }

    /** Attempts turns drawn at random, which puts the whole sequence in detailed balance. Returns the successes. */
    public int attemptRandom(int attempts, Judge judge) {
        int successes = 0;
        for (int i = 0; i < attempts; i++) {
            int turn = rng.nextInt(turns);
            int m = 0;
            for (; turn >= moves[m].turns(); m++) {
                turn -= moves[m].turns();
            }
            int success = attempt(moves[m], turn, judge) ? 1 : 0;
            counters[m].add(1, success);
            successes += success;
        }
        return successes;
    }

    private boolean attempt(Move move, int turn, Judge judge) {
        proposal.clear();
        if (!move.propose(turn, matter, rng, proposal)) {
            return false;
        }
        if (move.lingers()) {
            judge.refresh(proposal);
        }
        return decide(judge);
    }

    private boolean decide(Judge judge) {
        boolean accepted = judge.accepts(proposal, rng);
        if (accepted) {
            matter.apply(proposal);
        } else {
            matter.takeBack(proposal);
        }
        return accepted;
    }
}
