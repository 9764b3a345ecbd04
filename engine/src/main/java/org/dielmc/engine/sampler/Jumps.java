package org.dielmc.engine.sampler;

import org.dielmc.engine.sweep.Sweeper;

/**
 * Makes a rung's {@link JumpPlan} with the field integrated out, as {@code exact} would. A field that is then drawn afresh
 * for the new matter completes a move that keeps the joint distribution.
 */
final class Jumps {
    private final SolvedBatches batches;

    Jumps(Workspace work, Rung rung) {
        batches = new SolvedBatches(work, new Sweeper(work.matter(), work.rng(), work.tallies()), rung, true);
    }

    /** Makes one round, and returns whether the matter may have changed. */
    boolean attempt(Rung rung) {
        JumpPlan plan = rung.tuning().jumps();
        batches.setRung(rung, plan.mix());
        if (!batches.needsSolves()) {
            batches.runUnsolved();
            return true;
        }
        boolean changed = false;
        for (int i = 0; i < JumpPlan.BATCHES_PER_ROUND; i++) {
            changed |= batches.run(batches.drawLength(plan.batch())) == SolvedBatches.Outcome.KEPT;
        }
        return changed;
    }
}
