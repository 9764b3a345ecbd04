package org.dielmc.engine.sampler;

import java.util.Optional;
import org.dielmc.engine.counterterm.CounterTermFitter;
import org.dielmc.engine.counterterm.CounterTermTracker;
import org.dielmc.engine.lattice.Prefetcher;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.random.Metropolis;
import org.jspecify.annotations.Nullable;

/**
 * Metropolis on U(A) + ln Z_fluc, which cancels the artefact of {@link MaggsSampler}.
 *
 * <p>A proposal passes two Metropolis tests: first on the field with the counter-term's nearest-neighbour part, and
 * only then on its costly remainder. The product of the two is in detailed balance with the sum of the energies.
 *
 * <p>Where local moves are not enough, rounds of {@link Jumps} come between the sweeps.
 */
public final class CorrectedSampler extends FieldSampler {
    /** No local update takes charge from one conductor to another. A new field does, at the cost of a solve. */
    private static final int SWEEPS_PER_CHARGING = 10;

    private @Nullable CounterTermTracker tracker;
    private @Nullable Jumps jumps;

    CorrectedSampler(Workspace work, Rung rung) {
        super(work, rung);
    }

    @Override
    public void setRung(Rung rung) {
        Optional<CounterTermFitter.Matched> counterTerm = rung.counterTerm();
        follow(
                rung,
                rung.dielectric(),
                rung.dielectric()::stiffnessKt,
                (a, b) -> counterTerm.map(term -> term.contactKt(a, b)).orElse(0.0));
        tracker = counterTerm.map(this::track).orElse(null);
    }

    private CounterTermTracker track(CounterTermFitter.Matched term) {
        return Optional.ofNullable(tracker)
                .flatMap(current -> current.under(term))
                .orElseGet(() -> new CounterTermTracker(term, matter.grid(), matter.species()));
    }

    @Override
    public void sweep(long done) {
        super.sweep(done);
        JumpPlan plan = rung().tuning().jumps();
        if (!plan.mix().isEmpty() && work.rng().nextInt(plan.everySweeps()) == 0) {
            jump(rung());
        }
        if (done % SWEEPS_PER_CHARGING == 0
                && rung().dielectric().boundary().conductors().count() > 1) {
            drawField();
        }
    }

    private void jump(Rung rung) {
        if (jumps == null) {
            jumps = new Jumps(work, rung);
        }
        if (!jumps.attempt(rung)) {
            return;
        }
        if (matter.topology().firstIon() > 0) {
            tracker = null; // its codes, like the links' stiffness, may be those of the old species
            setRung(rung);
        }
        drawField();
    }

    @Override
    boolean accepts(Proposal proposal, Flux flux, Metropolis test, FieldChange own) {
        boolean accepted = test.passes(own.stageKt(proposal, flux, stiffness));
        if (accepted && tracker != null) {
            double remainderKt = enterRemainderKt(proposal, tracker);
            accepted = test.passes(remainderKt);
            if (!accepted) {
                withdrawRemainder(proposal, tracker);
            }
        }
        own.settle(proposal, accepted);
        return accepted;
    }

    private static double enterRemainderKt(Proposal proposal, CounterTermTracker remainder) {
        double costKt = 0;
        for (int i = 0; i < proposal.sites(); i++) {
            costKt += remainder.changeKt(proposal.cell(i), proposal.oldSpecies(i), proposal.newSpecies(i));
            remainder.toggle(proposal.cell(i), proposal.oldSpecies(i), proposal.newSpecies(i));
        }
        return costKt;
    }

    private static void withdrawRemainder(Proposal proposal, CounterTermTracker remainder) {
        for (int i = 0; i < proposal.sites(); i++) {
            remainder.toggle(proposal.cell(i), proposal.oldSpecies(i), proposal.newSpecies(i));
        }
    }

    @Override
    void prefetchSites(int first, int count, Prefetcher prefetcher) {
        super.prefetchSites(first, count, prefetcher);
        if (tracker != null) {
            tracker.prefetch(first, count, prefetcher);
        }
    }

    /** Swaps are decided on U_D, with the field integrated out. */
    @Override
    public double swapEnergyKt(Rung other) {
        return work.energies().onKt(other);
    }

    /** The old field belongs to the old rung, so a new one is drawn. */
    @Override
    public void swapTo(Rung other) {
        setRung(other);
        drawField();
    }
}
