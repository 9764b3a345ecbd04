package org.dielmc.orchestrator.exchange;

import java.time.Duration;
import java.util.List;
import org.dielmc.orchestrator.plan.RunPlan;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.ReplicaReport;
import org.dielmc.streaming.Salts;

/**
 * Cuts a run into segments.
 *
 * <p>A segment ends at the next swap, check of the target errors or the run's end, all of which the run file fixes. It ends
 * sooner if it would take so long, or bring so many snapshots, that the run could not stop promptly. Those extra cuts
 * depend on timing, and do not change the trajectory.
 */
final class SegmentPlanner {
    private static final Duration SEGMENT_TIME = Duration.ofMillis(200);

    /** A round trip to a worker costs some 7 ms of CPU, so a segment may take a tenth of the time since the start, up to this. */
    private static final Duration LATER_SEGMENT_TIME = Duration.ofSeconds(1);

    /** The coordinator spends some 0.25 ms on each replica between segments, so many replicas need longer ones. */
    private static final Duration SEGMENT_TIME_PER_REPLICA = Duration.ofMillis(5);

    private static final Duration DIAGNOSIS_INTERVAL = Duration.ofSeconds(1);
    private static final long SEGMENT_BYTES = 2 << 20;
    private static final int MAX_GROWTH = 4;

    /** The target errors are first checked after this many snapshots, and then each time the run is a fifth longer. */
    private static final long FIRST_CHECK_SNAPSHOTS = 200;

    private final RunPlan plan;
    private final long longest;
    private final long begunNanos = System.nanoTime();
    private long length = 1;
    private long diagnoseAtNanos = System.nanoTime();

    SegmentPlanner(RunPlan plan) {
        this.plan = plan;
        Manifest manifest = plan.manifest();
        double sites = (double) manifest.getBox(0) * manifest.getBox(1) * manifest.getBox(2);
        double bytesPerSweep = (100 + 12.0 * (double) Salts.mostBodies(manifest)) / manifest.getMeasureEvery()
                + (manifest.getFieldEvery() == 0 ? 0 : 12 * sites / manifest.getFieldEvery());
        double bytes = Math.min(SEGMENT_BYTES, manifest.getRetentionBytes() / 8.0 / plan.replicas());
        longest = Math.max(1, (long) (bytes / bytesPerSweep));
    }

    SweepSegment next(long from) {
        long every = plan.manifest().getExchangeEvery();
        long swap = plan.rungs() > 1 ? roundAfter(from / every) * every : Long.MAX_VALUE;
        long check = plan.stopAtTarget() ? checkAfter(from) : Long.MAX_VALUE;
        long until = Math.min(Math.min(from + length, plan.totalSweeps()), Math.min(swap, check));
        long now = System.nanoTime();
        boolean diagnoses = now - diagnoseAtNanos >= 0;
        if (diagnoses) {
            diagnoseAtNanos = now + DIAGNOSIS_INTERVAL.toNanos();
        }
        return new SweepSegment(from, until, until == swap ? swap / every : 0, until == check, diagnoses);
    }

    /**
     * Learns the replicas' pace from the segment that has just ended. Time spent on messages does not count, since shorter
     * segments would only add to it.
     *
     * @param load replicas for each thread on the busiest host
     */
    void completed(SweepSegment segment, List<ReplicaReport> reports, double load) {
        double nanos = reports.stream()
                .mapToLong(ReplicaReport::getSweepNanos)
                .average()
                .orElseThrow();
        double nanosPerSweep = Math.max(1, load) * nanos / (segment.until() - segment.from());
        long segmentNanos = Math.max(
                Math.max(SEGMENT_TIME.toNanos(), plan.replicas() * SEGMENT_TIME_PER_REPLICA.toNanos()),
                Math.min(LATER_SEGMENT_TIME.toNanos(), (System.nanoTime() - begunNanos) / 10));
        long timely = (long) (segmentNanos / nanosPerSweep);
        length = Math.max(1, Math.min(timely, Math.min(longest, MAX_GROWTH * length)));
    }

    /** Two rungs have no odd pair, so their replicas need not meet in every other round. */
    private long roundAfter(long round) {
        return plan.rungs() == 2 && round % 2 == 1 ? round + 2 : round + 1;
    }

    /** Returns whether the target errors are checked at a sweep. */
    boolean checksAt(long sweeps) {
        return plan.stopAtTarget() && sweeps > 0 && checkAfter(sweeps - 1) == sweeps;
    }

    private long checkAfter(long sweeps) {
        long every = plan.manifest().getMeasureEvery();
        long snapshots = FIRST_CHECK_SNAPSHOTS;
        while (snapshots * every <= sweeps) {
            snapshots += snapshots / 5;
        }
        return snapshots * every;
    }
}
