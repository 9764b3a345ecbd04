package org.dielmc.orchestrator.exchange;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dielmc.orchestrator.checkpoint.Checkpoint;
import org.dielmc.orchestrator.plan.RunPlan;
import org.dielmc.proto.CheckpointHeader;
import org.dielmc.proto.CounterTermFit;
import org.dielmc.proto.MoveCount;
import org.dielmc.proto.Progress;
import org.dielmc.proto.ReplicaReport;
import org.dielmc.proto.RunStatus;
import org.slf4j.LoggerFactory;

/** The coordinator's account of a run: where it stands, and the last checkpoint, to which it can go back. */
final class RunState {
    private static final String POOR_FIT = "The counter-term fits this system poorly enough that it may shift results."
            + " Compare with sampler.method = \"exact\" on a small box.";

    private final RunPlan plan;
    private final double earlierSeconds;
    private Checkpoint saved;
    private Progress.Builder progress;
    private Ladder ladder;
    private long targetMetAt = Long.MAX_VALUE;
    private Optional<Long> firstSweepNanos = Optional.empty();

    RunState(RunPlan plan, Optional<Checkpoint> resumed) {
        this.plan = plan;
        saved = resumed.orElseGet(
                () -> new Checkpoint(Ladder.initial(plan.rungs(), plan.copies()).build(), List.of()));
        progress = progressAt(saved, plan);
        ladder = new Ladder(plan.manifest().getSeed(), saved.header());
        earlierSeconds = progress.getSamplingSeconds();
        if (plan.stopAtTarget() && saved.header().getTargetMet()) {
            targetMetAt = saved.sweeps();
        }
    }

    /** A checkpoint of an earlier version may lack some of the plan's warnings. */
    private static Progress.Builder progressAt(Checkpoint checkpoint, RunPlan plan) {
        Progress then = checkpoint.header().getProgress();
        Set<String> warnings = new LinkedHashSet<>(plan.warnings());
        warnings.addAll(then.getWarningsList());
        return then.toBuilder().clearWarnings().addAllWarnings(warnings);
    }

    long sweeps() {
        return progress.getSweeps();
    }

    Ladder ladder() {
        return ladder;
    }

    Checkpoint saved() {
        return saved;
    }

    boolean isSaved() {
        return sweeps() == saved.sweeps();
    }

    /** Returns why the run is complete, if it is. */
    Optional<String> completion() {
        if (sweeps() >= targetMetAt) {
            return Optional.of("The target errors were met after " + sweeps() + " sweeps.");
        }
        return sweeps() >= plan.totalSweeps() ? Optional.of("All " + sweeps() + " sweeps are done.") : Optional.empty();
    }

    void meetTarget(long sweeps) {
        targetMetAt = sweeps;
    }

    /** Forgets everything since the last checkpoint, but for the time that it took. */
    void rollBack() {
        progress = progressAt(saved, plan).setSamplingSeconds(progress.getSamplingSeconds());
        ladder = new Ladder(plan.manifest().getSeed(), saved.header());
    }

    /** Records the worst of the rungs' counter-term fits, and returns a line on it. */
    Optional<String> loaded(List<ReplicaReport> reports) {
        List<CounterTermFit> fits = reports.stream()
                .filter(ReplicaReport::hasFit)
                .map(ReplicaReport::getFit)
                .toList();
        boolean poor = fits.stream().anyMatch(CounterTermFit::getMatters);
        if (poor && !progress.getWarningsList().contains(POOR_FIT)) {
            progress.addWarnings(POOR_FIT);
        }
        Optional<CounterTermFit> worst = fits.stream().max(Comparator.comparingDouble(CounterTermFit::getResidualKt));
        worst.ifPresent(fit -> progress.setCounterTermResidualKt(fit.getResidualKt()));
        return worst.map(fit -> String.format(
                Locale.ROOT,
                "Counter-term residual: %.3f kT of an artefact of %.2f kT, on configurations the fit did not see.%s",
                fit.getResidualKt(),
                fit.getRawKt(),
                poor ? "\nWarning: " + POOR_FIT : ""));
    }

    void beginSweeping() {
        if (firstSweepNanos.isEmpty()) {
            firstSweepNanos = Optional.of(System.nanoTime());
            LoggerFactory.getLogger(RunState.class).info("Sweeping begins.");
        }
    }

    /** Records a segment, and makes the swaps that follow it. */
    void advanced(SweepSegment segment, List<ReplicaReport> reports) {
        progress.setSweeps(segment.until())
                .setSamplingSeconds(earlierSeconds + (System.nanoTime() - firstSweepNanos.orElseThrow()) * 1e-9);
        if (segment.swapRound() > 0) {
            ladder.swap(segment.swapRound(), reports);
        }
        if (segment.diagnoses()) {
            diagnose(reports);
        }
    }

    /** Makes a checkpoint of the replicas' states, and remembers it. */
    Checkpoint save(List<ReplicaReport> reports) {
        diagnose(reports);
        CheckpointHeader header = ladder.places()
                .setRun(plan.manifest().getRun())
                .setProgress(progress())
                .setTargetMet(sweeps() >= targetMetAt)
                .build();
        saved = new Checkpoint(
                header, reports.stream().map(ReplicaReport::getSaved).toList());
        return saved;
    }

    Progress progress() {
        return ladder.count(progress)
                .setStatus(RunStatus.RUN_STATUS_RUNNING)
                .setTotalSweeps(plan.totalSweeps())
                .setKernel(plan.kernel())
                .build();
    }

    private void diagnose(List<ReplicaReport> reports) {
        Map<String, MoveCount> moves = new LinkedHashMap<>();
        double residual = 0;
        for (ReplicaReport report : reports) {
            report.getMovesList().forEach(count -> moves.merge(count.getMove(), count, RunState::sum));
            residual = Math.max(residual, report.getGaussResidual());
        }
        progress.clearMoves().addAllMoves(moves.values()).setGaussResidual(residual);
    }

    private static MoveCount sum(MoveCount a, MoveCount b) {
        return a.toBuilder()
                .setAttempted(a.getAttempted() + b.getAttempted())
                .setAccepted(a.getAccepted() + b.getAccepted())
                .build();
    }
}
