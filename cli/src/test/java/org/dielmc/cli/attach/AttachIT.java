package org.dielmc.cli.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.dielmc.testing.Ports;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Analyzers in processes of their own, on one run that is first live and then over. */
@TestMethodOrder(OrderAnnotation.class)
class AttachIT {
    private static final Path EXAMPLES = Project.ROOT.resolve("examples/analyzers");

    @TempDir
    private static Path folder;

    private static LiveRun run;

    @BeforeAll
    static void startRun() {
        run = LiveRun.start(folder.resolve("run"));
    }

    @AfterAll
    static void stopRun() {
        run.close();
    }

    private static JsonNode firstRung(Path out) {
        return Json.summary(out).get("rungs").get(0);
    }

    private static Outcome analyzeHere(String name, Object... options) {
        return Dielmc.inProcess(LiveRun.join(options, "analyze", name));
    }

    @Test
    @Order(1)
    void runsAndStatusShowTheLiveRunAndMistakesGetASentence() {
        assertThat(Dielmc.inProcess("runs", "--kafka", run.kafka()).succeeded().out())
                .containsPattern("live +running +\\d+/1000000000 +maggs +8x8x8 +2 in 2 copies +[\\d.]+ [kM]?B +é");
        assertThat(Dielmc.inProcess("status", run.folder()).succeeded().out())
                .contains("running", "--kafka " + run.kafka() + " --run live");

        Dielmc.inProcess("runs", "--kafka", run.kafka(), "--delete", "live").refused("is running");
        Dielmc.inProcess("runs", "--kafka", run.kafka(), "--delete", "live", "--killed")
                .refused("still sending");
        Dielmc.inProcess("runs", "--kafka", run.kafka(), "--delete", "liv").refused("no run or scan liv");

        Path out = folder.resolve("refused");
        analyzeHere("gyration", "--kafka", run.kafka(), "--run", "other", "--out", out, "--wait", 1)
                .refused("no run other", "live");
        analyzeHere("giration", "--run", run.folder(), "--out", out).refused("giration", "gyration");
        analyzeHere("gyration", "--run", "live", "--out", out).refused("--kafka");
        analyzeHere("gyration", "--run", run.folder(), "--out", run.folder()).refused("never overwritten");
        analyzeHere("clusters", "--run", run.folder(), "--out", out, "--set", "cluster_reach=0")
                .refused("cluster_reach");
        analyzeHere("mine", "--run", run.folder(), "--out", out, "--jar", LiveRun.RUN_FILE)
                .refused("not a jar");
        Outcome unreachable = analyzeHere(
                "field", "--kafka", "127.0.0.1:" + Ports.free(), "--run", "live", "--out", out, "--wait", 1);
        assertThat(unreachable.exitedWith(1).err()).contains("No Kafka broker answers");
        assertThat(out).doesNotExist();
    }

    @Test
    @Order(2)
    void analyzersThatComeLateOrAreKilledEndWithTheRunAndWithItsNumbers() throws IOException {
        Path killed = folder.resolve("killed");
        Path now = folder.resolve("now");
        try (Child python = startPythonExample();
                Child fromNow = run.attach("contacts", now, "--from", "now")) {
            try (Child doomed = run.attach("structure-factor", killed)) {
                doomed.await("a saved state", () -> Files.exists(killed.resolve("analyzers/structure-factor.state")));
                long saved = LiveRun.snapshots(killed, "structure-factor");
                doomed.await("results beyond it", () -> LiveRun.snapshots(killed, "structure-factor") > saved);
                analyzeHere("gyration", "--run", run.folder(), "--out", killed).refused("in use");
            }
            try (Child restarted = run.attach("structure-factor", killed)) {
                restarted.await("it to attach", () -> restarted.err().contains("Analyzing"));
                fromNow.await("its first results", () -> LiveRun.snapshots(now, "contacts") > 0);
                restarted.signal("STOP");
                run.process().signal("TERM");
                run.process()
                        .await(
                                "the run's end",
                                () -> run.summary().get("status").asText().equals("stopped"));
                assertThat(fromNow.finish().succeeded().out()).contains("contacts missed");
                assertThat(run.process().isAlive())
                        .as("the broker waits for its last reader")
                        .isTrue();
                restarted.signal("CONT");
                restarted.finish().succeeded();
            }
            JsonNode bonds = python.finish().succeeded().json().get(1);
            assertThat(bonds.get("snapshots").asLong())
                    .as("the example knows nothing of copies, and sees one")
                    .isEqualTo(run.summary().get("sweeps").asLong() / 1000);
            assertThat(bonds.get("bond2").asDouble()).isBetween(1.8, 2.3);
        }
        run.process().finish().succeeded();

        JsonNode whole = run.summary().get("analyzers").get("structure-factor");
        assertThat(Json.summary(killed).get("analyzers").get("structure-factor"))
                .isEqualTo(whole);
        assertThat(Json.summary(killed).get("status").asText()).isEqualTo("stopped");
        assertThat(firstRung(killed).get("structure_factor"))
                .isNotEmpty()
                .isEqualTo(firstRung(run.folder()).get("structure_factor"));
        JsonNode partial = Json.summary(now).get("analyzers").get("contacts");
        assertThat(partial.get("missed").asLong())
                .isPositive()
                .isEqualTo(whole.get("snapshots").asLong()
                        - partial.get("snapshots").asLong());
    }

    private static Child startPythonExample() throws IOException {
        String python = Tools.python("confluent_kafka", "google.protobuf");
        Path schemas = Project.ROOT.resolve("proto/src/main/protobuf");
        Path modules = Files.createDirectories(folder.resolve("python"));
        try (Stream<Path> files = Files.list(schemas.resolve("dielmc/v1"))) {
            Child.run(LiveRun.join(files.toArray(), Tools.require("protoc"), "-I", schemas, "--python_out", modules))
                    .succeeded();
        }
        ProcessBuilder command =
                Child.command(python, EXAMPLES.resolve("python/bond_length.py"), run.kafka(), LiveRun.ID);
        command.environment().put("PYTHONPATH", modules.toString());
        return Child.start(command);
    }

    @Test
    @Order(3)
    void aRunsFolderServesWithoutABroker() {
        run.process().kill();
        Path out = folder.resolve("offline");
        for (String name : List.of("gyration", "density", "pair-correlation", "partial-structure-factor", "clusters")) {
            analyzeHere(name, "--run", run.folder(), "--out", out).succeeded();
        }
        JsonNode rung = firstRung(out);
        for (String family : List.of("density_profile", "ion_profile", "charge_structure_factor", "cluster_sizes")) {
            assertThat(rung.get(family)).as(family).isNotEmpty();
        }
        JsonNode g = rung.get("pair_correlation");
        assertThat(g.get("cation-anion").get(0).get("mean").asDouble())
                .as("opposite charges attract")
                .isGreaterThan(2 * g.get("cation-cation").get(0).get("mean").asDouble());
    }

    /** Two beads make one bond, whose 26 vectors have a mean squared length of 54 / 26 in a uniform medium. */
    @Test
    @Order(4)
    void theJavaExampleLoadsFromAJarAndMeasuresADimer() {
        Path classes = folder.resolve("classes");
        Path jar = folder.resolve("end-to-end.jar");
        Tools.jdk(
                "javac",
                "-proc:none",
                "-cp",
                Project.LAUNCHER.resolve("../../lib/dielmc.jar").normalize(),
                "-d",
                classes,
                EXAMPLES.resolve("java/EndToEnd.java"));
        Tools.jdk("jar", "cf", jar, "-C", classes, ".", "-C", EXAMPLES.resolve("java"), "META-INF");

        Path dimers = folder.resolve("dimers");
        Path out = folder.resolve("end-to-end");
        Dielmc.inProcess(
                        "run",
                        Project.knownCase("chain-50"),
                        "--out",
                        dimers,
                        "--analyzer",
                        jar,
                        "--set",
                        "chains[0].length=2",
                        "--set",
                        "sampler.method=exact",
                        "--set",
                        "run.sweeps=50000")
                .succeeded();
        Dielmc.inProcess("analyze", "end-to-end", "--jar", jar, "--run", dimers, "--out", out)
                .succeeded();
        JsonNode span = firstRung(out).get("observables").get("end_to_end2");
        assertThat(span.get("mean").asDouble())
                .isCloseTo(54 / 26.0, within(4 * span.get("error").asDouble()));
        assertThat(span.get("converged").asBoolean()).isTrue();
        assertThat(firstRung(dimers).get("observables").get("end_to_end2")).isEqualTo(span);

        Path library = folder.resolve("library.jar");
        Tools.jdk("jar", "cf", library, "-C", EXAMPLES.resolve("java"), "EndToEnd.java");
        assertThat(Dielmc.inProcess("analyze", jar, "--jar", library, "--run", dimers, "--out", out)
                        .succeeded()
                        .err())
                .contains("end-to-end starts afresh");

        analyzeHere("gyration", "--run", dimers, "--out", out).succeeded();
        assertThat(firstRung(out).get("observables").get("rg2.polymer"))
                .isEqualTo(firstRung(dimers).get("observables").get("rg2.polymer"));
        analyzeHere("gyration", "--run", run.folder(), "--out", out).refused("holds the results of run");
    }
}
