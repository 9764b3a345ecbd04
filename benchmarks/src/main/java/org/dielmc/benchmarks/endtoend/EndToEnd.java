package org.dielmc.benchmarks.endtoend;

import static org.dielmc.benchmarks.Workloads.with;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dielmc.benchmarks.Workloads;

/** Measures what a user pays for, through the real command. Its arguments name the rows; the default is all. */
public final class EndToEnd {
    private static final List<String> ROWS = List.of(
            "memory",
            "start-up",
            "short-run",
            "pipeline",
            "replicas",
            "large",
            "large-run",
            "exact",
            "chain",
            "solution",
            "python",
            "workers",
            "coordinator",
            "systems");
    private static final String BASELINE = "baseline";
    private static final String TWO_RUNGS = "exchange.eta=[1.0,0.9]";
    private static final String SINGLE_SITE = "sampler.moves=single-site";
    private static final int STARTS = 5;

    private final Launcher launcher;

    private EndToEnd(Launcher launcher) {
        this.launcher = launcher;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> rows = arguments.length == 0 ? ROWS : List.of(arguments);
        if (!ROWS.containsAll(rows)) {
            System.err.println("The rows are " + String.join(", ", ROWS) + ".");
            System.exit(2);
        }
        Launcher launcher = launcher("./dielmc");
        launcher.run("polymer-salt", List.of("run.sweeps=10")); // builds, and fits the counter-term
        for (String row : rows) {
            new EndToEnd(launcher).measure(row);
        }
    }

    private static Launcher launcher(String program) throws IOException {
        return new Launcher(program, Files.createTempDirectory(Path.of("benchmarks", "target"), "runs-"));
    }

    private void measure(String row) throws IOException, InterruptedException {
        switch (row) {
            case "memory" -> memory();
            case "start-up" -> startUp();
            case "short-run" -> WholeRuns.shortRun(versions());
            case "pipeline" -> WholeRuns.pipeline(launcher);
            case "replicas" -> replicas();
            case "large" -> LargeBox.measureAll();
            case "large-run" -> WholeRuns.largeRun(versions());
            case "exact" -> exact();
            case "chain" -> chain();
            case "solution" -> solution();
            case "python" -> python();
            case "workers", "coordinator" -> Scans.measure(launcher, row);
            default -> systems();
        }
    }

    /** Returns this version, and then the one that {@code DIELMC_BASELINE} names, if any. */
    private Map<String, Launcher> versions() throws IOException {
        Map<String, Launcher> versions = new LinkedHashMap<>(Map.of("now", launcher));
        baseline().ifPresent(earlier -> versions.put(BASELINE, earlier));
        return versions;
    }

    private static Optional<Launcher> baseline() throws IOException {
        String earlier = System.getenv("DIELMC_BASELINE");
        return earlier == null ? Optional.empty() : Optional.of(launcher(earlier));
    }

    private void systems() throws IOException, InterruptedException {
        Optional<Launcher> baseline = baseline();
        for (RealSystem system : RealSystem.ALL) {
            system.measure(launcher, baseline);
        }
    }

    private static void memory() {
        for (int edge : new int[] {64, 128}) {
            System.out.printf(
                    "memory: %.0f bytes a site at L = %d%n",
                    BareEngine.bytesPerSite(Workloads.polymerSalt(edge, -0.5)), edge);
        }
    }

    private void startUp() throws IOException, InterruptedException {
        for (boolean cached : new boolean[] {true, false}) {
            double[] seconds = new double[STARTS];
            for (int i = 0; i < STARTS; i++) {
                seconds[i] = launcher.secondsToFirstSweep("polymer-salt", cached);
            }
            Arrays.sort(seconds);
            System.out.printf(
                    "start-up: %.2f s %s (median of %d; slowest %.2f s)%n",
                    LargeBox.median(seconds), cached ? "cached" : "with one fit", STARTS, seconds[STARTS - 1]);
        }
    }

    private void replicas() throws IOException, InterruptedException {
        WholeRuns.replicas("now", launcher, List.of("run.copies=2", TWO_RUNGS));
        Optional<Launcher> baseline = baseline();
        if (baseline.isPresent()) {
            WholeRuns.replicas(BASELINE, baseline.get(), List.of(TWO_RUNGS));
        }
    }

    private void python() throws IOException, InterruptedException {
        int snapshots = 40_000;
        launcher.run("polymer-salt", List.of("run.sweeps=" + snapshots, "run.measure_every=1", "run.field_every=10"));
        double seconds =
                launcher.secondsToAnalyzeLastRun("def measure(frame):\n    return {'x': frame.positions[0, 0]}\n");
        System.out.printf("python: %.0f snapshots a second, start-up included%n", snapshots / seconds);
    }

    private void exact() throws IOException, InterruptedException {
        List<String> exact = List.of("sampler.method=exact", "run.measure_every=1");
        String energy = "energy.electrostatic";
        SampleRate batched =
                SampleRate.measure(launcher, "mixture-salt", energy, "vector", with(exact, "run.sweeps=40000"));
        List<String> unbatched = with(exact, "sampler.batch=1", "run.sweeps=4000");
        compare(
                "exact, against one solve a move with the same moves",
                batched,
                SampleRate.measure(launcher, "mixture-salt", energy, "vector", unbatched));
        compare(
                "exact, against one solve a move with single-site moves",
                batched,
                SampleRate.measure(
                        launcher, "mixture-salt", energy, "vector", with(unbatched, SINGLE_SITE, "run.sweeps=12000")));
    }

    private void chain() throws IOException, InterruptedException {
        againstPlainSingleSite(
                "chain-200",
                "rg2.polymer",
                List.of("run.sweeps=100000", "run.measure_every=20"),
                List.of("run.sweeps=4000000", "run.measure_every=1000"));
    }

    private void solution() throws IOException, InterruptedException {
        List<String> mixed = List.of("contacts[0].energy_kt=-0.2");
        againstPlainSingleSite(
                "polymer-salt",
                "s_qmin.polymer",
                with(mixed, "run.sweeps=400000", "run.measure_every=100"),
                with(mixed, "run.sweeps=2000000", "run.measure_every=500"));
    }

    private void againstPlainSingleSite(String system, String observable, List<String> tuned, List<String> baseline)
            throws IOException, InterruptedException {
        compare(
                system + ", " + observable + ", against plain kernels with single-site moves",
                SampleRate.measure(launcher, system, observable, "vector", tuned),
                SampleRate.measure(launcher, system, observable, "plain", with(baseline, SINGLE_SITE)));
    }

    private static void compare(String title, SampleRate ours, SampleRate baseline) {
        System.out.printf(
                "%s: %.1f times%n  ours: %s%n  baseline: %s%n",
                title, ours.perSecond() / baseline.perSecond(), ours, baseline);
    }
}
