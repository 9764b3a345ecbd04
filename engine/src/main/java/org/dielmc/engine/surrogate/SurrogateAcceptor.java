package org.dielmc.engine.surrogate;

import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.energy.LocalEnergy;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.random.Metropolis;
import org.jspecify.annotations.Nullable;

/** Decides proposals on their local energy and a {@link Surrogate} for U_D, or without U_D if it is given none. */
public final class SurrogateAcceptor implements Acceptor {
    private final Configuration matter;
    private final @Nullable Surrogate surrogate;
    private LocalEnergy local;
    private double changeKt;

    public SurrogateAcceptor(Configuration matter, @Nullable Surrogate surrogate, Conditions conditions) {
        this.matter = matter;
        this.surrogate = surrogate;
        local = new LocalEnergy(conditions);
    }

    /** Takes another local energy. The surrogate stays as it is. */
    public void setConditions(Conditions conditions) {
        local = new LocalEnergy(conditions);
    }

    /** Returns the change in the surrogate since this was last called. */
    public double takeChangeKt() {
        double takenKt = changeKt;
        changeKt = 0;
        return takenKt;
    }

    @Override
    public boolean accepts(Proposal proposal, Flux flux, Metropolis test) {
        double localKt = local.stageKt(matter, proposal);
        if (surrogate == null) {
            return test.passes(localKt - proposal.logRatio());
        }
        double estimateKt = surrogate.changeKt(proposal);
        boolean accepted = test.passes(localKt + estimateKt - proposal.logRatio());
        // Only what has passed pays for the refinement. The product of the two tests is in detailed balance.
        if (accepted && surrogate.isRefined()) {
            double refinementKt = surrogate.refinementKt(proposal, estimateKt);
            accepted = test.passes(refinementKt);
            estimateKt += refinementKt;
        }
        surrogate.settle(proposal, accepted);
        changeKt += accepted ? estimateKt : 0;
        return accepted;
    }
}
