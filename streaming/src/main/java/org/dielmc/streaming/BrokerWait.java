package org.dielmc.streaming;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One wait for a broker's answer, which tells a broker that is slow from one that is absent.
 *
 * <p>Kafka's clients retry both alike, and report both as a time-out. But a slow broker keeps its connections, whereas
 * an absent one, or one that expects TLS, loses a client several a second. So absence is judged by counting lost
 * connections, which no slowness of either side can fake.
 */
final class BrokerWait {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerWait.class);
    private static final Duration NOTICEABLE = Duration.ofSeconds(5);
    private static final long POLL_MILLIS = 100;

    /** More than a client can lose to its own time-outs within {@link KafkaConnection#PATIENCE}. */
    private static final int LOSSES_OF_AN_ABSENT_BROKER = 8;

    private final KafkaConnection connection;
    private final Supplier<Map<MetricName, ? extends Metric>> metrics;
    private final Duration absence;
    private final long beganNanos = System.nanoTime();
    private final long lostBefore;
    private long lost;
    private long lostNanos = beganNanos;
    private boolean noticed;

    /**
     * Begins a wait.
     *
     * @param metrics those of the client that is waiting
     * @param absence how long the broker may refuse connections
     */
    BrokerWait(KafkaConnection connection, Supplier<Map<MetricName, ? extends Metric>> metrics, Duration absence) {
        this.connection = connection;
        this.metrics = metrics;
        this.absence = absence;
        lostBefore = closedConnections();
    }

    /** Returns the answer, or throws a {@link StreamException} on a failure, on giving up, or once {@code stopped}. */
    <T> T until(Future<T> answer, BooleanSupplier stopped) {
        while (true) {
            try {
                return answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                check();
                if (stopped.getAsBoolean()) {
                    throw new StreamException("Stopped while waiting for the Kafka broker at " + connection + ".");
                }
            } catch (ExecutionException e) {
                Throwable cause = e.getCause() == null ? e : e.getCause();
                throw cause instanceof StreamException worded ? worded : connection.failure(cause);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new StreamException("Interrupted while waiting for the Kafka broker at " + connection + ".", e);
            }
        }
    }

    /** Throws a {@link StreamException} if it is time to give up. Call it often while there is no answer. */
    void check() {
        long now = System.nanoTime();
        Duration waited = Duration.ofNanos(now - beganNanos);
        long lostByNow = closedConnections() - lostBefore;
        if (lostByNow > lost) {
            lost = lostByNow;
            lostNanos = now;
            if (lost >= LOSSES_OF_AN_ABSENT_BROKER && waited.compareTo(absence) >= 0) {
                throw connection.absent();
            }
        }
        if (waited.compareTo(connection.patience()) > 0) {
            throw lost >= LOSSES_OF_AN_ABSENT_BROKER ? connection.absent() : connection.silent();
        } else if (!noticed && now - lostNanos > NOTICEABLE.toNanos()) {
            noticed = true;
            LOG.warn("Waiting for the Kafka broker at {}, which is slow to answer.", connection);
        }
    }

    /** A connection that is refused counts as closed. */
    private long closedConnections() {
        return metrics.get().entrySet().stream()
                .filter(entry -> entry.getKey().name().equals("connection-close-total"))
                .mapToLong(entry -> ((Number) entry.getValue().metricValue()).longValue())
                .sum();
    }
}
