package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Brokers;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.run.Supervised.Fault;
import org.dielmc.cli.scan.ScanStatus;
import org.dielmc.testing.Await;
import org.dielmc.testing.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Makes runs and scans over and over under seeded faults, and holds each to the numbers of an unbroken one. It is not among the
 * tests that Maven finds: {@code .ci/soak} starts it. The seed fixes the faults, and the machine where in a run they land.
 */
class Soak {
    private static final int SWEEPS = 30_000;
    private static final int MOST_FAULTS_IN_A_RUN = 30;
    private static final List<String> ANALYZERS = List.of("contacts", "free-energy", "field");
    private static final List<Object> SETTINGS = List.of(
            "--continue",
            "--set=run.target_error={'neighbours.polymer'=1e-9}",
            "--set=analysis.skip=['structure-factor','configuration','gyration']");

    private enum Layout {
        /** Workers, and analyzers that publish, each in a process of its own. */
        DEPLOYED,
        OUTSIDE_BROKER,
        ONE_PROCESS
    }

    /** Each makes {@link #SWEEPS} in all. */
    private enum Study {
        RUN("run", "--set=salt.pairs=3", ""),
        SCAN("scan", "--vary=salt.pairs=2,3,4", "salt.pairs=2", "salt.pairs=3", "salt.pairs=4"),
        RESERVOIR("run", "--set=salt={reservoir_molar=0.3}", "");

        private final String command;
        private final String option;
        private final String folders;

        Study(String command, String option, String... folders) {
            this.command = command;
            this.option = option;
            this.folders = String.join(" ", folders);
        }

        private int count() {
            return folders.split(" ", -1).length;
        }

        Child start(SmallRun place, List<Object> options) {
            return SmallRun.launch(
                    List.of(
                            command,
                            place.file(),
                            "--out",
                            place.folder(),
                            option,
                            "--set=run.sweeps=" + SWEEPS / count()),
                    options.toArray());
        }

        Stream<SmallRun> runs(SmallRun place) {
            return Stream.of(folders.split(" ", -1))
                    .map(name -> new SmallRun(place.file(), place.folder().resolve(name)));
        }

        long sweeps(SmallRun place) {
            return runs(place).mapToLong(SmallRun::sweeps).sum();
        }

        List<String> numbers(SmallRun place) throws IOException {
            Stream<String> table =
                    this == SCAN ? Stream.of(Files.readString(place.folder().resolve("scan.csv"))) : Stream.empty();
            return Stream.concat(runs(place).map(run -> SmallRun.numbers(run.summary())), table)
                    .toList();
        }

        private static boolean hasItsTable(Path scan) {
            try {
                ScanStatus status = ScanStatus.read(scan);
                return status.status().equals("finished")
                        && status.points().stream().allMatch(ScanStatus.Point::complete);
            } catch (IOException noneYet) {
                return false;
            }
        }

        boolean isOver(SmallRun place) {
            return (this != SCAN || hasItsTable(place.folder()))
                    && runs(place)
                            .map(SmallRun::summary)
                            .allMatch(summary -> summary.path("status").asText().equals("finished")
                                    && ANALYZERS.stream()
                                            .map(summary.path("analyzers")::path)
                                            .allMatch(each ->
                                                    each.path("snapshots").asLong() == 6 * SWEEPS / 10 / count()));
        }
    }

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    private final Random random = new Random(Long.getLong("soak.seed", 1));
    private final Map<String, Integer> tally = new TreeMap<>();
    private int faultsLeft = Integer.getInteger("soak.faults", 200);

    @Test
    void everyRunEndsWithTheUnbrokenRunsNumbers() throws Exception {
        Path file = SmallRun.in(folder).file();
        Map<Study, List<String>> unbroken = new EnumMap<>(Study.class);
        for (Study study : Study.values()) {
            SmallRun place = new SmallRun(file, folder.resolve("unbroken-" + study));
            try (Child process = study.start(place, SETTINGS)) {
                process.finish().succeeded();
            }
            unbroken.put(study, study.numbers(place));
        }
        try (Brokers brokers = new Brokers(folder.resolve("brokers"), 1);
                Supervised broker = new Supervised("broker", () -> brokers.restart(0))) {
            for (int number = 0; faultsLeft > 0; number++) {
                Layout layout = List.of(Layout.values()).get(number % Layout.values().length);
                Study study = List.of(Study.values())
                        .get((1 + number + number / Layout.values().length) % Study.values().length);
                SmallRun run = new SmallRun(file, folder.resolve("run-" + number));
                List<Supervised> own = start(study, run, layout, brokers.address());
                try {
                    afflict(study, run, layout, layout == Layout.ONE_PROCESS ? List.of() : List.of(broker), own);
                } finally {
                    own.forEach(Supervised::close);
                }
                assertThat(study.numbers(run)).as("%s", run.folder()).isEqualTo(unbroken.get(study));
                System.out.println(study + " " + number + ", " + layout
                        + ", has the unbroken run's numbers. Faults to come: " + faultsLeft);
            }
        }
        System.out.println("Faults: " + tally);
    }

    /** The coordinator stays after its run's end, so that faults can befall it there too. */
    private static List<Supervised> start(Study study, SmallRun run, Layout layout, String brokers) {
        String id = run.folder().getFileName().toString();
        String kafka = "--kafka=" + brokers;
        String address = "127.0.0.1:" + Ports.free();
        List<Object> options = new ArrayList<>(SETTINGS);
        options.addAll(List.of("--stay", "--run-id", id));
        options.addAll(
                switch (layout) {
                    case DEPLOYED -> List.of(kafka, "--listen", address, "--external-analyzers");
                    case OUTSIDE_BROKER -> List.of(kafka, "--set=run.retention_mb=1");
                    case ONE_PROCESS -> List.of("--set=run.retention_mb=1");
                });
        List<Supervised> all = new ArrayList<>(List.of(new Supervised("coordinator", () -> study.start(run, options))));
        if (layout == Layout.DEPLOYED) {
            for (int worker = 0; worker < 2; worker++) {
                all.add(new Supervised(
                        "worker", () -> SmallRun.launch(List.of("worker", "--join", address, "--threads", 1))));
            }
            for (String name : ANALYZERS) {
                Path out = run.folder().resolveSibling(id + "-" + name);
                all.add(new Supervised(
                        "analyzer",
                        () -> SmallRun.launch(List.of(
                                "analyze",
                                name,
                                kafka,
                                "--run",
                                id,
                                "--out",
                                out,
                                "--publish",
                                "--stay",
                                "--wait",
                                3600))));
            }
        }
        return all;
    }

    /** One fault in three waits until the run has moved on. The others may land in the recovery from the last. */
    private void afflict(Study study, SmallRun run, Layout layout, List<Supervised> shared, List<Supervised> own) {
        List<Supervised> all = Stream.concat(own.stream(), shared.stream()).toList();
        int most = layout == Layout.DEPLOYED ? MOST_FAULTS_IN_A_RUN : MOST_FAULTS_IN_A_RUN / 5;
        for (int faults = 0; faults < most && faultsLeft > 0 && !study.isOver(run); ) {
            long before = study.sweeps(run);
            if (faults == 0 || random.nextInt(3) == 0) {
                tendUntil(all, study, run, () -> study.sweeps(run) > before || study.sweeps(run) == SWEEPS);
            }
            Instant due = Instant.now().plusMillis(random.nextInt(1500));
            tendUntil(all, study, run, () -> Instant.now().isAfter(due));
            Supervised victim = all.get(random.nextInt(all.size()));
            Fault fault = List.of(Fault.values()).get(random.nextInt(Fault.values().length));
            if (victim.suffer(fault, Duration.ofMillis(random.nextInt(random.nextInt(5) == 0 ? 20_000 : 3000)))) {
                System.out.println("  " + fault + " " + victim.role + " at sweep " + study.sweeps(run));
                tally.merge(victim.role + " " + fault, 1, Integer::sum);
                faults++;
                faultsLeft--;
            }
        }
        tendUntil(all, study, run, () -> study.isOver(run));
    }

    private static void tendUntil(List<Supervised> all, Study study, SmallRun run, BooleanSupplier condition) {
        Await.until(
                () -> run.folder() + " to move on:\n"
                        + all.stream()
                                .map(each -> each.role + ": " + each.process().err())
                                .toList(),
                () -> study.sweeps(run),
                () -> {
                    all.forEach(Supervised::tend);
                    Thread.sleep(100);
                    return condition.getAsBoolean();
                });
    }
}
