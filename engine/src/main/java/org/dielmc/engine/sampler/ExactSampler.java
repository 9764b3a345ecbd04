package org.dielmc.engine.sampler;

import java.util.List;
import java.util.Optional;
import org.dielmc.engine.field.Field;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Lookahead;
import org.dielmc.engine.random.Metropolis;

/** Samples exp(−U_D − U_contact) itself, by {@link SolvedBatches}. A batch of one move uses no surrogate. */
public final class ExactSampler implements Sampler {
    private final Workspace work;
    private final SolvedBatches batches;
    private final int fixedBatch;

    /** A {@code fixedBatch} of 0 has the batch's length tuned by {@link #start}. */
    public ExactSampler(Workspace work, Rung rung, int fixedBatch) {
        this.work = work;
        this.fixedBatch = fixedBatch;
        batches = new SolvedBatches(work, work.sweeper(), rung, fixedBatch != 1);
    }

    @Override
    public void setRung(Rung rung) {
        work.sweeper().setMoves(rung.moves());
        batches.setRung(rung);
    }

    @Override
    public Tuning start() {
        Tuning tuning = fixedBatch > 0 ? new Tuning(fixedBatch) : batches.tune();
        work.tallies().reset(List.of());
        return tuning;
    }

    @Override
    public void sweep(Tuning tuning) {
        if (work.physical().uncharged()) {
            work.sweeper().attemptAll(batches, Lookahead.NONE);
            return;
        }
        for (int done = 0; done < work.sweeper().turns(); done += tuning.batch()) {
            batches.run(tuning.batch());
        }
    }

    /** Decides on the estimate alone. The solve that ends the batch makes up the difference. */
    @Override
    public boolean accepts(Proposal proposal, Metropolis test) {
        return batches.accepts(proposal, test);
    }

    @Override
    public double swapEnergyKt(Rung rung) {
        return work.energies().onKt(rung);
    }

    @Override
    public Optional<Field> field() {
        return Optional.empty();
    }
}
