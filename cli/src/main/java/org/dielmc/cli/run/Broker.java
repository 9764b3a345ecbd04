package org.dielmc.cli.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.streaming.KafkaConnection;
import org.dielmc.streaming.StreamException;
import org.dielmc.streaming.broker.EmbeddedBroker;

/**
 * The Kafka broker that runs publish to, whether it is in this process or not.
 *
 * @param ready completes when it takes requests
 * @param failure completes with a sentence if an embedded one cannot go on
 */
record Broker(
        KafkaConnection connection, CompletableFuture<?> ready, CompletableFuture<String> failure, Runnable shutdown)
        implements AutoCloseable {
    /** How long an embedded broker stays up for analyzers in other processes to read the run's end. */
    private static final Duration READER_PATIENCE = Duration.ofSeconds(60);

    /** Starts a broker in the background. */
    static Broker embedded(Path data) {
        EmbeddedBroker broker = EmbeddedBroker.start(data);
        return new Broker(broker.connection(), broker.ready(), broker.failure(), () -> {
            broker.awaitReaders(READER_PATIENCE);
            broker.close();
        });
    }

    static Broker outside(KafkaConnection connection) {
        return new Broker(connection, CompletableFuture.completedFuture(null), new CompletableFuture<>(), () -> {});
    }

    /**
     * Returns a connection to an outside broker that has just answered.
     *
     * @param patient whether to keep trying until {@code stop} completes, as a service must when it starts first
     */
    static KafkaConnection reach(
            BrokerChoice.Outside choice, boolean patient, CompletableFuture<String> stop, Consumer<String> notices) {
        KafkaConnection connection = BadInputException.checked(
                () -> KafkaConnection.of(choice.address(), choice.settings().orElse(null)));
        String told = "";
        while (true) {
            try {
                connection.requireReachable(stop::isDone);
                return connection;
            } catch (StreamException e) {
                if (!patient || stop.isDone()) {
                    throw e;
                } else if (!told.equals(e.getMessage())) {
                    told = String.valueOf(e.getMessage());
                    notices.accept(told + " Waiting for it.");
                }
                LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            }
        }
    }

    @Override
    public void close() {
        shutdown.run();
    }
}
