package org.dielmc.cli.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.cli.console.Failures;
import org.dielmc.cli.folder.RunFolder;
import org.dielmc.cli.folder.ScanIdentity;
import org.dielmc.cli.run.Batch;
import org.dielmc.cli.run.Runs;
import org.dielmc.cli.scan.ScanResults.Measured;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RunStatus;
import org.dielmc.proto.ScanRecord;
import org.dielmc.streaming.publishing.ScanPublisher;
import org.jspecify.annotations.Nullable;

/** Collects the state and the results of a scan's points from any thread, and announces the points to analyzers. */
final class ScanBoard implements Batch.Listener<Combinations.Point> {
    /** What is known of one point. */
    private static final class Entry {
        @Nullable
        String run;

        PointStatus status = PointStatus.WAITING;

        @Nullable
        String reason;

        long sweeps;
        boolean complete = true;

        /** Whether this process has done with it, and so has let go of its folder. */
        boolean done;

        @Nullable
        Measured measured;
    }

    private final ScanPlan plan;
    private final Path folder;
    private final ScanIdentity identity;
    private final String kafka;
    private final ScanPublisher publisher;
    private final Map<Combinations.Point, Entry> entries = new LinkedHashMap<>();
    private final List<String> leftOut;
    private RunStatus status = RunStatus.RUN_STATUS_RUNNING;
    private long revision;

    /** Takes up the points that have ended before, so that a restart never blanks the tables. */
    ScanBoard(ScanPlan plan, Path folder, ScanIdentity identity, String kafka, ScanPublisher publisher) {
        this.plan = plan;
        this.folder = folder;
        this.identity = identity;
        this.kafka = kafka;
        this.publisher = publisher;
        Set<String> own = plan.runFiles().keySet();
        leftOut = RunFolder.pointsIn(folder).stream()
                .map(point -> String.valueOf(point.getFileName()))
                .filter(name -> !own.contains(name))
                .toList();
        publisher.send(ScanRecord.newBuilder().setStatus(status).build());
        plan.files().keySet().forEach(point -> entries.put(point, new Entry()));
        plan.files().keySet().forEach(this::reread);
    }

    private Entry entry(Combinations.Point point) {
        return Objects.requireNonNull(entries.get(point));
    }

    /** Reads a point's folder. A run that was killed still says there that it is running, and is waiting here. */
    Optional<Progress> reread(Combinations.Point point) {
        Summary summary;
        try {
            summary = ResultsFolder.read(folder.resolve(point.folderName()));
        } catch (AnalysisException noneYet) {
            return Optional.empty();
        }
        PointStatus stored = PointStatus.of(summary, totalSweeps(point));
        Measured measured = stored == PointStatus.WAITING ? null : ScanResults.measured(plan, point, summary, stored);
        synchronized (this) {
            Entry entry = entry(point);
            entry.run = summary.manifest().getRun();
            entry.sweeps = summary.progress().getSweeps();
            entry.status = stored;
            entry.reason = summary.progress().getStatus() == RunStatus.RUN_STATUS_STOPPED
                            && !summary.progress().getReason().isEmpty()
                    ? summary.progress().getReason()
                    : null;
            entry.complete = summary.coverage().isComplete();
            entry.measured = measured;
            revision++;
        }
        return Optional.of(summary.progress());
    }

    private long totalSweeps(Combinations.Point point) {
        return Objects.requireNonNull(plan.files().get(point)).schedule().sweeps();
    }

    @Override
    public String newId(Combinations.Point point) {
        return identity.newPointId(point.values());
    }

    @Override
    public synchronized void published(Combinations.Point point, String run) {
        entry(point).run = run;
        announce(
                point,
                Progress.newBuilder().setStatus(RunStatus.RUN_STATUS_RUNNING).build());
    }

    @Override
    public synchronized void progress(Combinations.Point point, Progress progress) {
        Entry entry = entry(point);
        entry.status = PointStatus.RUNNING;
        entry.reason = null;
        entry.sweeps = progress.getSweeps();
        if (Summary.isEnd(progress) && entry.run != null) {
            announce(point, progress);
        }
    }

    @Override
    public void ended(Combinations.Point point, Optional<RuntimeException> failure) {
        Optional<Progress> last = reread(point).filter(Summary::isEnd);
        synchronized (this) {
            Entry entry = entry(point);
            entry.done = true;
            failure.ifPresent(cause -> {
                entry.status = PointStatus.FAILED;
                entry.reason = Failures.sentence(cause);
                entry.measured = null;
                revision++;
            });
            last.ifPresent(end -> announce(point, end));
        }
    }

    private void announce(Combinations.Point point, Progress progress) {
        publisher.send(ScanRecord.newBuilder()
                .setRun(Objects.requireNonNull(entry(point).run))
                .setFolder(point.folderName())
                .setStatus(progress.getStatus())
                .setSweeps(progress.getSweeps())
                .build());
    }

    /** Says that no more points will be swept. */
    synchronized void end() {
        Set<PointStatus> states =
                entries.values().stream().map(entry -> entry.status).collect(Collectors.toSet());
        status = states.contains(PointStatus.FAILED)
                ? RunStatus.RUN_STATUS_FAILED
                : states.equals(Set.of(PointStatus.FINISHED))
                        ? RunStatus.RUN_STATUS_FINISHED
                        : RunStatus.RUN_STATUS_STOPPED;
        publisher.send(ScanRecord.newBuilder().setStatus(status).build());
    }

    /**
     * Returns by their runs' IDs the points that have ended with results.
     *
     * @param all false for only those whose analyzers have not all reported
     */
    synchronized Map<String, Combinations.Point> pointsEnded(boolean all) {
        Map<String, Combinations.Point> ended = new HashMap<>();
        entries.forEach((point, entry) -> {
            if (entry.measured != null && entry.run != null && entry.done && (all || !entry.complete)) {
                ended.put(entry.run, point);
            }
        });
        return ended;
    }

    /** Returns whether some point has failed, or has stopped before its time limit. */
    synchronized boolean hasWorkLeft() {
        return entries.values().stream()
                .anyMatch(
                        entry -> entry.status != PointStatus.FINISHED && !Runs.TIME_LIMIT_REACHED.equals(entry.reason));
    }

    /** Returns a number that rises whenever {@link #results} changes. */
    synchronized long revision() {
        return revision;
    }

    synchronized ScanResults results() {
        return new ScanResults(
                plan,
                entries.values().stream()
                        .flatMap(entry -> Stream.ofNullable(entry.measured))
                        .toList());
    }

    synchronized ScanStatus status() {
        List<ScanStatus.Point> points = new ArrayList<>();
        entries.forEach((point, entry) -> {
            Optional<Measured> measured =
                    Optional.ofNullable(entry.measured).filter(earlier -> entry.status != PointStatus.RUNNING);
            points.add(new ScanStatus.Point(
                    point.values(),
                    point.folderName(),
                    entry.run,
                    entry.status,
                    entry.reason,
                    entry.sweeps,
                    totalSweeps(point),
                    measured.filter(each -> !each.converged().contains(false)).isPresent(),
                    measured.isPresent() && entry.complete,
                    measured.map(Measured::warnings).orElse(List.of())));
        });
        return new ScanStatus(
                ScanStatus.FORMAT,
                identity.id(),
                Summary.statusOf(status),
                kafka,
                plan.combinations().keys(),
                points,
                leftOut);
    }
}
