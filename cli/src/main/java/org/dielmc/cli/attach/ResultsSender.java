package org.dielmc.cli.attach;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.dielmc.cli.console.CommandFailedException;
import org.dielmc.proto.Results;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.publishing.RunPublisher;
import org.dielmc.streaming.waiting.StoppedException;

/**
 * Publishes an attached analyzer's results, for a run that has no analyzers of its own. It never holds the analyzer up: while
 * one set of results is on its way, the newest waits and any between are dropped.
 */
final class ResultsSender implements AutoCloseable {
    private static final long MOMENT_SECONDS = 3;

    private final RunPublisher publisher;
    private final AtomicReference<Results> next = new AtomicReference<>();
    private CompletableFuture<Void> latest = CompletableFuture.completedFuture(null);

    ResultsSender(KafkaConnection connection, String run) {
        publisher = RunPublisher.join(connection, run);
    }

    void send(Results results) {
        if (latest.isCompletedExceptionally()) {
            awaitLast();
        }
        if (next.getAndSet(results) == null) {
            latest = latest.thenCompose(sent -> publisher.sendInBackground(Envelopes.of(next.getAndSet(null))));
        }
    }

    /** Waits for the broker to take the last results. */
    void awaitLast() {
        try {
            publisher.await(latest);
        } catch (StreamException | StoppedException e) {
            throw new CommandFailedException("The broker did not take the last results. " + e.getMessage(), e);
        }
    }

    /** Gives the broker a moment to take the last results. */
    void tryLast() {
        latest.copy()
                .completeOnTimeout(null, MOMENT_SECONDS, TimeUnit.SECONDS)
                .exceptionally(failure -> null)
                .join();
    }

    @Override
    public void close() {
        publisher.close();
    }
}
