package org.dielmc.streaming.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Wait;
import org.dielmc.streaming.waiting.Waits;
import org.slf4j.LoggerFactory;

/** A real one-node Kafka broker in this process, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final Set<EmbeddedBroker> RUNNING = ConcurrentHashMap.newKeySet();
    private static final long SHUTDOWN_SECONDS = KafkaConnection.PATIENCE.toSeconds();

    static {
        // Kafka halts the JVM when its disk fails. The run must instead stop with a message.
        Exit.Procedure report = (status, message) -> RUNNING.forEach(EmbeddedBroker::reportFatalError);
        Exit.setHaltProcedure(report);
        Exit.setExitProcedure(report);
    }

    private final Path directory;
    private final KafkaConnection connection;
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final CompletableFuture<String> failure = new CompletableFuture<>();
    private final CompletableFuture<Void> closing = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();

    private EmbeddedBroker(Path directory, int port) {
        this.directory = directory;
        connection = KafkaConnection.of(BrokerSettings.HOST + ":" + port, null);
    }

    /**
     * Starts a broker in the background, with the data that {@code directory} holds, if any. It takes the port it had
     * before if that is free, so that attached analyzers find a resumed run.
     */
    public static EmbeddedBroker start(Path directory) {
        return start(directory, Map.of());
    }

    /** Starts a broker with some of Kafka's own settings changed. */
    static EmbeddedBroker start(Path directory, Map<String, String> changes) {
        Path absolute = directory.toAbsolutePath().normalize();
        Path portFile = absolute.resolve("port");
        Map<String, String> settings;
        EmbeddedBroker broker;
        try (ServerSocket client = bindPreferring(portFile);
                ServerSocket controller = bind(0)) {
            Files.createDirectories(absolute);
            Files.writeString(portFile, Integer.toString(client.getLocalPort()));
            settings = BrokerSettings.of(nameForKafka(absolute), client.getLocalPort(), controller.getLocalPort());
            broker = new EmbeddedBroker(
                    Path.of(settings.getOrDefault(BrokerSettings.DIRECTORY, "")), client.getLocalPort());
        } catch (IOException e) {
            throw cannotStart(absolute, e);
        }
        settings.putAll(changes);
        Thread thread = new Thread(() -> broker.serve(settings), "embedded-broker");
        thread.setDaemon(true);
        thread.start();
        return broker;
    }

    /** Kafka splits its directory setting at commas, so a path with one is given through a link. */
    private static String nameForKafka(Path directory) throws IOException {
        if (!directory.toString().contains(",")) {
            return directory.toString();
        }
        Path temporary = Files.createTempDirectory("dielmc");
        temporary.toFile().deleteOnExit();
        Path link = temporary.resolve("kafka");
        Files.createSymbolicLink(link, directory).toFile().deleteOnExit();
        return link.toString();
    }

    private static ServerSocket bindPreferring(Path portFile) throws IOException {
        try {
            return bind(Integer.parseInt(Files.readString(portFile)));
        } catch (IOException | IllegalArgumentException e) {
            return bind(0);
        }
    }

    private static ServerSocket bind(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getAllByName(BrokerSettings.HOST)[0]);
    }

    private void serve(Map<String, String> settings) {
        RUNNING.add(this);
        try {
            formatIfNew();
            KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
            try {
                server.startup();
                ready.complete(null);
                closing.join();
            } finally {
                server.shutdown();
            }
        } catch (Exception | InternalError e) { // A full disk under a mapped file is an InternalError.
            fail(cannotStart(directory, e));
        } finally {
            RUNNING.remove(this);
            closed.complete(null);
        }
    }

    private void formatIfNew() throws Exception {
        if (!Files.exists(directory.resolve("meta.properties"))) {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(BrokerSettings.NODE_ID)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(directory.toString()))
                    .setMetadataLogDirectory(directory.toString())
                    .setControllerListenerName(BrokerSettings.CONTROLLER_LISTENER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        }
    }

    private static StreamException cannotStart(Path directory, Throwable cause) {
        return new StreamException(
                "Cannot start the Kafka broker in " + directory + ": " + StreamException.rootMessage(cause) + ".",
                cause);
    }

    private void reportFatalError() {
        fail(new StreamException("The Kafka broker cannot write to " + directory + ". Is the disk full?"));
    }

    private void fail(StreamException cause) {
        ready.completeExceptionally(cause);
        failure.complete(String.valueOf(cause.getMessage()));
    }

    /** Returns how to reach the broker, which is known before it is ready. */
    public KafkaConnection connection() {
        return connection;
    }

    /** Completes when the broker takes requests, or with a {@link StreamException} if it cannot start. */
    public CompletableFuture<Void> ready() {
        return ready.copy();
    }

    /** Completes with a sentence for the user if the broker cannot start or go on, as on a full disk. */
    public CompletableFuture<String> failure() {
        return failure.copy();
    }

    /** Waits, for at most {@code limit}, until no client is connected. Close this process's own clients first. */
    public void awaitReaders(Duration limit, Waits waits) {
        Wait wait = waits.of(Awaited.ANALYZERS, "attached analyzers")
                .detailed(" to read the run's end")
                .withGrace(Wait.SHORT_GRACE);
        try (wait) {
            // An analyzer that is attaching opens a few clients in turn, with no connection for a moment between them.
            for (int quiet = 0; quiet < 6 && wait.waited().compareTo(limit) < 0 && !failure.isDone(); ) {
                quiet = ConnectionCounter.connections(directory.toString()) == 0 ? quiet + 1 : 0;
                wait.pause(Duration.ofMillis(50));
            }
        } catch (StoppedException e) {
            LoggerFactory.getLogger(EmbeddedBroker.class).warn("{}", e.getMessage());
        }
    }

    @Override
    public void close() {
        closing.complete(null);
        closed.copy()
                .completeOnTimeout(null, failure.isDone() ? 1 : SHUTDOWN_SECONDS, TimeUnit.SECONDS)
                .join();
    }
}
