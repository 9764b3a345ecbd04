package org.dielmc.analyzers.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.prometheus.client.CollectorRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.TestRun;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.RunStatus;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.Floats;
import org.dielmc.streaming.broker.EmbeddedBroker;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.publishing.RunPublisher;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.FolderSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.reading.RunSource;
import org.dielmc.streaming.waiting.Waits;
import org.dielmc.testing.Await;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** Analyzers against a real broker, on streams with repeats, gaps, garbage and several ends. */
class HostingIT {
    private static final int PER_RUNG = 2000;
    private static final Progress FINISHED = end(RunStatus.RUN_STATUS_FINISHED, PER_RUNG);

    private static Path data;
    private static EmbeddedBroker broker;
    private static BrokerSource live;

    private final TestRun run = TestRun.mixed();
    private final List<Snapshot> snapshots = run.random(PER_RUNG);
    private Manifest manifest;
    private RunPublisher publisher;

    @TempDir
    private Path folder;

    @BeforeAll
    static void startBroker(@TempDir Path directory) {
        data = directory;
        broker = EmbeddedBroker.start(data);
        broker.ready().join();
        live = new BrokerSource(broker.connection());
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void openRun(TestInfo test) {
        run.manifest.setRun(test.getTestMethod().orElseThrow().getName()).setTotalSweeps(10 * PER_RUNG);
        manifest = run.manifest
                .setRetentionBytes(test.getTags().contains("short-retention") ? 1 << 20 : 0)
                .setCopies(test.getTags().contains("copies") ? 2 : 0)
                .build();
        publisher = RunPublisher.open(broker.connection(), manifest);
    }

    @AfterEach
    void closeRun() {
        publisher.close();
    }

    private static Progress end(RunStatus status, int sequence) {
        return Progress.newBuilder()
                .setStatus(status)
                .setSweeps(10L * sequence)
                .setTotalSweeps(10 * PER_RUNG)
                .build();
    }

    private void send(int from, int to) {
        send(snapshots.subList(from, to));
    }

    private void send(List<Snapshot> some) {
        CompletableFuture.allOf(
                        some.stream().map(Envelopes::of).map(publisher::send).toArray(CompletableFuture<?>[]::new))
                .join();
    }

    private void send(Progress progress) {
        publisher.send(Envelopes.of(progress)).join();
    }

    private Summary attach(String out, RunSource source, boolean fromNow, Consumer<Results> listener) {
        Attachment.Options options = new Attachment.Options(fromNow, false, Duration.ofDays(1));
        return new Attachment(Catalog.builtIn().get("field").get(), manifest, source, options, Waits.logged())
                .follow(folder.resolve(out), new CollectorRegistry(), listener);
    }

    private Results attach(String out, RunSource source) {
        return attach(out, source, false, results -> {}).results().get(0);
    }

    private void assertWhole(Results results) {
        assertThat(results.getSnapshots()).isEqualTo(snapshots.size());
        assertThat(results.getMissed()).isZero();
        RungResults.Builder rung = results.getRungs(0).toBuilder().clearEta();
        rung.getObservablesBuilderList().forEach(observable -> observable.clearCaveats()); // A summary adds these.
        assertThat(rung.build()).isEqualTo(run.analyze(results.getAnalyzer(), snapshots));
    }

    @Test
    void repeatsGarbageAndAnEarlierEndChangeNothing() throws IOException {
        send(0, 1501);
        send(end(RunStatus.RUN_STATUS_STOPPED, 750));
        assertThat(attach("restarted", live, false, results -> {}).status()).isEqualTo("stopped");
        try (var raw = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", broker.connection().address(), "enable.idempotence", false),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            for (byte[] value : new byte[][] {null, {}, {-1, -1, 7}}) {
                var unused = raw.send(new ProducerRecord<>(Topic.SNAPSHOTS.of(manifest.getRun()), value));
            }
        }
        Snapshot next = snapshots.get(1502);
        for (Snapshot.Builder bad : List.of(
                next.toBuilder().setRung(2),
                next.toBuilder().addPositions(1),
                next.toBuilder().setSequence(1L << 40),
                next.toBuilder().setContactEnergyKt(Double.NaN),
                next.toBuilder().setLadderEnergiesKt(0, Double.NaN),
                next.toBuilder().setField(Floats.pack(nans())))) {
            publisher.send(Envelopes.of(bad.build())).join();
        }
        send(1000, snapshots.size());
        send(FINISHED);

        Results restarted = attach("restarted", live);
        assertWhole(restarted);
        assertThat(restarted.getMalformed()).isEqualTo(9);
        assertThat(attach("late", live)).isEqualTo(restarted);
        assertThat(attach("offline", new FolderSource(data))).isEqualTo(restarted);

        Path state = folder.resolve("late/analyzers/field.state");
        byte[] bytes = Files.readAllBytes(state);
        bytes[bytes.length / 2] ^= 1;
        Files.write(state, bytes);
        assertThat(attach("late", live)).as("after a damaged state").isEqualTo(restarted);
    }

    private StreamMark mark() {
        return live.mark(manifest.getRun());
    }

    private void replaceTopic() throws Exception {
        publisher.close();
        try (Admin admin =
                Admin.create(Map.of("bootstrap.servers", broker.connection().address()))) {
            String topic = Topic.SNAPSHOTS.of(manifest.getRun());
            admin.deleteTopics(List.of(topic)).all().get();
            Await.until(
                    "the topic to go", () -> !admin.listTopics().names().get().contains(topic));
        }
        publisher = RunPublisher.open(broker.connection(), manifest);
    }

    /** The analyzer is held in its first report until the new topic has grown past its offset. */
    @Test
    void anOffsetDoesNotOutliveItsTopic() throws Exception {
        send(0, 100);
        CompletableFuture<Void> held = new CompletableFuture<>();
        CompletableFuture<Void> let = new CompletableFuture<>();
        CompletableFuture<Summary> summary =
                CompletableFuture.supplyAsync(() -> attach("live", live, false, results -> {
                    if (results.getSnapshots() == 100) {
                        held.complete(null);
                        let.join();
                    }
                }));
        held.join();
        replaceTopic();
        send(100, snapshots.size());
        send(FINISHED);
        let.complete(null);
        assertWhole(summary.join().results().get(0));
    }

    @Test
    void anotherRunWithTheSameIdAndSeedDoesNotTakeOverTheSums() throws Exception {
        send(0, 1000);
        send(end(RunStatus.RUN_STATUS_STOPPED, 500));
        attach("saved", live);
        manifest = manifest.toBuilder().setRunFile("other permittivities").build();
        replaceTopic();
        send(0, 10);
        send(end(RunStatus.RUN_STATUS_FINISHED, 5));
        assertThat(attach("saved", live).getSnapshots()).isEqualTo(10);
    }

    @Test
    void aLiveAnalyzerEndsWhenAnotherRunTakesItsId() throws Exception {
        send(0, 1000);
        CompletableFuture<Void> read = new CompletableFuture<>();
        CompletableFuture<Summary> summary =
                CompletableFuture.supplyAsync(() -> attach("live", live, false, results -> {
                    if (results.getSnapshots() == 1000) {
                        read.complete(null);
                    }
                }));
        read.join();
        manifest = manifest.toBuilder().setRunFile("other permittivities").build();
        replaceTopic();
        send(0, 10);
        send(FINISHED);
        assertThatThrownBy(summary::join).hasMessageContaining("has been replaced");
    }

    private float[] nans() {
        float[] field = new float[3 * run.sites()];
        field[77] = Float.NaN;
        return field;
    }

    @Test
    void fromNowSaysHowManyItMissed() {
        send(0, 1000);
        CompletableFuture<Results> attached = new CompletableFuture<>();
        CompletableFuture<Summary> summary =
                CompletableFuture.supplyAsync(() -> attach("now", live, true, attached::complete));
        attached.join();
        send(1000, snapshots.size());
        send(FINISHED);
        assertThat(summary.join().warnings()).containsExactly("field missed 1000 of 4000 snapshots.");
        assertThat(attach("after", live, true, results -> {}).warnings())
                .containsExactly("field missed 4000 of 4000 snapshots.");
    }

    @Test
    @Tag("short-retention")
    void aRunsOwnAnalyzersSurviveRetentionAndAResume() {
        try (RunAnalysis analysis = RunAnalysis.start(
                folder,
                manifest,
                broker.connection(),
                new CollectorRegistry(),
                CompletableFuture.completedFuture(mark()))) {
            for (int i = 0; i < 3000; i += 200) {
                analysis.awaitRead(mark().end());
                send(i, i + 200);
            }
            analysis.awaitRead(mark().end());
        }
        Await.until("retention to delete the oldest snapshots", () -> oldestSequence() >= 100);
        try (RunAnalysis analysis = RunAnalysis.start(
                folder,
                manifest,
                broker.connection(),
                new CollectorRegistry(),
                CompletableFuture.completedFuture(mark()))) {
            send(2800, snapshots.size());
            send(FINISHED);
            analysis.progress(FINISHED);
            assertThat(ResultsFolder.read(folder).status()).isEqualTo("running");
            assertThat(analysis.finish(FINISHED).results()).hasSize(8).allSatisfy(this::assertWhole);
        }
        assertThat(ResultsFolder.read(folder).status()).isEqualTo("finished");
        Results late = attach("late", live);
        assertThat(late.getMissed()).isGreaterThanOrEqualTo(198).isEqualTo(snapshots.size() - late.getSnapshots());
    }

    private long oldestSequence() {
        long[] oldest = {Long.MAX_VALUE};
        RunReader.replay(
                new FolderSource(data),
                manifest.getRun(),
                snapshot -> oldest[0] = Math.min(oldest[0], snapshot.getSequence()));
        return oldest[0];
    }

    @Test
    void resultsPublishedElsewhereAreMergedAndJudged() {
        manifest = manifest.toBuilder().putTargetError("field.x", 0.1).build();
        try (RunAnalysis analysis = RunAnalysis.merging(
                folder,
                manifest,
                broker.connection(),
                new CollectorRegistry(),
                CompletableFuture.completedFuture(mark()),
                List.of("field"),
                true)) {
            var remote = CompletableFuture.runAsync(() -> attach(
                    "remote",
                    live,
                    false,
                    results -> publisher.send(Envelopes.of(results)).join()));
            publisher
                    .send(Envelopes.of(
                            Results.newBuilder().setAnalyzer("../bad").build()))
                    .join();
            send(0, 40);
            assertThat(analysis.targetMet(200, mark().end())).isFalse();
            send(40, snapshots.size());
            assertThat(analysis.targetMet(10 * PER_RUNG, mark().end())).isTrue();
            send(FINISHED);
            assertThat(analysis.finish(FINISHED).results()).singleElement().satisfies(this::assertWhole);
            remote.join();
        }
    }

    @Test
    void emptyResultsReplaceNoneAndAFailedAnalyzerStopsAPointThatNeedsIt() {
        manifest = manifest.toBuilder().putTargetError("mine", 0.1).build();
        send(0, 40);
        send(end(RunStatus.RUN_STATUS_STOPPED, 20));
        Results whole = attach("remote", live);
        Results empty = whole.toBuilder().clearSnapshots().clearSweeps().build();
        Results failed =
                empty.toBuilder().setAnalyzer("mine").setFailure("It threw.").build();
        Stream.of(whole, empty, failed)
                .forEach(each -> publisher.send(Envelopes.of(each)).join());

        Waits waits = Waits.logged();
        waits.stopAfter(Duration.ofMinutes(1), "The point hung.");
        try (RunAnalysis analysis = RunAnalysis.merging(
                folder,
                manifest,
                broker.connection().under(waits, Duration.ZERO),
                new CollectorRegistry(),
                CompletableFuture.completedFuture(mark()),
                List.of("field", "mine"),
                false)) {
            assertThat(analysis.targetMet(200, mark().end())).isFalse();
            assertThat(waits.stopReason().orElseThrow()).contains("has failed");
        }
        assertThat(ResultsFolder.read(folder).results())
                .extracting(Results::getSnapshots)
                .containsExactly(40L, 0L);
    }

    @Test
    void anAnalyzerThatCannotSaveStopsTheRunWithASentence() throws IOException {
        Files.writeString(folder.resolve("analyzers"), "a file where the folder should be");
        try (RunAnalysis analysis = RunAnalysis.start(
                folder,
                manifest,
                broker.connection(),
                new CollectorRegistry(),
                CompletableFuture.completedFuture(mark()))) {
            send(0, 10);
            send(FINISHED);
            assertThatThrownBy(() -> analysis.finish(FINISHED)).hasMessageStartingWith("Cannot write " + folder);
        }
        assertThat(ResultsFolder.read(folder).status()).isEqualTo("stopped");
    }

    private Summary follow(Analyzer analyzer, String out) {
        return new Attachment(
                        analyzer,
                        manifest,
                        live,
                        new Attachment.Options(false, false, Duration.ofDays(1)),
                        Waits.logged())
                .follow(folder.resolve(out), new CollectorRegistry(), results -> {});
    }

    /** Copy 1's matter never moves. The restart falls between two copies of one rung. */
    @Test
    @Tag("copies")
    void eachCopyCountsOnceAcrossARestartAndAnAnalyzerThatCannotPoolGetsCopyZero() {
        List<Snapshot> all = run.random(100);
        List<Snapshot> sent = all.stream()
                .map(each -> each.getCopy() == 0
                        ? each
                        : each.toBuilder()
                                .clearPositions()
                                .addAllPositions(all.get(1).getPositionsList())
                                .build())
                .toList();
        send(sent.subList(0, 333));
        send(end(RunStatus.RUN_STATUS_STOPPED, 83));
        follow(Catalog.builtIn().get("gyration").get(), "restarted");
        send(sent.subList(300, 400));
        send(end(RunStatus.RUN_STATUS_FINISHED, 100));

        Summary pooled = follow(Catalog.builtIn().get("gyration").get(), "restarted");
        assertThat(pooled.results())
                .isEqualTo(
                        follow(Catalog.builtIn().get("gyration").get(), "whole").results());
        assertThat(pooled.results().get(0).getSnapshots()).isEqualTo(400);
        assertThat(pooled.results().get(0).getMissed()).isZero();
        assertThat(TestRun.estimate(pooled.rung(0), "rg2.A").getConvergence()).isEqualTo(Convergence.CONVERGENCE_STUCK);

        Summary alone = follow(Catalog.builtIn().get("configuration").get(), "alone");
        assertThat(alone.results().get(0).getSnapshots()).isEqualTo(200);
        assertThat(alone.results().get(0).getMissed()).isZero();
        assertThat(alone.rung(1).getConfiguration().getPositionsList())
                .isEqualTo(sent.get(398).getPositionsList());
    }
}
