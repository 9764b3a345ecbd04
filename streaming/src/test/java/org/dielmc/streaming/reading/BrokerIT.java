package org.dielmc.streaming.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.ActorSystem;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RunStatus;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.Floats;
import org.dielmc.streaming.broker.EmbeddedBroker;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.publishing.RunPublisher;
import org.dielmc.streaming.waiting.Waits;
import org.dielmc.testing.Await;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Publishing and reading through a real broker. */
class BrokerIT {
    private static final int EDGE = 48;

    private static Path data;
    private static EmbeddedBroker broker;

    @BeforeAll
    static void start(@TempDir Path folder) {
        data = folder.resolve("é, a comma");
        broker = EmbeddedBroker.start(data);
        broker.ready().join();
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static Manifest manifest(String run, long retentionBytes) {
        return Manifest.newBuilder()
                .setFormat(1)
                .setRun(run)
                .addAllBox(List.of(EDGE, EDGE, EDGE))
                .addEta(1)
                .setMeasureEvery(10)
                .setRetentionBytes(retentionBytes)
                .build();
    }

    /** A field of this box takes 1.3 MB, more than Kafka allows in a record. */
    private static Snapshot snapshot(long sequence, boolean withField) {
        float[] field = new float[withField ? 3 * EDGE * EDGE * EDGE : 0];
        Arrays.fill(field, (float) sequence);
        return Snapshot.newBuilder()
                .setEta(1)
                .setSequence(sequence)
                .setSweeps(10 * sequence)
                .setField(Floats.pack(field))
                .build();
    }

    private static List<Snapshot> replay(RunSource source, String run) {
        List<Snapshot> snapshots = new ArrayList<>();
        RunReader.replay(source, run, snapshots::add);
        return snapshots;
    }

    @Test
    void runsNeverMixAndTheFolderGivesWhatTheBrokerGives() {
        List<Snapshot> sent = LongStream.rangeClosed(1, 300)
                .mapToObj(i -> snapshot(i, i % 100 == 0))
                .toList();
        Progress progress = Progress.newBuilder()
                .setStatus(RunStatus.RUN_STATUS_RUNNING)
                .setSweeps(7)
                .build();
        List<Envelope> envelopes = new ArrayList<>(List.of(Envelopes.of(progress)));
        sent.forEach(snapshot -> envelopes.add(Envelopes.of(snapshot)));
        envelopes.add(200, envelopes.get(100)); // as after a resume
        ActorSystem system = ActorSystem.create();
        try (RunPublisher one = RunPublisher.open(broker.connection(), manifest("a-b", 0));
                RunPublisher other = RunPublisher.open(broker.connection(), manifest("a", 0))) {
            other.send(Envelopes.of(snapshot(999, false))).join();
            List<Long> acknowledged = Source.from(envelopes)
                    .via(one.flow(system))
                    .runWith(Sink.seq(), system)
                    .toCompletableFuture()
                    .join();
            assertThat(acknowledged)
                    .hasSameSizeAs(envelopes)
                    .isSorted()
                    .endsWith(new BrokerSource(broker.connection()).mark("a-b").end());
        } finally {
            system.terminate();
        }
        BrokerSource live = new BrokerSource(broker.connection());
        for (RunSource source : List.of(live, new FolderSource(data))) {
            assertThat(source.runs()).contains("a", "a-b");
            assertThat(replay(source, "a-b")).isEqualTo(sent);
            assertThat(replay(source, "a")).containsExactly(snapshot(999, false));
        }
        assertThat(new FolderSource(data).mark("a").id())
                .isEqualTo(live.mark("a").id())
                .isNotEqualTo(live.mark("a-b").id());
        assertThat(RunReader.hasItsStart(live, "a")).isTrue();
        assertThat(RunReader.progress(live, "a-b")).contains(progress);
        assertThat(RunReader.progress(live, "a")).isEmpty();
    }

    @Test
    void retentionBoundsTheDiskAndKeepsTheManifestAndTheNewest() {
        long retention = 4 << 20;
        try (RunPublisher publisher = RunPublisher.open(broker.connection(), manifest("kept", retention))) {
            LongStream.rangeClosed(1, 15)
                    .forEach(
                            i -> publisher.send(Envelopes.of(snapshot(i, true))).join());
        }
        Path partition = data.resolve("dielmc.kept.snapshots-0");
        Await.until(
                "retention to delete the oldest segments",
                () -> FolderSource.list(partition).stream()
                                .mapToLong(file -> file.toFile().length())
                                .sum()
                        <= 2 * retention);
        assertThat(replay(new BrokerSource(broker.connection()), "kept"))
                .hasSizeBetween(3, 6)
                .endsWith(snapshot(15, true));
        assertThat(RunReader.hasItsStart(new FolderSource(data), "kept")).isFalse();
    }

    @Test
    void aTornOrDamagedLogFileCostsOnlyItsOwnRecords(@TempDir Path copy) throws IOException {
        try (RunPublisher publisher = RunPublisher.open(broker.connection(), manifest("torn", 0))) {
            LongStream.rangeClosed(1, 4)
                    .forEach(i ->
                            publisher.send(Envelopes.of(snapshot(i, false))).join());
        }
        String segment = "dielmc.torn.snapshots-0/00000000000000000000.log";
        byte[] bytes = Files.readAllBytes(data.resolve(segment));
        bytes[bytes.length / 2 - 3] ^= 1;
        Files.createDirectories(copy.resolve(segment).getParent());
        Files.write(copy.resolve(segment), Arrays.copyOf(bytes, bytes.length - 1));
        List<TopicReader.Entry> entries = new ArrayList<>();
        try (TopicReader reader = new FolderSource(copy).open("torn", Topic.SNAPSHOTS, 0)) {
            while (!reader.atEnd()) {
                entries.addAll(reader.poll());
            }
        }
        assertThat(entries)
                .extracting(entry -> entry.envelope().getSnapshot().getSequence())
                .containsExactly(1L, 3L);
        assertThat(entries).extracting(TopicReader.Entry::malformedBefore).containsExactly(0L, 1L);
    }

    @Test
    void whileTheBrokerIsAwayThePublisherWaitsAndThenLosesNothing() {
        KafkaConnection connection = broker.connection();
        try (RunPublisher publisher = RunPublisher.open(connection, manifest("away", 0))) {
            publisher.send(Envelopes.of(snapshot(1, false))).join();
            broker.close();
            CompletableFuture<Void> sent = CompletableFuture.runAsync(
                    () -> publisher.send(Envelopes.of(snapshot(2, true))).join());
            assertThatThrownBy(() -> connection.visit(Duration.ofMillis(500)))
                    .hasMessageStartingWith("No Kafka broker answers at " + connection.address());
            assertThat(sent).isNotDone();
            broker = EmbeddedBroker.start(data);
            sent.join();
        }
        assertThat(replay(new BrokerSource(connection), "away")).containsExactly(snapshot(1, false), snapshot(2, true));
    }

    @Test
    void nothingLandsAfterARecordThatWasRefused(@TempDir Path folder) throws IOException {
        Path settings = Files.writeString(folder.resolve("client.properties"), "topic.max.message.bytes=300000");
        KafkaConnection connection = KafkaConnection.of(broker.connection().address(), settings);
        try (RunPublisher publisher = RunPublisher.open(connection, manifest("refused", 0))) {
            publisher.send(Envelopes.of(snapshot(1, false))).join();
            Snapshot large = snapshot(2, false).toBuilder()
                    .setField(Floats.pack(new float[100_000]))
                    .build();
            CompletableFuture<Void> refused = publisher.send(Envelopes.of(large));
            assertThatThrownBy(() -> LongStream.rangeClosed(3, 1000)
                            .mapToObj(i -> publisher.send(Envelopes.of(snapshot(i, false))))
                            .toList()
                            .forEach(CompletableFuture::join))
                    .hasMessageContaining("larger than");
            assertThatThrownBy(refused::join).hasMessageContaining("larger than");
        }
        assertThat(replay(new BrokerSource(connection), "refused")).containsExactly(snapshot(1, false));
    }

    @Test
    void theBrokerWaitsForAReaderButNotForEver() {
        CompletableFuture<Void> patient;
        try (KafkaConnection.Visit visit = broker.connection().visit(Duration.ofMinutes(1))) {
            patient = CompletableFuture.runAsync(() -> broker.awaitReaders(Duration.ofDays(1), Waits.logged()));
            broker.awaitReaders(Duration.ofSeconds(1), Waits.logged());
            assertThat(patient).isNotDone();
        }
        patient.join();
    }

    @Test
    void malformedAddressesAndIdsAreRefusedByName() {
        assertThatThrownBy(() -> KafkaConnection.of("localhost", null)).hasMessageContaining("HOST:PORT");
        assertThatThrownBy(() -> KafkaConnection.of("localhost:70000", null)).hasMessageContaining("HOST:PORT");
        assertThatThrownBy(() -> KafkaConnection.of("localhost:1", data.resolve("absent")))
                .hasMessageContaining("absent");
        assertThatThrownBy(() -> Topic.SNAPSHOTS.of("../a")).hasMessageContaining("not a run ID");
    }
}
