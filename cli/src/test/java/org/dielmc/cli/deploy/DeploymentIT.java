package org.dielmc.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.dielmc.cli.run.SmallRun;
import org.dielmc.cli.scan.ScanStatus;
import org.dielmc.streaming.broker.EmbeddedBroker;
import org.dielmc.testing.Await;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Kubernetes manifests as local processes, so that they cannot drift apart from the program. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It needs all of 127.0.0.0/8")
@Order(Project.SLOW)
class DeploymentIT {
    private static final String SHORT = "--set=run.sweeps=1000";
    private static final long POINT_SWEEPS = 10_000;
    private static final String UNNEEDED =
            "['structure-factor', 'configuration', 'contacts', 'field', 'free-energy', 'gyration']";
    private static final String ATTACHED = "analyzer-clusters";

    @Test
    void thePodsMakeTheRunAndARestartLeavesItFinished(@TempDir Path folder) throws Exception {
        KubernetesObjects manifests = KubernetesObjects.render("base", "attach", "attach-own");
        Tools.python("numpy");
        List<String> analyzers = manifests.analyzers();
        try (LocalPods pods = new LocalPods(manifests, folder)) {
            Map<String, Child> running = new LinkedHashMap<>();
            Child worker = pods.start("workers");
            worker.await("its livenessProbe", () -> pods.passes("workers", "livenessProbe"));
            assertThat(pods.passes("workers", "readinessProbe")).isFalse();
            running.put("coordinator", pods.start("coordinator", SHORT));
            worker.await("it to join", () -> pods.passes("workers", "readinessProbe"));
            Child kafka = pods.start("kafka");
            Path run = pods.path("coordinator", "/data/main");
            running.get("coordinator").await("the broker", () -> {
                assertThat(kafka.isAlive()).as(kafka.err()).isTrue();
                return pods.passes("coordinator", "readinessProbe");
            });
            for (String analyzer : analyzers) {
                if (!analyzer.equals(ATTACHED)) {
                    running.put(analyzer, pods.start(analyzer));
                }
            }
            Path report = run.resolve("report.html");
            running.get("coordinator")
                    .await(
                            "the run's end",
                            () -> running.get("coordinator").err().contains("until a signal"));
            assertThat(report).content().doesNotContain("Cluster sizes");
            running.put(ATTACHED, pods.start(ATTACHED));
            running.get("coordinator")
                    .await("the late results", () -> Files.readString(report).contains("Cluster sizes"));
            running.forEach((pod, child) -> List.of("startupProbe", "livenessProbe", "readinessProbe")
                    .forEach(probe -> child.await(pod + "'s " + probe, () -> pods.passes(pod, probe))));

            running.get("coordinator")
                    .await(
                            "every analyzer's last results",
                            () -> Json.summary(run).path("status").asText().equals("finished")
                                    && ResultsFolder.read(run).results().stream()
                                                    .filter(results -> results.getSweeps() == 1000)
                                                    .count()
                                            == analyzers.size());
            JsonNode finished = Json.summary(run);
            assertThat(ResultsFolder.read(run).results())
                    .as("both copies, but for the analyzer that keeps copy 0's configurations")
                    .allMatch(results ->
                            results.getSnapshots() == (results.getAnalyzer().equals("configuration") ? 40 : 80));
            assertThat(finished.at("/rungs/3/observables/rg2.polymer/mean").asDouble())
                    .isPositive();
            assertThat(finished.at("/rungs/0").has("cluster_sizes"))
                    .as("the attached analyzer's results")
                    .isTrue();
            assertThat(pods.get("coordinator", "/metrics").body())
                    .as("what Grafana shows of the user's own file")
                    .containsPattern("dielmc_observable_mean\\{.*observable=\"end_to_end2\"");
            assertThat(running.values()).as("a pod that exits is started again").allMatch(Child::isAlive);

            terminate(running.get("coordinator"));
            Child restarted = pods.start("coordinator", SHORT);
            restarted.await(
                    "the restart",
                    () -> pods.passes("coordinator", "readinessProbe")
                            && restarted.err().contains("until a signal"));
            terminate(restarted);
            assertThat(restarted.err()).contains("is finished");
            assertThat(Json.summary(run)).isEqualTo(finished);
            assertThat(report).content().contains("Cluster sizes");
            terminate(worker);
            Files.writeString(pods.path(ATTACHED, "/etc/dielmc/settings/RUN_ID"), "next");
            assertThat(running.get(ATTACHED).finish().succeeded().err()).contains("RUN_ID has changed");
        }
    }

    @Test
    void aDeployedScanLosesAWorkerAndItsCoordinatorAndEqualsALocalScan(@TempDir Path folder) throws Exception {
        Tools.python("numpy");
        Path mine = Files.writeString(folder.resolve("mine.py"), """
            def measure(frame):
                return {"spread": frame.positions[:, 0].std()}
            """);
        List<Object> study = List.of(
                Project.knownCase("lattice-gas"),
                "--set=box.size=[6, 6, 24]",
                "--set=run.sweeps=" + POINT_SWEEPS,
                "--set=run.copies=2",
                "--set=run.measure_every=200",
                "--set=run.checkpoint_seconds=0.5",
                "--set=analysis.skip=" + UNNEEDED,
                "--vary=contacts.0.energy_kt=-1.2,-1.3,-1.4",
                "--analyzer",
                mine);
        Path local = folder.resolve("local");
        Dielmc.inProcess(Stream.concat(Stream.of("scan", "--out", local), study.stream())
                        .toArray())
                .succeeded();

        try (EmbeddedBroker broker = SmallRun.outsideBroker(folder.resolve("broker"))) {
            String kafka = "--kafka=" + broker.connection().address().replace("127.0.0.1", "localhost");
            KubernetesObjects manifests = KubernetesObjects.deployed(
                    folder.resolve("overlay"),
                    Stream.concat(study.stream(), Stream.of(kafka, "--run-id=gas", "--cpus=worker=1"))
                            .toArray());
            assertThat(manifests.analyzers()).containsExactlyInAnyOrder("analyzer-coexistence", "analyzer-own-mine");
            try (LocalPods pods = new LocalPods(manifests, folder)) {
                Path scan = pods.path("coordinator", "/data/gas");
                Child first = pods.start("coordinator");
                Child worker = pods.start("workers");
                Child coexistence = pods.start("analyzer-coexistence");
                first.await("the first sweeps", () -> sweeps(scan) > 0);
                assertThat(pods.get("coordinator", "/metrics").body().lines().filter(line -> line.startsWith("# TYPE")))
                        .isNotEmpty()
                        .doesNotHaveDuplicates();
                worker.kill();
                Dielmc.inProcess("runs", kafka, "--delete=gas").refused("is running");
                pods.start("workers");
                first.await("the second point", () -> sweeps(scan) > POINT_SWEEPS);
                first.kill();
                assertThat(scan.resolve("dielmc.log")).content().contains("Lost");
                assertThat(sweeps(scan)).isLessThan(3 * POINT_SWEEPS);

                Child second = pods.start("coordinator");
                second.await("the scan's end", () -> {
                    assertThat(coexistence.isAlive()).as(coexistence.err()).isTrue();
                    return status(scan).contains("gas: finished")
                            && !status(scan).contains("coexistence");
                });
                assertThat(status(scan))
                        .contains("3 finished; 0 converged; 3 with results incomplete", "have reported nothing: mine");
                assertThat(Files.readAllLines(scan.resolve("scan.csv")).stream().skip(1))
                        .isNotEmpty()
                        .allMatch(row -> row.contains("have reported nothing: mine"));
                pods.start("analyzer-own-mine");
                second.await("the late results", () -> !status(scan).contains("incomplete"));
                assertThat(scan.resolve("scan.csv"))
                        .hasSameTextualContentAs(local.resolve("scan.csv"))
                        .content()
                        .contains(",spread,", ",dense.gas,");
                assertThat(scan.resolve("contacts.0.energy_kt=-1.2/report.html"))
                        .content()
                        .contains("spread");
                terminate(second);

                Child changed = pods.start("coordinator", "--set=seed=2");
                changed.await(
                        "its refusal",
                        () -> changed.err().contains("RUN_ID") && status(scan).contains("RUN_ID"));
                assertThat(status(scan))
                        .startsWith("Waiting for corrected settings")
                        .contains("run file's: seed.");
                assertThat(pods.passes("coordinator", "livenessProbe")).isTrue();
                assertThat(pods.passes("coordinator", "readinessProbe")).isFalse();
                assertThat(scan.resolve("scan.csv")).hasSameTextualContentAs(local.resolve("scan.csv"));
            }
            Path scan = folder.resolve("coordinator/data/gas");
            Dielmc.inProcess(Stream.concat(
                                    Stream.of("scan", "--out", scan, "--external-analyzers", "--expect-analyzer=later"),
                                    study.stream())
                            .toArray())
                    .succeeded();
            assertThat(status(scan)).contains("3 with results incomplete", "have reported nothing: later");

            assertThat(Dielmc.inProcess("runs", kafka).succeeded().out())
                    .containsPattern("gas +finished +3 +[1-9][\\d.]* [kM]B");
            try (Child staying =
                    Dielmc.start("analyze", "field", kafka, "--run=gas", "--stay", "--out", folder.resolve("field"))) {
                staying.await("every point", () -> staying.err().split("read up to", -1).length > 3);
                assertThat(Dielmc.inProcess("runs", kafka, "--delete=gas")
                                .succeeded()
                                .out())
                        .contains("3 points");
                assertThat(staying.finish().exitedWith(1).err()).contains("The topics of scan gas have been deleted");
            }
            Await.until(
                    "the topics to go",
                    () -> !Dielmc.inProcess("runs", kafka).succeeded().out().contains("gas"));
        }
    }

    private static long sweeps(Path scan) throws IOException {
        return ScanStatus.exists(scan)
                ? ScanStatus.read(scan).points().stream()
                        .mapToLong(ScanStatus.Point::sweeps)
                        .sum()
                : 0;
    }

    private static String status(Path scan) {
        return Dielmc.inProcess("status", scan).succeeded().out();
    }

    private static void terminate(Child pod) {
        pod.signal("TERM");
        pod.finish().succeeded();
    }
}
