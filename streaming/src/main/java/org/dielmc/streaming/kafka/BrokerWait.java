package org.dielmc.streaming.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.dielmc.streaming.waiting.Wait;

/**
 * One wait for a broker's answer, which tells a broker that is slow from one that is absent.
 *
 * <p>Kafka's clients retry both alike, and report both as a time-out. But a slow broker keeps its connections, whereas
 * an absent one, or one that expects TLS, loses a client several a second. So absence is judged by counting lost
 * connections, which no slowness of either side can fake.
 */
public final class BrokerWait implements AutoCloseable {
    private static final long POLL_MILLIS = 100;

    /** More than a client can lose to its own time-outs within {@link KafkaConnection#PATIENCE}. */
    private static final int LOSSES_OF_AN_ABSENT_BROKER = 8;

    private final KafkaConnection connection;
    private final Supplier<Map<MetricName, ? extends Metric>> metrics;
    private final Duration absence;
    private final Wait wait;
    private final long lostBefore;
    private long lost;

    /**
     * Begins a wait.
     *
     * @param metrics those of the client that is waiting
     * @param absence how long the broker may refuse connections
     */
    public BrokerWait(
            KafkaConnection connection, Supplier<Map<MetricName, ? extends Metric>> metrics, Duration absence) {
        this.connection = connection;
        this.metrics = metrics;
        this.absence = absence;
        wait = connection.waiting();
        lostBefore = closedConnections();
    }

    /** Returns the answer and ends the wait. Throws a {@link StreamException} on a failure, or as {@link #check} does. */
    public <T> T until(Future<T> answer) {
        try (wait) {
            while (true) {
                try {
                    return answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    check();
                }
            }
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw cause instanceof StreamException worded ? worded : connection.failure(cause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StreamException("Interrupted while waiting for the Kafka broker at " + connection + ".", e);
        }
    }

    /** Throws a {@link StreamException} if it is time to give up, and yields to a stop. Call it often while there is no answer. */
    public void check() {
        long lostBeforeNow = lost;
        lost = closedConnections() - lostBefore;
        boolean absent = lost >= LOSSES_OF_AN_ABSENT_BROKER;
        wait.detailed(absent ? "" : ", which is slow to answer").check();
        Duration waited = wait.waited();
        if ((absent && lost > lostBeforeNow && waited.compareTo(absence) >= 0)
                || waited.compareTo(connection.patience()) > 0) {
            wait.abandon();
            throw absent ? connection.absent() : connection.silent();
        }
    }

    @Override
    public void close() {
        wait.close();
    }

    /** A connection that is refused counts as closed. */
    private long closedConnections() {
        return metrics.get().entrySet().stream()
                .filter(entry -> entry.getKey().name().equals("connection-close-total"))
                .mapToLong(entry -> ((Number) entry.getValue().metricValue()).longValue())
                .sum();
    }
}
