package org.dielmc.analyzers.host;

import java.time.Duration;

/** Spaces out a recurring chore so that it takes a hundredth of the time, or up to a sixth if that avoids a long wait. */
final class Pace {
    private static final int USUAL_REST_FACTOR = 100;
    private static final int LEAST_REST_FACTOR = 5;
    private static final long LONG_WAIT_NANOS = Duration.ofSeconds(10).toNanos();

    private final long leastNanos;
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
        long rest = Math.min(USUAL_REST_FACTOR * cost, Math.max(LONG_WAIT_NANOS, LEAST_REST_FACTOR * cost));
        dueNanos = end + Math.max(leastNanos, rest);
    }
}
