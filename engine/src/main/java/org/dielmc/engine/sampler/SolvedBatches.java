package org.dielmc.engine.sampler;

import java.util.List;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Judge;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.Sweeper;

/**
 * Moves that keep exp(−U_D − U_contact) itself, with no auxiliary field.
 *
 * <p>A batch of random moves runs under the contact energy and a cheap {@link Surrogate} for U_D. One Poisson solve
 * then accepts or rejects the whole batch on the surrogate's error. The batch is in detailed balance with the
 * surrogate, so the result is exact however poor that is.
 *
 * <p>Moves count as accepted when the surrogate accepts them. The batches that hold them have a tally of their own.
 */
final class SolvedBatches {
    /** What became of a batch. */
    enum Outcome {
        NOTHING_MOVED,
        KEPT,
        TAKEN_BACK
    }

    private static final String TALLY = "exact-batch";

    private final Workspace work;
    private final Configuration matter;
    private final Configuration saved;
    private final Sweeper sweeper;
    private final Estimator estimator;
    private Rung rung;

    /** Without an {@code estimate}, moves pass on their contacts alone and the solve decides on all of U_D. */
    SolvedBatches(Workspace work, Sweeper sweeper, Rung rung, boolean estimate) {
        this.work = work;
        this.sweeper = sweeper;
        this.rung = rung;
        matter = work.matter();
        saved = matter.copy();
        boolean estimating = estimate && !work.physical().uncharged();
        estimator = new Estimator(matter, estimating ? new Surrogate(matter, work.physical(), true) : null, rung);
    }

    /** Comes before anything else. */
    void setRung(Rung newRung, List<Move> moves) {
        rung = newRung;
        sweeper.setMoves(moves);
        estimator.setRung(rung);
        if (!work.physical().uncharged()) {
            work.tallies().of(TALLY); // lists it, even if no batch comes to be solved
        }
    }

    /** Returns the judge within a batch. Where there is no charge, it is exact by itself. */
    Judge estimator() {
        return estimator;
    }

    Outcome run(int moves) {
        double beforeKt = work.energies().onKt(rung);
        saved.copyFrom(matter);
        estimator.begin();
        if (sweeper.attemptRandom(moves, estimator) == 0) {
            return Outcome.NOTHING_MOVED;
        }
        double afterKt = work.physical().energyKt(rung.dielectric());
        boolean accepted = work.rng().passes(afterKt - beforeKt - estimator.changeKt());
        work.tallies().of(TALLY).add(1, accepted ? 1 : 0);
        if (!accepted) {
            matter.copyFrom(saved);
            return Outcome.TAKEN_BACK;
        }
        work.energies().matterChanged(rung, afterKt);
        return Outcome.KEPT;
    }
}
