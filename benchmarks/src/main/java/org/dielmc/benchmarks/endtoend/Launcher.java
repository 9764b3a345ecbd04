package org.dielmc.benchmarks.endtoend;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dielmc.benchmarks.Workloads;

/** Runs {@code ./dielmc} as a user does, in folders under a scratch folder. */
final class Launcher {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int POLL_MILLIS = 20;

    private final String program;
    private final Path scratch;
    private int runs;

    Launcher(String program, Path scratch) {
        this.program = program;
        this.scratch = scratch;
    }

    Path nextFolder() {
        return scratch.resolve("run-" + runs++);
    }

    private Process start(Path file, List<String> overrides, Path folder, Path cache, String... options)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(program, "run", file.toString(), "--out", folder.toString()));
        overrides.forEach(override -> command.addAll(List.of("--set", override)));
        command.addAll(List.of(options));
        return launch(command, "last.log", cache);
    }

    /** Starts any command. The log keeps the output of those that nothing wraps. */
    Process start(List<String> wrapper, List<String> arguments) throws IOException {
        return launch(
                Stream.of(wrapper, List.of(program), arguments)
                        .flatMap(List::stream)
                        .toList(),
                wrapper.isEmpty() ? "last.log" : "wrapped.log",
                scratch.resolve("cache"));
    }

    private Process launch(List<String> command, String log, Path cache) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve(log).toFile());
        builder.environment().put("DIELMC_CACHE", cache.toString());
        return builder.start();
    }

    void finish(Process process) throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw new IOException("dielmc failed: " + Files.readString(scratch.resolve("last.log")));
        }
    }

    /** Returns the finished run's summary. */
    JsonNode run(String system, List<String> overrides) throws IOException, InterruptedException {
        return run(Workloads.path(system), overrides);
    }

    /** As {@link #run(String, List)}, with one copy. The key is taken out, since not every version knows it. */
    JsonNode runOneCopy(Path file, List<String> overrides) throws IOException, InterruptedException {
        Path single = scratch.resolve(file.getFileName());
        Files.writeString(single, Files.readString(file).replaceAll("(?m)^copies\\b.*$", ""));
        return run(single, overrides);
    }

    private JsonNode run(Path file, List<String> overrides) throws IOException, InterruptedException {
        Path folder = nextFolder();
        finish(start(file, overrides, folder, scratch.resolve("cache")));
        return JSON.readTree(folder.resolve("summary.json").toFile());
    }

    /** How long a run sampled, and how long it took from the command to its report and to its exit. */
    record Ends(double samplingSeconds, double reportSeconds, double exitSeconds) {}

    Ends time(Path file, List<String> overrides, int threads) throws IOException, InterruptedException {
        Path folder = nextFolder();
        long begun = System.currentTimeMillis();
        finish(start(file, overrides, folder, scratch.resolve("cache"), "--threads", Integer.toString(threads)));
        long ended = System.currentTimeMillis();
        return new Ends(
                samplingSeconds(JSON.readTree(folder.resolve("summary.json").toFile())),
                (Files.getLastModifiedTime(folder.resolve("report.html")).toMillis() - begun) / 1e3,
                (ended - begun) / 1e3);
    }

    Ends timeInitFile(List<String> overrides) throws IOException, InterruptedException {
        Path file = scratch.resolve("init.toml");
        if (!Files.exists(file)) {
            finish(start(List.of(), List.of("init", file.toString())));
        }
        return time(file, overrides, Runtime.getRuntime().availableProcessors());
    }

    double secondsToAnalyzeLastRun(String python) throws IOException, InterruptedException {
        Path file = Files.writeString(scratch.resolve("trivial.py"), python);
        Path run = scratch.resolve("run-" + (runs - 1));
        long begun = System.nanoTime();
        finish(start(
                List.of(),
                List.of(
                        "analyze",
                        file.toString(),
                        "--run",
                        run.toString(),
                        "--out",
                        nextFolder().toString())));
        return (System.nanoTime() - begun) / 1e9;
    }

    static double samplingSeconds(JsonNode summary) {
        return summary.path("timing").path("sampling_seconds").asDouble();
    }

    /** Returns the time from the command until the run's log says that sweeping begins. */
    double secondsToFirstSweep(String system, boolean cached) throws IOException, InterruptedException {
        Path folder = nextFolder();
        Path log = folder.resolve("dielmc.log");
        long begun = System.nanoTime();
        Process process = start(
                Workloads.path(system),
                List.of("run.sweeps=100"),
                folder,
                scratch.resolve(cached ? "cache" : "cache-" + runs));
        while (process.isAlive() && !(Files.exists(log) && Files.readString(log).contains("Sweeping begins."))) {
            Thread.sleep(POLL_MILLIS);
        }
        double seconds = (System.nanoTime() - begun) / 1e9;
        finish(process);
        return seconds;
    }
}
