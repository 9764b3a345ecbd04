package org.dielmc.engine.sampler;

import org.dielmc.engine.move.Lookahead;
import org.dielmc.engine.move.Sweeper;
import org.dielmc.engine.sampler.SolvedBatches.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Makes a rung's {@link JumpPlan} with the field integrated out, as {@code exact} would. A field that is then drawn
 * afresh for the new matter completes a move that keeps the joint distribution.
 */
final class Jumps {
    private static final int BATCHES_PER_ROUND = 2;

    /** A jump costs O(charges), so a bound on their number keeps a round O(N). */
    private static final int LONGEST_BATCH = 512;

    private final Workspace work;
    private final Sweeper sweeper;
    private final SolvedBatches batches;
    private @Nullable Rung current;

    Jumps(Workspace work, Rung rung) {
        this.work = work;
        sweeper = new Sweeper(work.matter(), work.rng(), work.tallies());
        batches = new SolvedBatches(work, sweeper, rung, true);
    }

    /** Makes one round, and returns whether the matter may have changed. */
    boolean attempt(Rung rung) {
        if (rung != current) {
            current = rung;
            batches.setRung(rung, rung.jumps().moves());
        }
        if (work.physical().uncharged()) {
            sweeper.attemptAll(batches.estimator(), Lookahead.NONE);
            return true;
        }
        boolean changed = false;
        for (int i = 0; i < BATCHES_PER_ROUND; i++) {
            changed |= batches.run(batchLength()) == Outcome.KEPT;
        }
        return changed;
    }

    /** Draws it evenly in its logarithm, so that some batches pass however poor the surrogate is, with no tuning. */
    private int batchLength() {
        int longest = Math.min(LONGEST_BATCH, 2 * sweeper.turns());
        return (int) Math.ceil(StrictMath.pow(longest, work.rng().nextDouble()));
    }
}
