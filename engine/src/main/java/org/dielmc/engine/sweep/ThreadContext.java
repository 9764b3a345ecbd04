package org.dielmc.engine.sweep;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.random.Rng;

/** What one thread works with during one sweep. That thread makes it, which keeps it off the others' cache lines. */
final class ThreadContext {
    final AcceptorFactory.ThreadAcceptor acceptor;
    final MoveRunner runner;

    /** By the quota's place in the mix. */
    final long[] attempted;

    final long[] accepted;

    Rng rng = new Rng(0);
    private int[] turns = {};

    ThreadContext(Configuration matter, AcceptorFactory.ThreadAcceptor acceptor, int quotas) {
        this.acceptor = acceptor;
        runner = new MoveRunner(matter);
        attempted = new long[quotas];
        accepted = new long[quotas];
    }

    /** Starts a task. Its random numbers follow from the key and the task's number alone, and so not from which thread takes it. */
    void begin(long key, int task, Bounds bounds) {
        rng = new Rng(key, task);
        acceptor.reseed(rng);
        runner.keepWithin(bounds);
    }

    /** Returns scratch space for so many turns. */
    int[] turns(int count) {
        if (turns.length < count) {
            turns = new int[2 * count];
        }
        return turns;
    }

    /** Takes the first {@code count} of the {@link #turns}: all of them in order as often as the quota says, and then some at random. */
    void take(TileQuota tiled, int count) {
        MoveQuota quota = tiled.quota();
        int rest = rng.roundAtRandom(tiled.atRandom() * count);
        int successes = 0;
        for (int round = 0; round < tiled.inOrder(); round++) {
            for (int i = 0; i < count; i++) {
                successes += runner.take(quota, turns[i], rng, acceptor);
            }
        }
        for (int i = 0; i < rest; i++) {
            successes += runner.take(quota, turns[rng.nextInt(count)], rng, acceptor);
        }
        count(tiled.place(), (long) tiled.inOrder() * count + rest, successes);
    }

    void count(int place, long attempts, long successes) {
        attempted[place] += attempts;
        accepted[place] += successes;
    }
}
