package org.dielmc.orchestrator.exchange;

import java.time.Duration;
import java.util.Optional;
import org.dielmc.orchestrator.plan.RunPlan;

/** The things that a run does by the wall clock. None of them changes its results. */
final class Timetable {
    private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(1);
    private static final Duration NOTICEABLE_STALL = Duration.ofSeconds(15);

    /** Long enough for an embedded broker to start on a busy machine, and within the time that a pod is given. */
    private static final Duration PATIENCE_WHEN_STOPPING = Duration.ofSeconds(100);

    private final RunPlan plan;
    private final long startedNanos = System.nanoTime();
    private long checkpointedNanos = startedNanos;
    private long publishedNanos = startedNanos;
    private Optional<Long> stoppingNanos = Optional.empty();
    private boolean stallNoticed;

    Timetable(RunPlan plan) {
        this.plan = plan;
    }

    boolean isPastTimeLimit() {
        return plan.timeLimit().filter(limit -> hasPassed(limit, startedNanos)).isPresent();
    }

    boolean isCheckpointDue() {
        return hasPassed(plan.checkpointInterval(), checkpointedNanos);
    }

    void checkpointed() {
        checkpointedNanos = System.nanoTime();
    }

    /** Returns true once in each interval. */
    boolean takeProgressTurn() {
        boolean due = hasPassed(PROGRESS_INTERVAL, publishedNanos);
        if (due) {
            publishedNanos = System.nanoTime();
        }
        return due;
    }

    void stopping() {
        stoppingNanos = stoppingNanos.or(() -> Optional.of(System.nanoTime()));
    }

    /** A run waits for its broker for ever, unless it has been told to stop. */
    boolean givesUpOn(Duration stall) {
        return stall.compareTo(PATIENCE_WHEN_STOPPING) > 0
                && stoppingNanos
                        .filter(since -> hasPassed(PATIENCE_WHEN_STOPPING, since))
                        .isPresent();
    }

    /** Returns a sentence when the broker goes away, and another when it is back. */
    Optional<String> newsOf(Duration stall) {
        boolean stalled = stall.compareTo(NOTICEABLE_STALL) > 0;
        if (stalled == stallNoticed) {
            return Optional.empty();
        }
        stallNoticed = stalled;
        return Optional.of(stalled ? "Waiting for the Kafka broker." : "The Kafka broker is answering.");
    }

    private static boolean hasPassed(Duration time, long sinceNanos) {
        return Duration.ofNanos(System.nanoTime() - sinceNanos).compareTo(time) >= 0;
    }
}
