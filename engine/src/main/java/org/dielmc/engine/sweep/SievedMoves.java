package org.dielmc.engine.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.SievedMove;
import org.dielmc.engine.random.Rng;

/** Takes one dose of a {@link SievedMove}. All threads sift its attempts, and one makes the few that are left. */
final class SievedMoves {
    private static final int PARTS = 64;

    private byte[] marks = {};

    void take(Shift shift, int place) {
        long[] survivors = sieve(shift, place);
        int[] order = IntStream.range(0, survivors.length).toArray();
        shift.rng.shuffle(order);
        Dose dose = shift.mix.get(place);
        Hand hand = shift.hand(0);
        hand.begin(shift.rng.nextLong(), 0, Bounds.NONE);
        int successes = 0;
        for (int i : order) {
            successes += hand.mover.attempt((SievedMove) dose.move(), survivors[i], dose.flux(), hand.rng, hand.judge)
                    ? 1
                    : 0;
        }
        hand.count(place, 0, successes);
    }

    private long[] sieve(Shift shift, int place) {
        Dose dose = shift.mix.get(place);
        SievedMove move = (SievedMove) dose.move();
        int sites = shift.matter.grid().box().sites();
        if (marks.length == 0) {
            marks = new byte[sites];
        }
        shift.team.run(PARTS, (part, seat) -> Arrays.fill(marks, start(part, sites), start(part + 1, sites), (byte) 0));
        shift.team.run(PARTS, (part, seat) -> {
            for (int turn = start(part, move.turns()); turn < start(part + 1, move.turns()); turn++) {
                move.mark(turn, shift.matter, marks);
            }
        });
        long key = shift.rng.nextLong();
        long[][] survivors = new long[PARTS][];
        shift.team.run(PARTS, (part, seat) -> {
            Rng rng = new Rng(key, part);
            LongStream.Builder passed = LongStream.builder();
            long drawn = 0;
            for (int turn = start(part, move.turns()); turn < start(part + 1, move.turns()); turn++) {
                drawn += move.sieve(turn, (double) dose.turns() / move.turns(), shift.matter, marks, rng, passed);
            }
            survivors[part] = passed.build().toArray();
            shift.hand(seat).count(place, drawn, 0);
        });
        long[] all =
                new long[Arrays.stream(survivors).mapToInt(some -> some.length).sum()];
        for (int part = 0, at = 0; part < PARTS; at += survivors[part++].length) {
            System.arraycopy(survivors[part], 0, all, at, survivors[part].length);
        }
        return all;
    }

    private static int start(int part, int count) {
        return (int) ((long) part * count / PARTS);
    }
}
