package org.dielmc.engine.sampler;

import java.util.List;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.Judge;
import org.dielmc.engine.surrogate.Surrogate;
import org.dielmc.engine.sweep.Panel;
import org.dielmc.engine.sweep.Sweeper;
import org.jspecify.annotations.Nullable;

/**
 * Moves that keep exp(−U_D − U_contact) itself, with no auxiliary field.
 *
 * <p>A batch of random moves runs under the contact energy and a cheap {@link Surrogate} for U_D. One Poisson solve then
 * accepts or rejects the whole batch on the surrogate's error. The batch is in detailed balance with the surrogate, so the
 * result is exact however poor that is.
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
    private static final int BATCHES_PER_SHORT_ONE = 12;
    private static final int SETTLING_SWEEPS = 20;

    private final Workspace work;
    private final Configuration matter;
    private final Configuration saved;
    private final Sweeper sweeper;
    private final @Nullable Surrogate surrogate;
    private final Estimator estimator;
    private Rung rung;

    /** Without an {@code estimate}, moves pass on their contacts alone and the solve decides on all of U_D. */
    SolvedBatches(Workspace work, Sweeper sweeper, Rung rung, boolean estimate) {
        this.work = work;
        this.sweeper = sweeper;
        this.rung = rung;
        matter = work.matter();
        saved = matter.copy();
        surrogate = estimate && !work.physical().uncharged()
                ? new Surrogate(matter, rung.commons.green, rung.surrogate())
                : null;
        estimator = new Estimator(matter, surrogate, rung);
    }

    /** Comes before anything else, and again if someone else has moved the matter. */
    void setRung(Rung newRung, List<Dose> mix) {
        rung = newRung;
        sweeper.setMix(mix);
        estimator.setRung(rung);
        readMatter();
        if (needsSolves()) {
            work.tallies().of(TALLY); // lists it, even if no batch comes to be solved
        }
    }

    private void readMatter() {
        if (surrogate != null) {
            surrogate.read(rung.surrogate());
        }
    }

    /** Returns false where the estimate is exact by itself: with no charge, or in a uniform medium. */
    boolean needsSolves() {
        return !work.physical().uncharged()
                && (surrogate == null || !rung.surrogate().isExact());
    }

    /** Returns the judge within a batch. */
    Judge estimator() {
        return estimator;
    }

    /** Takes every dose once, which keeps the distribution only if no solves are needed. */
    void runUnsolved() {
        sweeper.attemptAll(estimator, panel());
        work.energies().matterChanged();
    }

    /** A surrogate follows every pair of charges, so only judges without one can work apart. */
    private Panel panel() {
        return surrogate == null ? () -> new Estimator(matter, null, rung)::accepts : Panel.ofOnly(estimator);
    }

    /**
     * Relaxes a start under the surrogate alone. That is fitted near equilibrium, and may overrate a buried ion so far that
     * every batch which frees it would be refused.
     */
    void settle() {
        for (int sweep = 0; sweep < SETTLING_SWEEPS; sweep++) {
            runUnsolved();
        }
    }

    /**
     * Returns the tuned length, or now and then a shorter one, drawn evenly in its logarithm. So some batches pass even where
     * the surrogate is much poorer than on its pilot.
     */
    int drawLength(int tuned) {
        return work.rng().nextInt(BATCHES_PER_SHORT_ONE) > 0
                ? tuned
                : (int) Math.ceil(StrictMath.pow(tuned, work.rng().nextDouble()));
    }

    Outcome run(int turns) {
        double beforeKt = work.energies().onKt(rung);
        saved.copyFrom(matter);
        estimator.takeChangeKt(); // what unsolved moves have left, perhaps on another rung
        if (sweeper.attemptRandom(turns, estimator) == 0) {
            return Outcome.NOTHING_MOVED;
        }
        Runnable recall = work.energies().mark();
        work.energies().matterChanged();
        double afterKt = work.energies().onKt(rung);
        boolean accepted = work.rng().passes(afterKt - beforeKt - estimator.takeChangeKt());
        work.tallies().of(TALLY).add(1, accepted ? 1 : 0);
        if (!accepted) {
            matter.copyFrom(saved);
            recall.run();
            readMatter();
            return Outcome.TAKEN_BACK;
        }
        return Outcome.KEPT;
    }
}
