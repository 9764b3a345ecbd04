package org.dielmc.benchmarks.endtoend;

import static org.dielmc.benchmarks.Workloads.with;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dielmc.benchmarks.Workloads;

/** What a whole run costs, through the real command, for each of some versions. */
final class WholeRuns {
    private static final int STARTS = 7;
    private static final String LADDER = "exchange.eta=[1.0,0.85,0.7]";
    private static final List<String> LONG = List.of("run.sweeps=100000");

    private WholeRuns() {}

    /** Times 2,000 sweeps of each version's own {@code init} file, with the versions in turn. */
    static void shortRun(Map<String, Launcher> versions) throws IOException, InterruptedException {
        double[][][] seconds = new double[versions.size()][2][STARTS];
        List<String> names = List.copyOf(versions.keySet());
        List<Launcher> launchers = List.copyOf(versions.values());
        for (int start = -1; start < STARTS; start++) { // the first fills the caches
            for (int version = 0; version < names.size(); version++) {
                Launcher.Ends ends = launchers.get(version).timeInitFile(List.of("run.sweeps=2000"));
                seconds[version][0][Math.max(0, start)] = ends.reportSeconds();
                seconds[version][1][Math.max(0, start)] = ends.exitSeconds();
            }
        }
        for (int version = 0; version < names.size(); version++) {
            System.out.printf(
                    "short-run, %s: %.1f s to the report (fastest %.1f s), and %.1f s to the exit%n",
                    names.get(version),
                    LargeBox.median(seconds[version][0]),
                    Arrays.stream(seconds[version][0]).min().orElseThrow(),
                    LargeBox.median(seconds[version][1]));
        }
    }

    /** Compares a ladder of three at the defaults with the same sweeps alone. */
    static void pipeline(Launcher launcher) throws IOException, InterruptedException {
        List<String> ladder = with(LONG, LADDER);
        launcher.run("polymer-salt", List.of("run.sweeps=10", LADDER));
        for (int threads = 1; threads <= 2; threads++) {
            double bare = BareEngine.secondsToSweep(Workloads.file("polymer-salt", ladder), threads);
            double whole = launcher.time(Workloads.path("polymer-salt"), ladder, threads)
                    .exitSeconds();
            System.out.printf(
                    "pipeline, --threads %d: %.1f s from command to exit, against %.1f s of bare sweeps (%+.0f%%)%n",
                    threads, whole, bare, 100 * (whole / bare - 1));
        }
    }

    /** The first release has no copies, so a ladder of two stands beside them. */
    static void replicas(String version, Launcher launcher, List<String> pairs)
            throws IOException, InterruptedException {
        for (int every : new int[] {10, 100}) {
            List<String> one = with(LONG, "run.measure_every=" + every);
            double alone = Launcher.samplingSeconds(launcher.run("polymer-salt", one));
            for (String pair : pairs) {
                double two = Launcher.samplingSeconds(launcher.run("polymer-salt", with(one, pair)));
                System.out.printf(
                        "replicas, %s, %s, measuring every %d: %.1f s, and one %.1f s: %.2f times the sweeps a second%n",
                        version, pair, every, two, alone, 2 * alone / two);
            }
        }
    }

    /** Under {@code maggs} a sweep holds the same moves in every version. */
    static void largeRun(Map<String, Launcher> versions) throws IOException, InterruptedException {
        Path file = Workloads.path("polymer-salt");
        for (int edge : new int[] {64, 128}) {
            int sweeps = edge == 64 ? 3000 : 300;
            List<String> overrides = new ArrayList<>(Workloads.polymerSaltOverrides(edge, -0.5));
            overrides.addAll(List.of("sampler.method=maggs", "run.measure_every=100", "run.sweeps=" + sweeps));
            for (Map.Entry<String, Launcher> version : versions.entrySet()) {
                for (int threads = 1; threads <= 2; threads++) {
                    System.out.printf(
                            "large-run, %s, L = %d, --threads %d: %.1f ms a sweep%n",
                            version.getKey(),
                            edge,
                            threads,
                            1e3
                                    * version.getValue()
                                            .time(file, overrides, threads)
                                            .samplingSeconds()
                                    / sweeps);
                }
            }
        }
    }
}
