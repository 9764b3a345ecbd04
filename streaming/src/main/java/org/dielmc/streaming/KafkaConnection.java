package org.dielmc.streaming;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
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

    private final String address;
    private final Map<String, String> settings;
    private final Duration patience;

    private KafkaConnection(String address, Map<String, String> settings, Duration patience) {
        this.address = address;
        this.settings = settings;
        this.patience = patience;
    }

    /**
     * Names a broker, without contacting it.
     *
     * @param address {@code host:port}, or several joined by commas
     * @param propertiesFile settings for Kafka's Java clients
     * @throws IllegalArgumentException if the address is malformed or the file cannot be read
     */
    public static KafkaConnection of(String address, @Nullable Path propertiesFile) {
        for (String one : address.split(",", -1)) {
            Matcher matcher = ADDRESS.matcher(one.strip());
            if (!matcher.matches() || Integer.parseInt(matcher.group(1)) > 65535) {
                throw new IllegalArgumentException("\"" + address + "\" is not a broker's address: write HOST:PORT.");
            }
        }
        return new KafkaConnection(address, propertiesFile == null ? Map.of() : load(propertiesFile), PATIENCE);
    }

    private static Map<String, String> load(Path file) {
        Properties properties = new Properties();
        try {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            properties.load(new StringReader(text.replace("\uFEFF", "")));
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException("Cannot read Kafka client settings from " + file + ".", e);
        }
        Map<String, String> settings = new HashMap<>();
        properties.stringPropertyNames().forEach(key -> settings.put(key, properties.getProperty(key)));
        return settings;
    }

    public String address() {
        return address;
    }

    Duration patience() {
        return patience;
    }

    KafkaConnection withPatience(Duration other) {
        return new KafkaConnection(address, settings, other);
    }

    /** Throws a {@link StreamException} unless the broker answers and accepts this client. A slow one is waited for. */
    public void requireReachable() {
        requireReachable(() -> false);
    }

    /** Does the same, but also throws once {@code stopped} is true. */
    public void requireReachable(BooleanSupplier stopped) {
        try (Visit visit = new Visit(Duration.ZERO, stopped)) {
            visit.greet();
        }
    }

    /**
     * Connects, and stays connected until closed, which keeps an embedded broker from shutting down.
     *
     * @param absence how long the broker may refuse connections, up to {@link #PATIENCE}
     * @throws StreamException unless the broker answers in time and accepts this client
     */
    public Visit visit(Duration absence) {
        Visit visit = new Visit(absence, () -> false);
        try {
            visit.greet();
            return visit;
        } catch (RuntimeException e) {
            visit.close();
            throw e;
        }
    }

    /** Makes one request with an admin client of its own. */
    <T> T ask(Duration absence, Function<Admin, Future<T>> request) {
        try (Visit visit = new Visit(absence, () -> false)) {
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
        private final BooleanSupplier stopped;

        private Visit(Duration absence, BooleanSupplier stopped) {
            this.absence = absence;
            this.stopped = stopped;
        }

        private void greet() {
            ask(client -> client.describeCluster().clusterId());
        }

        <T> T ask(Function<Admin, Future<T>> request) {
            return new BrokerWait(KafkaConnection.this, admin::metrics, absence).until(request.apply(admin), stopped);
        }

        @Override
        public void close() {
            closeAtOnce(() -> admin.close(Duration.ZERO));
        }
    }

    /** Makes a client. The settings in {@code required} win over the user's, since correctness rests on them. */
    <T> T client(Function<Map<String, Object>, T> constructor, Map<String, Object> required) {
        Map<String, Object> all = new HashMap<>();
        all.put("reconnect.backoff.max.ms", 250);
        all.put("retry.backoff.max.ms", 250);
        all.put("enable.metrics.push", false);
        all.put("metric.reporters", "");
        all.put("socket.connection.setup.timeout.ms", FIRST_HANDSHAKE.toMillis());
        all.put("socket.connection.setup.timeout.max.ms", PATIENCE.toMillis());
        all.put("request.timeout.ms", (int) ONE_REQUEST.toMillis());
        all.putAll(settings);
        all.putAll(required);
        all.put("bootstrap.servers", address);
        try {
            return constructor.apply(all);
        } catch (KafkaException e) {
            throw failure(e);
        }
    }

    /** Closes a client even on an interrupted thread, where Kafka's own close would throw. */
    static void closeAtOnce(Runnable close) {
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
    StreamException failure(Throwable cause) {
        if (cause instanceof TimeoutException) {
            return silent();
        }
        String reason = StreamException.rootMessage(cause);
        if (settings.containsKey("sasl.jaas.config") && isJaasSyntaxError(cause)) {
            reason = "sasl.jaas.config is malformed";
        }
        return new StreamException(
                "Cannot use the Kafka broker at " + address + ": " + reason + (reason.endsWith(".") ? "" : "."));
    }

    StreamException absent() {
        return new StreamException("No Kafka broker answers at " + address + "." + ADVICE);
    }

    StreamException silent() {
        return new StreamException(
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
