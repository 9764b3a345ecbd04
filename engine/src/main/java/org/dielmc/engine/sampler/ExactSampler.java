package org.dielmc.engine.sampler;

import java.util.Optional;
import org.dielmc.engine.field.Field;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Lookahead;
import org.dielmc.engine.random.Metropolis;

/** Samples exp(−U_D − U_contact) itself, by {@link SolvedBatches}. A batch of one move uses no surrogate. */
public final class ExactSampler implements Sampler {
    private final Workspace work;
    private final SolvedBatches batches;
    private Rung rung;

    public ExactSampler(Workspace work, Rung rung, SamplerSpec spec) {
        this.work = work;
        this.rung = rung;
        batches = new SolvedBatches(work, work.sweeper(), rung, spec.exactBatch() != 1);
    }

    @Override
    public void setRung(Rung newRung) {
        rung = newRung;
        batches.setRung(rung, rung.moves());
    }

    @Override
    public void sweep() {
        if (work.physical().uncharged()) {
            work.sweeper().attemptAll(batches.estimator(), Lookahead.NONE);
            return;
        }
        int batch = rung.tuning().batch();
        for (int done = 0; done < work.sweeper().turns(); done += batch) {
            batches.run(batch);
        }
    }

    /** Decides on the estimate alone. The solve that ends the batch makes up the difference. */
    @Override
    public boolean accepts(Proposal proposal, Metropolis test) {
        return batches.estimator().accepts(proposal, test);
    }

    @Override
    public double swapEnergyKt(Rung other) {
        return work.energies().onKt(other);
    }

    @Override
    public Optional<Field> field() {
        return Optional.empty();
    }
}
