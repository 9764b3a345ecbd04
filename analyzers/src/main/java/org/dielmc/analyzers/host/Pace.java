package org.dielmc.analyzers.host;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Spaces out a recurring chore so that it takes a hundredth of the time, or up to a sixth if that avoids a long wait.
 * In a process that follows many runs, their chores together take about as much time as those of four.
 */
final class Pace {
    private static final int USUAL_REST_FACTOR = 100;
    private static final int LEAST_REST_FACTOR = 5;
    private static final long LONG_WAIT_NANOS = Duration.ofSeconds(10).toNanos();

    private static final long LONGEST_SHARED_REST_NANOS = Duration.ofSeconds(30).toNanos();
    private static final int RUNS_AT_FULL_PACE = 4;

    /** Results change ever more slowly, so even a cheap chore rests for a tenth of the time since the start, up to this. */
    private static final long LATER_REST_NANOS = Duration.ofSeconds(3).toNanos();

    /** The runs that this process follows now. Each {@link ResultsBoard} counts itself. */
    static final AtomicInteger RUNS = new AtomicInteger();

    private final long leastNanos;
    private final long begunNanos = System.nanoTime();
    private long dueNanos;

    Pace(Duration first, Duration least) {
        leastNanos = least.toNanos();
        dueNanos = System.nanoTime() + first.toNanos();
    }

    boolean isDue() {
        return System.nanoTime() - dueNanos >= 0;
    }

    /** Does the chore now, due or not. */
    void run(Runnable chore) {
        long start = System.nanoTime();
        chore.run();
        long end = System.nanoTime();
        long cost = end - start;
        long rest = Math.max(
                leastNanos, Math.min(USUAL_REST_FACTOR * cost, Math.max(LONG_WAIT_NANOS, LEAST_REST_FACTOR * cost)));
        long shared = Math.min(LONGEST_SHARED_REST_NANOS, rest * RUNS.get() / RUNS_AT_FULL_PACE);
        long later = Math.min(LATER_REST_NANOS, (end - begunNanos) / 10);
        dueNanos = end + Math.max(rest, Math.max(shared, later));
    }
}
