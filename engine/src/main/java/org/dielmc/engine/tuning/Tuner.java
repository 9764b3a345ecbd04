package org.dielmc.engine.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.dielmc.engine.field.HopRoute;
import org.dielmc.engine.mix.Budget;
import org.dielmc.engine.mix.Candidate;
import org.dielmc.engine.mix.Candidates;
import org.dielmc.engine.mix.MoveTrials;
import org.dielmc.engine.mix.Prices;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.sampler.ExactSampler;
import org.dielmc.engine.sampler.JumpPlan;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Sampler;
import org.dielmc.engine.sampler.Tuning;
import org.dielmc.engine.system.Topology;

/** Finds a rung's {@link Tuning} on {@link Pilot}s, from counts alone. */
final class Tuner {
    /** A round of jumps needs this many solves besides those of its batches: one for the energy before, and about two to draw a new field. */
    private static final int SOLVES_AROUND_JUMPS = 3;

    private final Rung rung;
    private final Topology topology;
    private final Candidates candidates;

    private Tuner(Rung rung) {
        this.rung = rung;
        topology = rung.topology();
        candidates = rung.candidates();
    }

    static Tuning tune(Rung rung) {
        Tuner tuner = new Tuner(rung);
        if (rung.spec().singleSiteMoves()) {
            return withMix(rung, Candidates.evenly(tuner.candidates.singleSite()));
        }
        return switch (rung.spec().method()) {
            case CORRECTED -> tuner.forCorrected();
            case EXACT -> tuner.forExact();
            case MAGGS, DUAN -> withMix(rung, tuner.candidates.forComparison());
        };
    }

    /** Tunes nothing but the batch, up to one sweep. */
    static Tuning withMix(Rung rung, List<MoveQuota> mix) {
        int batch = rung.spec().method() == Method.EXACT ? BatchLength.of(rung, mix, turns(mix)) : 1;
        return new Tuning(mix, batch, JumpPlan.NONE);
    }

    private static int turns(List<MoveQuota> mix) {
        return mix.stream().mapToInt(MoveQuota::turns).sum();
    }

    private Tuning forExact() {
        Optional<Budget> budget = rung.spec().exactBatch() == 1 ? Optional.empty() : withoutField();
        if (budget.isEmpty()) {
            return withMix(rung, Candidates.evenly(candidates.withoutField()));
        }
        List<MoveQuota> mix = budget.get().mix();
        int batch = BatchLength.of(
                rung,
                mix,
                Math.min(ExactSampler.MOST_SWEEPS_IN_BATCH * (long) turns(mix), longestBatch(budget.get(), mix)));
        return new Tuning(mix, ExactSampler.fitted(batch, turns(mix), rung.spec()), JumpPlan.NONE);
    }

    /** Once a batch's moves cost six solves, a longer one saves little and risks more. */
    private long longestBatch(Budget budget, List<MoveQuota> mix) {
        return (long) Math.ceil(6 * solveCost() * turns(mix) / budget.cost(mix));
    }

    private double solveCost() {
        return Prices.SOLVE * topology.box().sites();
    }

    private Tuning forCorrected() {
        Optional<Budget> local = withField();
        OptionalInt crossing = Barriers.sweepsForCrossing(rung);
        boolean jumping = crossing.isPresent() || topology.spec().hasChargedBeads();
        Optional<Budget> far = jumping ? withoutField() : Optional.empty();
        if (far.isPresent() && local.isPresent()) {
            return withJumps(local.get(), far.get(), crossing);
        }
        JumpPlan untuned = jumping
                ? new JumpPlan(
                        Candidates.evenly(candidates.withoutField()),
                        BatchLength.UNTUNED,
                        crossing.orElse(Barriers.SWEEPS_IF_HINDERED))
                : JumpPlan.NONE;
        return new Tuning(
                local.map(Budget::mix).orElseGet(() -> Candidates.evenly(candidates.withField())), 1, untuned);
    }

    /**
     * Plans the rounds of jumps. They get up to as much time as a full sweep takes if they serve some purpose faster than local moves do,
     * with their solves counted, and also the time that the local moves leave them. They come at least as often as the {@link Barriers} require.
     */
    private Tuning withJumps(Budget local, Budget far, OptionalInt crossing) {
        Budget jumping = far.forJumpsBeside(local);
        List<MoveQuota> jumps = jumping.mix();
        if (jumps.isEmpty()) {
            return new Tuning(local.mix(), 1, JumpPlan.NONE);
        }
        int batch = BatchLength.of(rung, jumps, longestBatch(far, jumps));
        boolean solved = rung.needsSolves();
        double moves = far.cost(jumps) * (solved ? (double) JumpPlan.BATCHES_PER_ROUND * batch / turns(jumps) : 1);
        double round = moves
                + (SOLVES_AROUND_JUMPS + (solved ? JumpPlan.BATCHES_PER_ROUND : 0)) * solveCost()
                + Prices.ofReading(topology);
        double useful = (solved ? BatchLength.ACCEPTANCE : 1) * moves / round;
        double full = local.cost(local.mix());
        double sweep = full + Prices.FIELD_SWEEP * topology.box().sites();
        List<MoveQuota> mix = local.mixBeside(jumping, useful);
        double time = sweep * jumping.timeBeside(local, useful) + Math.max(0, full - local.cost(mix));
        int every = time > 0 ? (int) Math.ceil(round / time) : Integer.MAX_VALUE;
        every = Math.min(every, crossing.orElse(every));
        return new Tuning(mix, 1, every == Integer.MAX_VALUE ? JumpPlan.NONE : new JumpPlan(jumps, batch, every));
    }

    private Optional<Budget> withoutField() {
        MoveTrials trials = new MoveTrials(
                candidates,
                candidates.withoutField(),
                Prices.underSurrogate(topology, rung.surrogate(), rung.mobileCharges()),
                Pilot.starts(rung).size(),
                Pilot.mayDemix(rung));
        Pilot.forEach(
                rung,
                work -> trials.runOn(
                        work.matter(), work.rng(), rung.acceptor(work.matter(), rung.surrogate()), () -> {}));
        return trials.budget();
    }

    private Optional<Budget> withField() {
        boolean counterTerm = rung.counterTerm().isPresent();
        List<Candidate> all = new ArrayList<>(candidates.withField());
        if (counterTerm) {
            all.addAll(Candidates.rescaled(all));
        }
        MoveTrials trials = new MoveTrials(
                candidates,
                all,
                Prices.inField(
                        counterTerm,
                        rung.routes().stream().mapToInt(HopRoute::work).sum()
                                / rung.routes().size()),
                Pilot.starts(rung).size(),
                Pilot.mayDemix(rung));
        Rung plain = rung.withMix(Candidates.evenly(candidates.singleSite()));
        Pilot.forEach(rung, work -> {
            Sampler sampler = plain.sampler(work);
            sampler.start();
            Pilot.pairCharges(topology, sampler);
            trials.runOn(work.matter(), work.rng(), sampler, () -> sampler.sweep(0));
        });
        return trials.budget();
    }
}
