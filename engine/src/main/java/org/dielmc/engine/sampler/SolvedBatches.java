package org.dielmc.engine.sampler;

import java.util.List;
import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.parallel.Team;
import org.dielmc.engine.poisson.PoissonSolver;
import org.dielmc.engine.surrogate.Surrogate;
import org.dielmc.engine.surrogate.SurrogateAcceptor;
import org.dielmc.engine.sweep.AcceptorFactory;
import org.dielmc.engine.sweep.Sweeper;
import org.dielmc.engine.system.Dielectric;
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

    /** One batch in this many is shortened by a random factor, so that some are accepted even where the surrogate is poor. */
    private static final int BATCHES_PER_SHORT_ONE = 12;

    /** The surrogate can overrate a start's buried ions so far that no batch frees them, so a run begins with these sweeps under it alone. */
    private static final int SETTLING_SWEEPS = 20;

    /** No estimate has been seen to be off by this share of U_D. */
    private static final double DOUBT = 4 * PoissonSolver.ESTIMATE_TOLERANCE;

    private final Workspace work;
    private final Configuration matter;
    private final Configuration saved;
    private final Sweeper sweeper;
    private final @Nullable Surrogate surrogate;
    private final SurrogateAcceptor acceptor;
    private Rung rung;

    /** Without an {@code estimate}, moves pass on their contacts alone and the solve decides on all of U_D. */
    SolvedBatches(Workspace work, Sweeper sweeper, Rung rung, boolean estimate) {
        this.work = work;
        this.sweeper = sweeper;
        this.rung = rung;
        matter = work.matter();
        saved = matter.copy();
        surrogate = estimate && !rung.topology().uncharged() ? rung.surrogateOf(matter, rung.surrogate()) : null;
        acceptor = new SurrogateAcceptor(matter, surrogate, rung.conditions());
    }

    /** Takes a rung and its moves. Call it first, and again whenever anything else has moved the matter. */
    void setRung(Rung newRung, List<MoveQuota> mix) {
        rung = newRung;
        sweeper.setMix(mix);
        acceptor.setConditions(rung.conditions());
        if (surrogate != null) {
            surrogate.read(rung.surrogate());
        }
        if (needsSolves()) {
            work.tallies().of(TALLY); // lists it, even if no batch comes to be solved
        }
    }

    /** Returns false where the estimate is exact by itself: with no charge, or in a uniform medium. */
    boolean needsSolves() {
        return !rung.topology().uncharged()
                && (surrogate == null || !rung.surrogate().isExact());
    }

    /** Returns the acceptor of the moves within a batch. */
    Acceptor acceptor() {
        return acceptor;
    }

    /** Takes every quota once, which keeps the distribution only if no solves are needed. */
    void runUnsolved() {
        sweeper.attemptAll(acceptor, this::acceptors);
        work.energies().matterChanged();
    }

    /** A surrogate follows every pair of charges, so only acceptors without one can work on several threads. */
    private AcceptorFactory acceptors() {
        Conditions conditions = rung.conditions();
        return surrogate == null
                ? new AcceptorFactory(
                        () -> new SurrogateAcceptor(matter, null, conditions)::accepts,
                        conditions.terms(),
                        0,
                        0,
                        Team.current())
                : AcceptorFactory.serial(acceptor, conditions.terms());
    }

    /**
     * Relaxes a start under the surrogate alone. The surrogate is fitted near equilibrium. It may be so wrong about a buried ion of the
     * start that the solve would refuse every batch which frees that ion.
     */
    void settle() {
        for (int sweep = 0; sweep < SETTLING_SWEEPS; sweep++) {
            runUnsolved();
        }
    }

    /**
     * Returns the tuned length, or now and then a shorter one whose logarithm is drawn uniformly. Some batches are then accepted even
     * where the surrogate is much poorer than it was on its pilot.
     */
    int drawLength(int tuned) {
        return work.rng().nextInt(BATCHES_PER_SHORT_ONE) > 0
                ? tuned
                : (int) Math.ceil(StrictMath.pow(tuned, work.rng().nextDouble()));
    }

    Outcome run(int turns) {
        double beforeKt = work.energies().estimateOnKt(rung);
        saved.copyFrom(matter);
        Runnable recallSurrogate = surrogate == null ? () -> {} : surrogate.mark();
        acceptor.takeChangeKt(); // what unsolved moves have left, perhaps on another rung
        if (sweeper.attemptRandom(turns, acceptor) == 0) {
            return Outcome.NOTHING_MOVED;
        }
        Runnable recallEnergies = work.energies().mark();
        work.energies().matterChanged();
        boolean accepted = risesByLessThan(
                acceptor.takeChangeKt() - StrictMath.log(work.rng().nextDouble()), beforeKt);
        work.tallies().of(TALLY).add(1, accepted ? 1 : 0);
        if (!accepted) {
            matter.copyFrom(saved);
            recallEnergies.run();
            recallSurrogate.run();
            return Outcome.TAKEN_BACK;
        }
        return Outcome.KEPT;
    }

    /** Compares the batch's change in U_D with a limit. Estimates decide, unless they lie so near it that only whole solves can. */
    private boolean risesByLessThan(double limitKt, double beforeKt) {
        double afterKt = work.energies().estimateOnKt(rung);
        double marginKt = limitKt - (afterKt - beforeKt);
        if (Math.abs(marginKt) > DOUBT * Math.abs(beforeKt + afterKt)) {
            return marginKt > 0;
        }
        Dielectric medium = rung.dielectric();
        return work.physical().energyKt(medium) - work.physical().energyKt(medium, saved) < limitKt;
    }
}
