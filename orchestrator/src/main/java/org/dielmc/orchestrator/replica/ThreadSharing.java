package org.dielmc.orchestrator.replica;

import java.time.Duration;
import java.util.function.IntSupplier;
import org.dielmc.engine.parallel.Cores;

/**
 * How a host's replicas share its threads. Neither part changes a result.
 *
 * @param replicas how many the host has
 */
record ThreadSharing(Cores cores, IntSupplier replicas) {
    private static final Duration SHORT_TURN = Duration.ofMillis(4);
    private static final Duration WHOLE_SEGMENT = Duration.ofNanos(Long.MAX_VALUE);

    /** With more replicas for each thread, little time is idle at a segment's end, and turns would only cost them their caches. */
    private static final int MOST_TAKING_TURNS = 8;

    /** Returns how long a replica keeps its thread. Three that took whole segments on two threads would idle one for half the time. */
    Duration turn() {
        int count = replicas.getAsInt();
        int threads = cores.threads();
        return count > threads && count % threads != 0 && count < MOST_TAKING_TURNS * threads
                ? SHORT_TURN
                : WHOLE_SEGMENT;
    }
}
