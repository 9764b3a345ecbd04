package org.dielmc.engine.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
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

    private static final int FEWEST_BATCHES = 4;

    /** A round that gets much time has more batches, until they cost this many times what it takes to begin and end the round. */
    private static final int BATCHES_OVER_OVERHEAD = 10;

    /** Rounds do not grow so long that they come less often than once in this many sweeps, since snapshots would then be alike. */
    private static final int SWEEPS_PER_LONG_ROUND = 20;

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
        List<MoveQuota> mix = local.map(Budget::mix).orElseGet(() -> Candidates.evenly(candidates.withField()));
        return new Tuning(mix, 1, jumps(local));
    }

    /**
     * Plans the rounds of jumps. They get a share of the time if they serve some purpose faster than local moves do, with their solves
     * counted. They come at least as often as the {@link Barriers} require.
     */
    private JumpPlan jumps(Optional<Budget> local) {
        OptionalInt crossing = Barriers.sweepsForCrossing(rung);
        if (crossing.isEmpty() && !topology.spec().hasChargedBeads()) {
            return JumpPlan.NONE;
        }
        Optional<Budget> far = withoutField();
        if (far.isEmpty() || local.isEmpty()) {
            List<MoveQuota> mix = Candidates.evenly(candidates.withoutField());
            return new JumpPlan(mix, BatchLength.UNTUNED, FEWEST_BATCHES, crossing.orElse(Barriers.SWEEPS_IF_HINDERED));
        }
        Budget jumping = far.get().forJumpsBeside(local.get());
        List<MoveQuota> mix = jumping.mix();
        if (mix.isEmpty()) {
            return JumpPlan.NONE;
        }
        int batch = BatchLength.of(rung, mix, longestBatch(far.get(), mix));
        boolean solved = rung.needsSolves();
        double moves = far.get().cost(mix) * (solved ? (double) batch / turns(mix) : 1);
        double perBatch = moves + (solved ? solveCost() : 0);
        double overhead = SOLVES_AROUND_JUMPS * solveCost() + Prices.ofReading(topology);
        double sweep = local.get().cost(local.get().mix())
                + Prices.FIELD_SWEEP * topology.box().sites();
        double kept = solved ? BatchLength.ACCEPTANCE : 1;
        IntToDoubleFunction perSweep =
                batches -> jumping.timeBeside(local.get(), sweep, kept * moves / (perBatch + overhead / batches));
        int most = (int) Math.ceil(BATCHES_OVER_OVERHEAD * overhead / perBatch);
        int affordable = (int) (SWEEPS_PER_LONG_ROUND * perSweep.applyAsDouble(most) / perBatch);
        int batches = solved ? Math.max(FEWEST_BATCHES, Math.min(most, affordable)) : 1;
        double time = perSweep.applyAsDouble(batches);
        int every = time > 0 ? (int) Math.ceil((overhead + batches * perBatch) / time) : Integer.MAX_VALUE;
        every = Math.min(every, crossing.orElse(every));
        return every == Integer.MAX_VALUE ? JumpPlan.NONE : new JumpPlan(mix, batch, batches, every);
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
            trials.runOn(work.matter(), work.rng(), sampler, () -> sampler.sweep(0));
        });
        return trials.budget();
    }
}
