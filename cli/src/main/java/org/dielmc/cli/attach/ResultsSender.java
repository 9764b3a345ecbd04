package org.dielmc.cli.attach;

import java.util.concurrent.CompletableFuture;
import org.dielmc.cli.console.CommandFailedException;
import org.dielmc.proto.Results;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.KafkaConnection;
import org.dielmc.streaming.RunPublisher;
import org.dielmc.streaming.StreamException;

/** Publishes an attached analyzer's results, for a run that has no analyzers of its own. */
final class ResultsSender implements AutoCloseable {
    private final RunPublisher publisher;
    private CompletableFuture<Void> latest = CompletableFuture.completedFuture(null);

    ResultsSender(KafkaConnection connection, String run) {
        publisher = RunPublisher.join(connection, run);
    }

    void send(Results results) {
        if (latest.isCompletedExceptionally()) {
            latest.join();
        }
        latest = publisher.send(Envelopes.of(results));
    }

    /** Waits for the broker to take the last results. */
    @Override
    public void close() {
        try (publisher) {
            publisher.await(latest);
        } catch (StreamException e) {
            throw new CommandFailedException("The broker did not take the last results. " + e.getMessage(), e);
        }
    }
}
