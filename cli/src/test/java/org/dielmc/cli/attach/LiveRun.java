package org.dielmc.cli.attach;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;

/** A run in a process of its own, which goes on until it is stopped. */
record LiveRun(Child process, Path folder) implements AutoCloseable {
    static final String RUN_FILE = "src/test/resources/attach.toml";
    static final String ID = "live";

    static LiveRun start(Path folder, Object... options) {
        LiveRun run = new LiveRun(
                Dielmc.start(join(options, "run", RUN_FILE, "--out", folder, "--run-id", ID, "--threads", 1)), folder);
        try {
            run.process.await("the first results", () -> snapshots(folder, "gyration") > 0);
            return run;
        } catch (AssertionError e) {
            run.close();
            throw e;
        }
    }

    /** Returns how many snapshots an analyzer has reported in a folder's summary. */
    static long snapshots(Path folder, String analyzer) {
        return Json.summary(folder)
                .path("analyzers")
                .path(analyzer)
                .path("snapshots")
                .asLong();
    }

    static Object[] join(Object[] last, Object... first) {
        return Stream.concat(Stream.of(first), Stream.of(last)).toArray();
    }

    JsonNode summary() {
        return Json.summary(folder);
    }

    String kafka() {
        return summary().get("kafka").asText();
    }

    Child attach(String analyzer, Path out, Object... options) {
        return Dielmc.start(
                join(options, "analyze", analyzer, "--kafka", kafka(), "--run", ID, "--out", out, "--wait", 1_000_000));
    }

    @Override
    public void close() {
        process.close();
    }
}
