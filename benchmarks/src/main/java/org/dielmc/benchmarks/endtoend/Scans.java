package org.dielmc.benchmarks.endtoend;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.benchmarks.Workloads;
import org.dielmc.streaming.broker.EmbeddedBroker;

/** Scans on workers: how they speed up with a second one, and what each point costs the coordinator. */
final class Scans {
    private static final String NO_ANALYZERS =
            "--set=analysis.skip=['contacts','structure-factor','free-energy','configuration','gyration','field']";
    private static final int MANY = 200;
    private static final Duration WINDOW = Duration.ofSeconds(30);

    private final Launcher launcher;
    private final String kafka;

    /** A scan's wall time, and the CPU time of its processes, in seconds. */
    private record Cost(double wall, double coordinator, double broker, double workers) {
        Cost since(Cost earlier) {
            return new Cost(
                    wall - earlier.wall,
                    coordinator - earlier.coordinator,
                    broker - earlier.broker,
                    workers - earlier.workers);
        }
    }

    private Scans(Launcher launcher, String kafka) {
        this.launcher = launcher;
        this.kafka = kafka;
    }

    /** The broker is in this process, so that its CPU time is apart from the coordinator's. */
    static void measure(Launcher launcher, String row) throws IOException, InterruptedException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(launcher.nextFolder())) {
            broker.ready().join();
            Scans scans = new Scans(launcher, broker.connection().address());
            if (row.equals("workers")) {
                scans.twoWorkers();
            } else {
                scans.coordinator("with analyzers", "--set=name=analyzed");
                scans.coordinator("without analyzers", NO_ANALYZERS);
            }
        }
    }

    /** On a machine of two cores, the coordinator and the broker take their time from the second worker. */
    private void twoWorkers() throws IOException, InterruptedException {
        String[] point = {"--set=run.sweeps=100000", "--set=run.measure_every=1000"};
        Cost one = new Scan("polymer-salt", 16, 1, 1, point).finish();
        Cost two = new Scan("polymer-salt", 16, 2, 1, point).finish();
        System.out.printf(
                "workers: 16 points in %.0f s on one and %.0f s on two, %.2f times as fast; the coordinator took %.1f%% of the workers' CPU time, and the broker %.1f%%%n",
                one.wall,
                two.wall,
                one.wall / two.wall,
                100 * two.coordinator / two.workers,
                100 * two.broker / two.workers);
    }

    /** Differences between a smaller and a larger scan leave out what starting and compiling cost. */
    private void coordinator(String layout, String option) throws IOException, InterruptedException {
        Cost few = new Scan("tiny", MANY / 2, 1, 8, option, "--set=run.sweeps=200").finish();
        Cost points = new Scan("tiny", MANY / 2 + MANY, 1, 8, option, "--set=run.sweeps=200")
                .finish()
                .since(few);
        Cost open;
        try (Scan endless = new Scan(
                "tiny",
                MANY,
                1,
                MANY,
                option,
                "--set=run.sweeps=1e8",
                "--set=run.measure_every=10000",
                "--set=run.field_every=0")) {
            open = endless.steadyCost();
        }
        Cost sweeping;
        try (Scan endless = new Scan(
                "polymer-salt",
                2,
                1,
                2,
                option,
                "--set=run.sweeps=1e8",
                "--set=run.measure_every=100",
                "--set=run.retention_mb=64")) {
            sweeping = endless.steadyCost();
        }
        System.out.printf(
                "coordinator, %s (broker in brackets): %.3f (%.3f) CPU s for each point; %.2f (%.2f) cores for %d points at once; %.4f (%.4f) cores for each core that sweeps%n",
                layout,
                points.coordinator / MANY,
                points.broker / MANY,
                open.coordinator / open.wall,
                open.broker / open.wall,
                MANY,
                sweeping.coordinator / sweeping.workers,
                sweeping.broker / sweeping.workers);
    }

    /** A scan over seeds, and its workers. */
    private final class Scan implements AutoCloseable {
        private final long begunNanos = System.nanoTime();
        private final double brokerBefore = seconds(ProcessHandle.current());
        private final List<Process> workers = new ArrayList<>();
        private final Process coordinator;

        Scan(String system, int points, int workerCount, int threads, String... options) throws IOException {
            String address;
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                address = "127.0.0.1:" + free.getLocalPort();
            }
            String seeds =
                    IntStream.rangeClosed(1, points).mapToObj(Integer::toString).collect(Collectors.joining(","));
            List<String> scan = new ArrayList<>(List.of(
                    "scan",
                    Workloads.path(system).toString(),
                    "--vary=seed=" + seeds,
                    "--out=" + launcher.nextFolder(),
                    "--listen=" + address,
                    "--kafka=" + kafka));
            scan.addAll(List.of(options));
            coordinator = launcher.start(List.of(), scan);
            for (int worker = 0; worker < workerCount; worker++) {
                // A worker of one core cannot compile or collect garbage on another.
                List<String> confined =
                        threads == 1 ? List.of("taskset", "-c", Integer.toString(worker)) : List.of("nice");
                workers.add(launcher.start(confined, List.of("worker", "--join=" + address, "--threads=" + threads)));
            }
        }

        /** A process that has ended has no CPU time to ask for, so the last reading stands. */
        Cost finish() throws IOException, InterruptedException {
            Cost cost = cost();
            try (Scan self = this) {
                while (!coordinator.waitFor(250, TimeUnit.MILLISECONDS)) {
                    Cost now = cost();
                    cost = now.coordinator >= cost.coordinator ? now : cost;
                }
                launcher.finish(coordinator);
            }
            return cost;
        }

        Cost steadyCost() throws IOException, InterruptedException {
            if (coordinator.waitFor(2 * WINDOW.toSeconds(), TimeUnit.SECONDS)) {
                launcher.finish(coordinator);
            }
            Cost before = cost();
            Thread.sleep(WINDOW.toMillis());
            return cost().since(before);
        }

        private Cost cost() {
            return new Cost(
                    (System.nanoTime() - begunNanos) / 1e9,
                    seconds(coordinator.toHandle()),
                    seconds(ProcessHandle.current()) - brokerBefore,
                    workers.stream()
                            .mapToDouble(worker -> seconds(worker.toHandle()))
                            .sum());
        }

        @Override
        public void close() {
            Stream.concat(workers.stream(), Stream.of(coordinator))
                    .forEach(process -> process.destroyForcibly().onExit().join());
        }
    }

    private static double seconds(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
    }
}
