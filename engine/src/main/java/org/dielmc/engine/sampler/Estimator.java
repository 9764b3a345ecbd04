package org.dielmc.engine.sampler;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Judge;
import org.dielmc.engine.random.Metropolis;
import org.jspecify.annotations.Nullable;

/** Decides proposals on the contact energy and a {@link Surrogate} for U_D, or on the contacts alone if given none. */
final class Estimator implements Judge {
    private final Configuration matter;
    private final @Nullable Surrogate surrogate;
    private Rung rung;
    private double changeKt;

    Estimator(Configuration matter, @Nullable Surrogate surrogate, Rung rung) {
        this.matter = matter;
        this.surrogate = surrogate;
        this.rung = rung;
    }

    /** Comes before anything else. */
    void setRung(Rung newRung) {
        rung = newRung;
        if (surrogate != null) {
            surrogate.setMedium(rung.dielectric());
        }
    }

    /** Takes up the matter as it stands, whoever moved it last. */
    void begin() {
        changeKt = 0;
        if (surrogate != null) {
            surrogate.readCharges();
        }
    }

    /** Returns the change in the surrogate since {@link #begin}. */
    double changeKt() {
        return changeKt;
    }

    @Override
    public boolean accepts(Proposal proposal, Metropolis test) {
        double contactKt = 0;
        double estimateKt = surrogate == null ? 0 : surrogate.liftCharges(proposal);
        for (int i = 0; i < proposal.sites(); i++) {
            int cell = proposal.cell(i);
            contactKt += rung.contacts().changeKt(matter, cell, proposal.oldSpecies(i), proposal.newSpecies(i));
            if (surrogate == null) {
                matter.stage(proposal);
            } else {
                estimateKt += surrogate.stageKt(proposal, cell);
            }
        }
        estimateKt += surrogate == null ? 0 : surrogate.dropCharges(proposal);
        boolean accepted = test.passes(contactKt + estimateKt - proposal.logRatio());
        if (accepted) {
            changeKt += estimateKt;
        } else if (surrogate != null) {
            surrogate.restoreCharges(proposal);
        }
        return accepted;
    }
}
