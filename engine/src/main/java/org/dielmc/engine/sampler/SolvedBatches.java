package org.dielmc.engine.sampler;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Judge;
import org.dielmc.engine.move.Sweeper;
import org.dielmc.engine.random.Metropolis;
import org.jspecify.annotations.Nullable;

/**
 * Moves that keep exp(−U_D − U_contact) itself, with no auxiliary field.
 *
 * <p>A batch of random moves runs under the contact energy and a cheap {@link Surrogate} for U_D. One Poisson solve
 * then accepts or rejects the whole batch on the surrogate's error. The batch is in detailed balance with the
 * surrogate, so the result is exact however poor that is.
 *
 * <p>Moves count as accepted when the surrogate accepts them. The batches that hold them have a tally of their own.
 */
final class SolvedBatches implements Judge {
    private static final String TALLY = "exact-batch";
    private static final int TUNING_ROUNDS = 16;
    private static final int TUNING_BATCHES = 24;
    private static final double TARGET_ACCEPTANCE = 0.45;

    private final Workspace work;
    private final Configuration matter;
    private final Configuration saved;
    private final Sweeper sweeper;
    private final @Nullable Surrogate surrogate;
    private Rung rung;
    private double surrogateChangeKt;

    /** Without an {@code estimate}, moves pass on their contacts alone and the solve decides on all of U_D. */
    SolvedBatches(Workspace work, Sweeper sweeper, Rung rung, boolean estimate) {
        this.work = work;
        this.sweeper = sweeper;
        this.rung = rung;
        matter = work.matter();
        saved = matter.copy();
        surrogate = estimate && !work.physical().uncharged() ? new Surrogate(matter, work.physical()) : null;
    }

    /** Comes before anything else, and after the sweeper has been given its moves. */
    void setRung(Rung newRung) {
        rung = newRung;
        if (!work.physical().uncharged()) {
            work.tallies().of(TALLY);
        }
        if (surrogate != null) {
            surrogate.setMedium(rung.dielectric());
        }
    }

    /** Lengthens or shortens the batch, in ever smaller steps, until a little under half are accepted. */
    Tuning tune() {
        int turns = sweeper.turns();
        if (surrogate == null || turns == 0) {
            return Tuning.NONE;
        }
        double length = Math.min(16, turns);
        for (int round = 0; round < TUNING_ROUNDS; round++) {
            int accepted = 0;
            for (int i = 0; i < TUNING_BATCHES; i++) {
                accepted += run((int) length) ? 1 : 0;
            }
            double excess = (double) accepted / TUNING_BATCHES - TARGET_ACCEPTANCE;
            length = Math.max(1, Math.min(turns, length * StrictMath.exp(12 * excess / (4 + round))));
        }
        return new Tuning((int) length);
    }

    /** Runs one batch, and returns false if it was taken back. */
    boolean run(int moves) {
        double beforeKt = work.energies().onKt(rung);
        saved.copyFrom(matter);
        surrogateChangeKt = 0;
        if (surrogate != null) {
            surrogate.readCharges();
        }
        if (sweeper.attemptRandom(moves, this) == 0) {
            return true;
        }
        double afterKt = work.physical().energyKt(rung.dielectric());
        boolean accepted = work.rng().passes(afterKt - beforeKt - surrogateChangeKt);
        work.tallies().of(TALLY).add(1, accepted ? 1 : 0);
        if (accepted) {
            work.energies().matterChanged(rung, afterKt);
        } else {
            matter.copyFrom(saved);
        }
        return accepted;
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
            surrogateChangeKt += estimateKt;
        } else if (surrogate != null) {
            surrogate.restoreCharges(proposal);
        }
        return accepted;
    }
}
