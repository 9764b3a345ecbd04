package org.dielmc.engine.sampler;

import org.dielmc.engine.matter.Start;
import org.dielmc.engine.sampler.SolvedBatches.Outcome;

/**
 * The settings that are found by trial for a rung, on a {@link Pilot}, and then fixed. They change no distribution.
 *
 * @param batch the moves that one Poisson solve decides under {@code exact}
 */
public record Tuning(int batch) {
    private static final int ROUNDS = 16;
    private static final int BATCHES_PER_ROUND = 24;
    private static final int FIRST_BATCH = 16;
    private static final double TARGET_ACCEPTANCE = 0.45;

    static Tuning of(Rung rung, SamplerSpec spec) {
        if (spec.method() != Method.EXACT
                || spec.exactBatch() > 0
                || rung.topology().uncharged()) {
            return new Tuning(Math.max(1, spec.exactBatch()));
        }
        return new Tuning(Pilot.workspace(rung.topology(), Start.RANDOM)
                .map(work -> batchFor(rung, work))
                .orElse(1));
    }

    /** Lengthens or shortens the batch, in ever smaller steps, until a little under half are accepted. */
    private static int batchFor(Rung rung, Workspace work) {
        SolvedBatches batches = new SolvedBatches(work, work.sweeper(), rung, true);
        batches.setRung(rung, rung.moves());
        int turns = work.sweeper().turns();
        if (turns == 0) {
            return 1;
        }
        double length = Math.min(FIRST_BATCH, turns);
        for (int round = 0; round < ROUNDS; round++) {
            int accepted = 0;
            for (int i = 0; i < BATCHES_PER_ROUND; i++) {
                accepted += batches.run((int) length) == Outcome.TAKEN_BACK ? 0 : 1;
            }
            double excess = (double) accepted / BATCHES_PER_ROUND - TARGET_ACCEPTANCE;
            length = Math.max(1, Math.min(turns, length * StrictMath.exp(12 * excess / (4 + round))));
        }
        return (int) length;
    }
}
