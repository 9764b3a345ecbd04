package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.orchestrator.checkpoint.Checkpoint;
import org.dielmc.orchestrator.checkpoint.CheckpointStore;
import org.dielmc.orchestrator.checkpoint.UnusableCheckpointException;
import org.dielmc.streaming.broker.EmbeddedBroker;
import org.dielmc.streaming.reading.FolderSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.reading.RunSource;
import org.dielmc.testing.Ports;

/**
 * A run of salty chains on two copies of three rungs, for tests that interrupt it. It has no end of its own, so an interruption
 * always lands in mid-run on any machine, and the test picks the total afterwards.
 */
public record SmallRun(Path file, Path folder) {
    /** Swaps follow every snapshot, so any moment is just after one. */
    private static final String RUN_FILE = """
            seed = 5
            box = {size = 8, solvent = "water"}
            species = {water = {permittivity = 80}, polymer = {permittivity = 10.5}}
            chains = [{species = "polymer", length = 10, count = 3}]
            salt = {pairs = 3}
            sampler = {method = "corrected"}
            exchange = {eta = [1.0, 0.9, 0.8], every = 10}
            run = {copies = 2, sweeps = 1e9, measure_every = 10, checkpoint_seconds = 0.5}
            """;

    static SmallRun in(Path parent) throws IOException {
        return new SmallRun(Files.writeString(parent.resolve("small.toml"), RUN_FILE), parent.resolve("run"));
    }

    /** Runs any file to its end and then on to a total, and returns the run's folder. */
    static Path extended(Path file, long total) {
        SmallRun run = new SmallRun(file, file.resolveSibling("run-" + total));
        run.complete();
        run.finishAt(total);
        return run.folder;
    }

    /** Starts a broker in the test's own JVM, which saves each process several seconds. */
    public static EmbeddedBroker outsideBroker(Path data) {
        EmbeddedBroker broker = EmbeddedBroker.start(data);
        broker.ready().join();
        return broker;
    }

    Child start(Object... options) {
        return launch(List.of("run", file, "--out", folder), options);
    }

    Child resume(Object... options) {
        return launch(List.of("resume", folder), options);
    }

    /** Makes the whole run in the test's own JVM. The options must give it an end. */
    Outcome complete(Object... options) {
        return Dielmc.inProcess(Stream.concat(Stream.of("run", file, "--out", folder), Stream.of(options))
                        .toArray())
                .succeeded();
    }

    /** Goes on to the end in the test's own JVM. */
    Outcome finishAt(long total) {
        return Dielmc.inProcess("resume", folder, "--sweeps", total).succeeded();
    }

    /** SIGINT is ignored in the children of a shell's background job, as a build may be, unless it is reset. */
    static Child launch(List<Object> words, Object... options) {
        ProcessBuilder command =
                Dielmc.command(Stream.concat(words.stream(), Stream.of(options)).toArray());
        // An endless run takes all that it is given while a test waits, and the unbroken run must then repeat that
        // work.
        command.environment().merge("DIELMC_JAVA_OPTS", " -XX:ActiveProcessorCount=1", String::concat);
        if (Child.run("env", "--default-signal=INT", "true").status() == 0) {
            command.command().addAll(0, List.of("env", "--default-signal=INT"));
        }
        return Child.start(command);
    }

    JsonNode summary() {
        return Json.summary(folder);
    }

    long sweeps() {
        return summary().path("sweeps").asLong();
    }

    Path latestCheckpoint() {
        return folder.resolve("checkpoints/latest.ckpt");
    }

    /** Returns the sweep of the newest checkpoint, or 0 if there is none, or it was renamed while being read. */
    long checkpointed() {
        try {
            return new CheckpointStore(
                            folder.resolve("checkpoints"), summary().path("run").asText())
                    .load(notice -> {})
                    .map(Checkpoint::sweeps)
                    .orElse(0L);
        } catch (UnusableCheckpointException e) {
            return 0;
        }
    }

    /** Returns a total beyond every snapshot sent so far, of which a killed run's summary may lag any number behind. */
    long totalBeyond(RunSource stream) {
        LongAccumulator newest = new LongAccumulator(Math::max, Math.max(sweeps(), checkpointed()));
        RunReader.replay(stream, summary().path("run").asText(), snapshot -> newest.accumulate(snapshot.getSweeps()));
        return newest.get() + 500;
    }

    RunSource ownStream() {
        return new FolderSource(folder.resolve("kafka"));
    }

    void awaitNewCheckpoint(Child process) {
        long before = checkpointed();
        process.await("a checkpoint after sweep " + before, () -> checkpointed() > before);
    }

    /** Asserts that the finished run's summary is, number for number, that of one never interrupted. */
    void assertEqualsUnbroken(Object... options) {
        SmallRun unbroken = new SmallRun(file, folder.resolveSibling("unbroken"));
        unbroken.complete(
                Stream.concat(Stream.of("--set", "run.sweeps=" + sweeps(), "--threads", 2), Stream.of(options))
                        .toArray());
        assertThat(summary().path("status").asText()).isEqualTo("finished");
        assertThat(summary().at("/rungs/0/observables/rg2.polymer/samples").asLong())
                .isPositive();
        assertThat(summary().at("/exchange/round_trips").asLong()).isPositive();
        assertThat(numbers(summary())).isEqualTo(numbers(unbroken.summary()));
    }

    /** Asserts that a file's run makes round trips when it is extended to a total, and equals one that a worker makes in one go. */
    static void assertExtendsAsUnbrokenOnAWorker(Path file, long total) {
        SmallRun extended = new SmallRun(file, extended(file, total));
        SmallRun unbroken = new SmallRun(file, file.resolveSibling("unbroken"));
        String address = "127.0.0.1:" + Ports.free();
        try (Child worker = Dielmc.start("worker", "--join", address)) {
            unbroken.complete("--set", "run.sweeps=" + total, "--listen", address, "--workers", 1);
            worker.signal("TERM");
        }
        assertThat(extended.summary().at("/exchange/round_trips").asLong()).isPositive();
        assertThat(numbers(extended.summary())).isEqualTo(numbers(unbroken.summary()));
    }

    /** A process killed in mid-record leaves a piece that analyzers count as malformed, so those counts are left out. */
    static String numbers(JsonNode summary) {
        ObjectNode copy = summary.deepCopy();
        copy.path("analyzers").forEach(analyzer -> ((ObjectNode) analyzer).remove("malformed"));
        return copy.without(List.of("run", "kafka", "timing", "version", "kernel"))
                .toPrettyString();
    }
}
