package org.dielmc.cli.harness;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.dielmc.testing.Ports;

/** A Kafka cluster on loopback whose nodes are processes, so that they can be frozen and killed. */
public final class Brokers implements AutoCloseable {
    private static final String SETTINGS = """
            process.roles=broker,controller
            listener.security.protocol.map=CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT
            inter.broker.listener.name=CLIENT
            controller.listener.names=CONTROLLER
            auto.create.topics.enable=false
            broker.session.timeout.ms=4000
            broker.heartbeat.interval.ms=500
            initial.broker.registration.timeout.ms=600000
            log.cleaner.dedupe.buffer.size=2097152
            log.initial.task.delay.ms=1000
            log.retention.check.interval.ms=1000
            """;

    private final Path folder;
    private final List<String> addresses = new ArrayList<>();
    private final List<Child> nodes = new ArrayList<>();

    /** Starts the nodes, and does not wait for them. */
    public Brokers(Path folder, int count) throws Exception {
        this.folder = Files.createDirectories(folder);
        List<String> controllers = new ArrayList<>();
        for (int node = 0; node < count; node++) {
            addresses.add("127.0.0.1:" + Ports.free());
            controllers.add("127.0.0.1:" + Ports.free());
        }
        String voters = IntStream.range(0, count)
                .mapToObj(node -> node + "@" + controllers.get(node))
                .collect(Collectors.joining(","));
        String cluster = Uuid.randomUuid().toString();
        for (int node = 0; node < count; node++) {
            String data = folder.resolve("data-" + node).toString();
            Files.write(
                    settings(node),
                    List.of(
                            SETTINGS,
                            "node.id=" + node,
                            "log.dirs=" + data,
                            "listeners=CLIENT://" + addresses.get(node) + ",CONTROLLER://" + controllers.get(node),
                            "controller.quorum.voters=" + voters));
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(node)
                    .setClusterId(cluster)
                    .setDirectories(List.of(data))
                    .setMetadataLogDirectory(data)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
            nodes.add(launch(node));
        }
    }

    private Path settings(int node) {
        return folder.resolve(node + ".properties");
    }

    private Child launch(int node) {
        return Child.start(Child.command(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                Project.LAUNCHER.getParent().resolveSibling("lib") + "/*",
                "kafka.Kafka",
                settings(node)));
    }

    public String address() {
        return String.join(",", addresses);
    }

    public Child node(int node) {
        return nodes.get(node);
    }

    /** Kills a node, if it is alive, and starts it again. */
    public Child restart(int node) {
        nodes.get(node).kill();
        nodes.set(node, launch(node));
        return nodes.get(node);
    }

    @Override
    public void close() {
        nodes.forEach(Child::close);
    }
}
