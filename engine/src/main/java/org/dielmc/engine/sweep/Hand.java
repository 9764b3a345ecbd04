package org.dielmc.engine.sweep;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.random.Rng;

/** What one thread works with during one sweep. That thread makes it, which keeps it off the others' cache lines. */
final class Hand {
    final Panel.Member judge;
    final Mover mover;

    /** By the dose's place in the mix. */
    final long[] attempted;

    final long[] accepted;

    Rng rng = new Rng(0);
    private int[] turns = {};

    Hand(Configuration matter, Panel.Member judge, int doses) {
        this.judge = judge;
        mover = new Mover(matter);
        attempted = new long[doses];
        accepted = new long[doses];
    }

    /** Starts a task, whose random numbers follow from its phase's key and its number alone. */
    void begin(long key, int task, Bounds bounds) {
        rng = new Rng(key, task);
        judge.reseed(rng);
        mover.keepWithin(bounds);
    }

    /** Returns scratch space for so many turns. */
    int[] turns(int count) {
        if (turns.length < count) {
            turns = new int[2 * count];
        }
        return turns;
    }

    /** Takes the first {@code count} of the {@link #turns} in order as often as a share says, and its rest at random. */
    void take(Share share, int count) {
        Dose dose = share.dose();
        int rest = rng.roundAtRandom(share.atRandom() * count);
        int successes = 0;
        for (int round = 0; round < share.inOrder(); round++) {
            for (int i = 0; i < count; i++) {
                successes += mover.take(dose, turns[i], rng, judge);
            }
        }
        for (int i = 0; i < rest; i++) {
            successes += mover.take(dose, turns[rng.nextInt(count)], rng, judge);
        }
        count(share.place(), (long) share.inOrder() * count + rest, successes);
    }

    void count(int place, long attempts, long successes) {
        attempted[place] += attempts;
        accepted[place] += successes;
    }
}
