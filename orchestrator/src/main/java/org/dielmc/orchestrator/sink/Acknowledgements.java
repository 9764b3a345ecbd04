package org.dielmc.orchestrator.sink;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Counts the records that have been offered, sent to the broker, and acknowledged by it, all in one order. */
final class Acknowledgements {
    /** By the count of records that each waits for. */
    private final Map<Long, CompletableFuture<Long>> waiters = new HashMap<>();

    private long offered;
    private long sent;
    private long received;
    private long offset;

    synchronized void offered(int records) {
        offered += records;
    }

    synchronized void sent() {
        sent++;
    }

    synchronized void received(long nextOffset) {
        received++;
        offset = nextOffset;
        CompletableFuture<Long> waiter = waiters.remove(received);
        if (waiter != null) {
            waiter.complete(offset);
        }
    }

    /** Completes with the offset after every record offered so far, once they have been acknowledged. */
    synchronized CompletionStage<Long> allOffered() {
        return first(offered);
    }

    /** Likewise for those sent so far. */
    synchronized CompletionStage<Long> allSent() {
        return first(sent);
    }

    private CompletionStage<Long> first(long count) {
        return received == count
                ? CompletableFuture.completedFuture(offset)
                : waiters.computeIfAbsent(count, key -> new CompletableFuture<>());
    }

    synchronized boolean areDue() {
        return received < sent;
    }
}
