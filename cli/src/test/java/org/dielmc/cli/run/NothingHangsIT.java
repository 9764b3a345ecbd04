package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dielmc.cli.harness.Dielmc.metric;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartitionInfo;
import org.dielmc.cli.folder.WaitFile;
import org.dielmc.cli.harness.Brokers;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.broker.EmbeddedBroker;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.publishing.RunPublisher;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.testing.Await;
import org.dielmc.testing.Ports;
import org.dielmc.testing.Relay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Real processes that are made to wait. Each wait is named, and ends. */
@Execution(ExecutionMode.CONCURRENT)
@Order(Project.SLOW)
class NothingHangsIT {
    private static final String SHORT_RETENTION = "--set=run.retention_mb=1";

    private static EmbeddedBroker shared;
    private static String kafka;

    @TempDir
    Path temporary;

    private SmallRun run;

    @BeforeAll
    static void startBroker(@TempDir Path folder) {
        shared = SmallRun.outsideBroker(folder);
        kafka = "--kafka=" + shared.connection().address();
    }

    @AfterAll
    static void stopBroker() {
        shared.close();
    }

    @BeforeEach
    void writeRunFile() throws IOException {
        run = SmallRun.in(temporary);
    }

    private void awaitNamedWait(Child process, String awaited, String words) throws IOException {
        process.await("the notice", () -> process.err().contains(words));
        process.await(
                "status to show it",
                () -> Dielmc.inProcess("status", run.folder()).out().contains(words));
        assertThat(metric(process, "dielmc_waiting_seconds\\{run=\"[^\"]+\",awaited=\"" + awaited + "\",}"))
                .isPositive();
    }

    private Child attach(String analyzer, String broker, Object... options) {
        return SmallRun.launch(
                List.of(
                        "analyze",
                        analyzer,
                        broker,
                        "--run",
                        run.summary().path("run").asText(),
                        "--out",
                        temporary.resolve(analyzer),
                        "--publish"),
                options);
    }

    @Test
    void aTargetWhoseAnalyzerIsAbsent() throws IOException {
        try (Child first = run.start(kafka, "--external-analyzers", "--set=run.target_error={'rg2.polymer'=1}")) {
            awaitNamedWait(first, "analyzers", "Waiting for the analyzers to report rg2.polymer at sweep 2000");
            first.signal("TERM");
            assertThat(first.finish().succeeded().out()).contains("SIGTERM");
        }
        assertThat(run.checkpointed()).isEqualTo(2000);
        assertThat(Dielmc.inProcess("status", run.folder()).succeeded().out()).doesNotContain("Waiting");
        try (Child second = run.resume("--external-analyzers");
                Child analyzer = attach("gyration", kafka, "--stay")) {
            assertThat(second.finish().succeeded().out()).contains("The target errors were met");
        }
    }

    @Test
    void theTimeLimitEndsAWaitForWorkersAndOneForTheBroker() throws IOException {
        String limit = "--set=run.max_seconds=1";
        try (Child alone = run.start(kafka, limit, "--listen", "127.0.0.1:" + Ports.free())) {
            assertThat(alone.finish().succeeded().out()).contains("time limit");
        }
        try (Relay mute = new Relay();
                Child unanswered = run.start("--continue", limit, "--kafka", mute.address())) {
            assertThat(unanswered.finish().exitedWith(1).err())
                    .contains("The time limit was reached. Gave up waiting for the Kafka broker");
        }
    }

    @Test
    void aBrokerThatIsKilledAndThenFrozenUnderAShortRetention() throws Exception {
        Path noRetries = Files.writeString(temporary.resolve("client.properties"), "retries=0");
        try (Brokers brokers = new Brokers(temporary.resolve("brokers"), 1)) {
            String own = "--kafka=" + brokers.address();
            try (Child first = run.start("--continue", own, "--kafka-config", noRetries, SHORT_RETENTION)) {
                run.awaitNewCheckpoint(first);
                try (Child analyzer = attach("contacts", own, "--wait", 6)) {
                    analyzer.await("results", () -> Files.exists(temporary.resolve("contacts/results/contacts.pb")));
                    brokers.node(0).kill();
                    assertThat(analyzer.finish().exitedWith(1).err()).contains("The broker has been away");
                }
                awaitNamedWait(first, "broker", "Waiting for the Kafka broker at " + brokers.address());
                brokers.restart(0);
                run.awaitNewCheckpoint(first);
                first.await("the news", () -> first.err().contains("No longer waiting for the Kafka broker"));
                first.await("no wait", () -> WaitFile.read(run.folder()).isEmpty());
                brokers.node(0).signal("STOP");
                awaitNamedWait(first, "broker", "Waiting for the Kafka broker at " + brokers.address());
                first.signal("TERM");
                assertThat(first.finish().exitedWith(1).err())
                        .contains("Stopped by SIGTERM. Gave up waiting for the Kafka broker", "dielmc resume");
            }
            brokers.node(0).signal("CONT");
            finishAsIfUnbroken(brokers);
        }
    }

    private void finishAsIfUnbroken(Brokers brokers) {
        run.finishAt(run.totalBeyond(new BrokerSource(KafkaConnection.of(brokers.address(), null))));
        run.assertEqualsUnbroken(kafka);
    }

    @Test
    void theLeaderOfThreeBrokersIsKilled() throws Exception {
        Path settings = Files.write(
                temporary.resolve("client.properties"),
                List.of("topic.replication.factor=3", "topic.min.insync.replicas=2"));
        try (Brokers brokers = new Brokers(temporary.resolve("brokers"), 3);
                Admin admin = Admin.create(
                        Map.of("bootstrap.servers", brokers.address(), "default.api.timeout.ms", 600_000))) {
            Await.until(
                    "three brokers", () -> admin.describeCluster().nodes().get().size() == 3);
            try (Child first =
                    run.start("--kafka", brokers.address(), "--kafka-config", settings, "--run-id", "three")) {
                run.awaitNewCheckpoint(first);
                String topic = "dielmc.three.snapshots";
                TopicPartitionInfo partition = admin.describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic)
                        .partitions()
                        .get(0);
                assertThat(partition.replicas()).hasSize(3);
                brokers.node(partition.leader().id()).kill();
                run.awaitNewCheckpoint(first);
                run.awaitNewCheckpoint(first);
                first.signal("TERM");
                first.finish().succeeded();
            }
            finishAsIfUnbroken(brokers);
        }
    }

    /** It is also made to look like a scan's point, whose stream would be in the folder above. */
    @Test
    void aRunThatOutgrewItsRetentionLosesItsStreamAndItsAnalyzers() throws IOException {
        run.complete(SHORT_RETENTION, "--set=run.sweeps=3000", "--set=run.field_every=10");
        assertThat(RunReader.hasItsStart(
                        run.ownStream(), run.summary().path("run").asText()))
                .isFalse();
        Child.run("rm", "-r", run.folder().resolve("kafka"), run.folder().resolve("analyzers"))
                .succeeded();
        Path record = run.folder().resolve("run.properties");
        Files.writeString(record, Files.readString(record).replace("kafka_folder=", "kafka_folder=../"));
        assertThat(run.finishAt(3500).out()).contains("finished", "gyration missed 1800 of 2100");
        assertThat(temporary.resolve("kafka")).doesNotExist();
        assertThat(Dielmc.inProcess("export", run.folder(), "--only", "csv")
                        .succeeded()
                        .err())
                .contains("begin at sweep 3010", "without its earlier stream")
                .doesNotContain("retention");
    }

    @Test
    void aRoundOfFieldsIsLargerThanTheRetention() {
        Outcome outcome = run.complete(
                kafka,
                SHORT_RETENTION,
                "--set=box.size=44",
                "--set=sampler.method=maggs",
                "--set=exchange.eta=[1,0.9,0.8,0.7,0.6,0.5,0.4]",
                "--set=run={sweeps=10, measure_every=1, field_every=1, retention_mb=1}");
        assertThat(outcome.err()).contains("the broker will keep");
        assertThat(run.summary().path("analyzers"))
                .hasSize(6)
                .allMatch(each -> each.path("snapshots").asLong() == 70);
    }

    /** The state takes 10.6 MB, and the link carries 20 Mbit/s. */
    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "It needs 127.0.0.2")
    void aSlowLinkCarriesAStateOnce() throws IOException {
        try (Relay link = new Relay(2)) {
            link.limitRate(2_500_000);
            link.forwardTo(link.address());
            try (Child worker = SmallRun.launch(
                            List.of("worker", "--once", "--join", link.address(), "--listen", "127.0.0.1:0"));
                    Child coordinator = run.start(
                            kafka,
                            "--listen",
                            link.address(),
                            "--bind",
                            "127.0.0.1",
                            "--set=box.size=96",
                            "--set=sampler.method=maggs",
                            "--set=exchange.eta=[1]",
                            "--set=run={sweeps=2, measure_every=2, field_every=0}")) {
                coordinator.await("the end", () -> link.sent() > 12_000_000 || !coordinator.isAlive());
                assertThat(link.sent()).isBetween(10_600_000L, 12_000_000L);
                coordinator.finish().succeeded();
                worker.finish().succeeded();
            }
        }
    }

    @Test
    void anAnalyzersOffsetDoesNotOutliveItsTopic() throws Exception {
        run.complete(kafka, "--run-id=anew", "--set=run.sweeps=500");
        Object[] analyze = {"analyze", "contacts", kafka, "--run=anew", "--out", temporary.resolve("contacts")};
        Dielmc.inProcess(analyze).succeeded();
        try (Admin admin =
                Admin.create(Map.of("bootstrap.servers", shared.connection().address()))) {
            admin.deleteTopics(List.of("dielmc.anew.snapshots")).all().get();
        }
        assertThat(run.finishAt(2000).out()).doesNotContain("missed");
        assertThat(Dielmc.inProcess(analyze).succeeded().out())
                .contains("2000 of 2000")
                .doesNotContain("missed");
    }

    @Test
    void anUnreadableRunDoesNotHideTheOthers() {
        Manifest good = Manifest.newBuilder()
                .setFormat(1)
                .setRun("z-good")
                .addAllBox(List.of(4, 4, 4))
                .addEta(1)
                .setMeasureEvery(1)
                .build();
        for (Manifest manifest : List.of(
                good,
                good.toBuilder().setRun("later").setFormat(99).build(),
                good.toBuilder()
                        .setRun("new-physics")
                        .setFormat(4)
                        .addFeatures("magnets")
                        .build(),
                good.toBuilder().setRun("torn").clearBox().build())) {
            RunPublisher.open(shared.connection(), manifest).close();
        }
        Outcome runs = Dielmc.inProcess("runs", kafka).succeeded();
        assertThat(runs.out()).containsPattern("(?s)later +unreadable.*torn +unreadable.*z-good +running");
        assertThat(runs.err()).contains("format 99", "can read magnets", "malformed");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "Others do not enforce the limit")
    void aRunFitsUnderABatchQueuesLimitOnAddressSpace() {
        ProcessBuilder command =
                Dielmc.optimized("run", Project.knownCase("tiny"), "--out", run.folder(), "--set=run.sweeps=200");
        command.command().addAll(0, List.of("sh", "-c", "ulimit -v $LIMIT && exec \"$@\"", "sh"));
        command.directory(temporary.toFile()).environment().put("LIMIT", "1000000");
        assertThat(Child.run(command).exitedWith(1).err()).contains("ulimit -v");
        command.environment().put("LIMIT", "4000000");
        assertThat(Child.run(command).succeeded().out()).contains("finished");
    }
}
