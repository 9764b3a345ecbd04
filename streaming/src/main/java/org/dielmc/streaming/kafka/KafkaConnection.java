package org.dielmc.streaming.kafka;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.Wait;
import org.dielmc.streaming.waiting.Waits;
import org.jspecify.annotations.Nullable;

/** A broker's address and the client settings (TLS, SASL) that reach it. The settings are never shown or stored. */
public final class KafkaConnection {
    /** How long a broker that does not refuse connections may take to answer. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final Pattern ADDRESS = Pattern.compile("(?:[\\w.-]+|\\[[0-9a-fA-F:.]+]):(\\d{1,5})");
    private static final String ADVICE = " Check the address and, if the broker needs TLS or SASL, --kafka-config.";

    /** Kafka counts the TLS and SASL handshakes as part of connecting, and doubles this after each attempt. */
    private static final Duration FIRST_HANDSHAKE = Duration.ofSeconds(30);

    /** A client then asks again, perhaps of another broker. */
    private static final Duration ONE_REQUEST = PATIENCE.dividedBy(2);

    private static final Duration ONE_ATTEMPT = Duration.ofSeconds(10);
    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(500);

    private final String address;
    private final ClientSettings settings;
    private final Duration patience;
    private final Waits waits;
    private final Duration grace;

    private KafkaConnection(String address, ClientSettings settings, Duration patience, Waits waits, Duration grace) {
        this.address = address;
        this.settings = settings;
        this.patience = patience;
        this.waits = waits;
        this.grace = grace;
    }

    /**
     * Names a broker, without contacting it.
     *
     * @param address {@code host:port}, or several joined by commas
     * @param propertiesFile settings for Kafka's Java clients, and for topics
     * @throws IllegalArgumentException if the address is malformed or the file cannot be read
     */
    public static KafkaConnection of(String address, @Nullable Path propertiesFile) {
        for (String one : address.split(",", -1)) {
            Matcher matcher = ADDRESS.matcher(one.strip());
            if (!matcher.matches() || Integer.parseInt(matcher.group(1)) > 65535) {
                throw new IllegalArgumentException("\"" + address + "\" is not a broker's address: write HOST:PORT.");
            }
        }
        return new KafkaConnection(
                address,
                propertiesFile == null ? ClientSettings.NONE : ClientSettings.load(propertiesFile),
                PATIENCE,
                Waits.logged(),
                Duration.ZERO);
    }

    /** Returns this connection with its waits among others, and with a grace for them to end in after a stop. */
    public KafkaConnection under(Waits others, Duration afterStop) {
        return new KafkaConnection(address, settings, patience, others, afterStop);
    }

    public Waits waits() {
        return waits;
    }

    /** Returns a wait for this broker. */
    public Wait waiting() {
        return waits.of(Awaited.BROKER, "the Kafka broker at " + address).withGrace(grace);
    }

    ClientSettings settings() {
        return settings;
    }

    public String address() {
        return address;
    }

    Duration patience() {
        return patience;
    }

    KafkaConnection withPatience(Duration other) {
        return new KafkaConnection(address, settings, other, waits, grace);
    }

    /** Throws a {@link StreamException} unless the broker answers and accepts this client. A slow one is waited for. */
    public void requireReachable() {
        visit(Duration.ZERO).close();
    }

    /**
     * Connects, and stays connected until closed, which keeps an embedded broker from shutting down.
     *
     * @param absence how long the broker may refuse connections, up to {@link #PATIENCE}
     * @throws StreamException unless the broker answers in time and accepts this client
     */
    public Visit visit(Duration absence) {
        Visit visit = new Visit(absence);
        try {
            visit.greet();
            return visit;
        } catch (RuntimeException e) {
            visit.close();
            throw e;
        }
    }

    /** Tries {@link #visit} again and again, as a service must that starts before its broker's very name resolves. */
    public Visit visitWithin(Duration time) {
        long beganNanos = System.nanoTime();
        try (Wait wait = waiting().noticedAfter(Duration.ZERO)) {
            return retrying(wait, () -> visit(time.compareTo(ONE_ATTEMPT) < 0 ? time : ONE_ATTEMPT), failure -> {
                if (ONE_ATTEMPT.plusNanos(System.nanoTime() - beganNanos).compareTo(time) > 0) {
                    wait.abandon();
                    throw failure;
                }
            });
        }
    }

    /** Repeats a request until it succeeds or {@code onFailure} throws. Meanwhile the wait names the last failure. */
    public static <T> T retrying(Wait wait, Supplier<T> request, Consumer<StreamException> onFailure) {
        while (true) {
            try {
                return request.get();
            } catch (StreamException e) {
                onFailure.accept(e);
                wait.detailed(". " + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""))
                        .pause(BETWEEN_ATTEMPTS);
            }
        }
    }

    /** Makes one request with an admin client of its own. */
    public <T> T ask(Duration absence, Function<Admin, Future<T>> request) {
        try (Visit visit = new Visit(absence)) {
            return visit.ask(request);
        }
    }

    /** Its calls outlast a {@link BrokerWait}, which knows better why there was no answer. */
    Admin admin() {
        return client(
                Admin::create,
                Map.of(
                        "default.api.timeout.ms",
                        (int) patience.plus(ONE_REQUEST).toMillis(),
                        "request.timeout.ms",
                        (int) ONE_REQUEST.toMillis()));
    }

    /** An open connection to the broker. */
    public final class Visit implements AutoCloseable {
        private final Admin admin = admin();
        private final Duration absence;

        private Visit(Duration absence) {
            this.absence = absence;
        }

        private void greet() {
            ask(client -> client.describeCluster().clusterId());
        }

        public <T> T ask(Function<Admin, Future<T>> request) {
            return new BrokerWait(KafkaConnection.this, admin::metrics, absence).until(request.apply(admin));
        }

        @Override
        public void close() {
            closeAtOnce(() -> admin.close(Duration.ZERO));
        }
    }

    /** Makes a client. The settings in {@code required} win over the user's, since correctness rests on them. */
    public <T> T client(Function<Map<String, Object>, T> constructor, Map<String, Object> required) {
        Map<String, Object> all = new HashMap<>();
        all.put("reconnect.backoff.max.ms", 250);
        all.put("retry.backoff.max.ms", 250);
        all.put("enable.metrics.push", false);
        all.put("metric.reporters", "");
        all.put("socket.connection.setup.timeout.ms", FIRST_HANDSHAKE.toMillis());
        all.put("socket.connection.setup.timeout.max.ms", PATIENCE.toMillis());
        all.put("request.timeout.ms", (int) ONE_REQUEST.toMillis());
        all.putAll(settings.ofClients());
        all.put("retries", Integer.MAX_VALUE); // time limits decide when to give up
        all.putAll(required);
        all.put("bootstrap.servers", address);
        try {
            return constructor.apply(all);
        } catch (KafkaException e) {
            throw failure(e);
        }
    }

    /** Closes a client even on an interrupted thread, where Kafka's own close would throw. */
    public static void closeAtOnce(Runnable close) {
        boolean interrupted = Thread.interrupted();
        try {
            close.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Explains a client's failure. The cause is left off, because Kafka's parsers can quote a secret. */
    public StreamException failure(Throwable cause) {
        if (cause instanceof TimeoutException) {
            return silent();
        }
        String reason = StreamException.rootMessage(cause);
        if (settings.ofClients().containsKey("sasl.jaas.config") && isJaasSyntaxError(cause)) {
            reason = "sasl.jaas.config is malformed";
        }
        return new StreamException(
                "Cannot use the Kafka broker at " + address + ": " + reason + (reason.endsWith(".") ? "" : "."));
    }

    StreamException absent() {
        return StreamException.ofAbsence("No Kafka broker answers at " + address + "." + ADVICE);
    }

    StreamException silent() {
        return StreamException.ofAbsence(
                "The Kafka broker at " + address + " has not answered in " + patience.toSeconds() + " s." + ADVICE);
    }

    private static boolean isJaasSyntaxError(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            for (StackTraceElement frame : cause.getStackTrace()) {
                if (frame.getClassName().endsWith(".JaasConfig")) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return address;
    }
}
