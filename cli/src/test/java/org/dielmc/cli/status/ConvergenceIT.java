package org.dielmc.cli.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that stop themselves, and what {@code status} says of them. */
class ConvergenceIT {
    private static final double TARGET_KT = 0.004;

    @TempDir
    private Path folder;

    /** With 1 MB of retention, the start of the run is long gone when it is killed. */
    private static Object[] tiny(Path out, int threads) {
        return new Object[] {
            "run",
            Project.knownCase("tiny"),
            "--out",
            out,
            "--threads",
            threads,
            "--set",
            "exchange.eta=[1.0,0.8,0.6]",
            "--set",
            "run.sweeps=100000000",
            "--set",
            "run.measure_every=2",
            "--set",
            "run.retention_mb=1",
            "--set",
            "run.copies=2",
            "--set",
            "run.checkpoint_seconds=1",
            "--set",
            "run.target_error={free_energy_kt=" + TARGET_KT + ", \"energy.electrostatic\"=0.02}"
        };
    }

    @Test
    void aTargetErrorStopsARunAtOneSweepWhateverBefallsItAndTheFreeEnergiesAreTheEnumeratedOnes() {
        Path unbroken = folder.resolve("unbroken");
        Path killed = folder.resolve("killed");
        Dielmc.inProcess(tiny(unbroken, 2)).succeeded();
        JsonNode summary = Json.summary(unbroken);
        try (Child run = Dielmc.start(tiny(killed, 1))) {
            run.await(
                    "half of the run",
                    () -> Json.summary(killed).path("sweeps").asLong()
                            > summary.get("sweeps").asLong() / 2);
        }
        Dielmc.inProcess("resume", killed).succeeded();
        for (String key : List.of("sweeps", "rungs", "analyzers")) {
            assertThat(Json.summary(killed).get(key)).as(key).isEqualTo(summary.get(key));
        }

        assertThat(Dielmc.inProcess("analyze", "contacts", "--run", killed, "--out", folder.resolve("late"))
                        .succeeded()
                        .out())
                .contains("contacts missed");

        assertThat(summary.get("status").asText()).isEqualTo("finished");
        double[] enumeratedKt = {0, 1.283598, 3.207489};
        for (int rung = 0; rung < 3; rung++) {
            JsonNode free = summary.get("rungs").get(rung).get("free_energy_kt");
            assertThat(free.get("error").asDouble()).isLessThanOrEqualTo(TARGET_KT);
            assertThat(free.get("mean").asDouble())
                    .isCloseTo(enumeratedKt[rung], within(4 * free.get("error").asDouble()));
        }
        assertThat(Dielmc.inProcess("status", unbroken).succeeded().out())
                .contains("finished", "converged; target error 0.004", "Swaps accepted: 1/0.8", "Round trips")
                .doesNotContain("missed", "gap");
    }

    @Test
    void aTimeLimitStopsARunWithAllItsSnapshotsAnalyzed() {
        Path out = folder.resolve("limited");
        Dielmc.inProcess(
                        "run",
                        Project.knownCase("tiny"),
                        "--out",
                        out,
                        "--set",
                        "run.sweeps=1e9",
                        "--set",
                        "run.max_seconds=2")
                .succeeded();
        JsonNode summary = Json.summary(out);
        assertThat(summary.at("/analyzers/contacts/snapshots").asLong())
                .isEqualTo(summary.get("sweeps").asLong() / 10);
        assertThat(Dielmc.inProcess("status", out).succeeded().out())
                .contains("stopped", summary.get("reason").asText(), "dielmc resume");
    }

    @Test
    void aDemixingSolutionIsNotConvergedAndAWideLadderHasAGap() {
        Path out = folder.resolve("demixing");
        Dielmc.inProcess(
                        "run",
                        Project.knownCase("polymer-salt"),
                        "--out",
                        out,
                        "--set",
                        "run.sweeps=1500",
                        "--set",
                        "sampler.moves=single-site", // the others would finish the demixing within a third of that
                        "--set",
                        "exchange.eta=[1.0,0.1]",
                        "--set",
                        "exchange.every=50")
                .succeeded();
        JsonNode observables = Json.summary(out).get("rungs").get(0).get("observables");
        for (String name : List.of("neighbours.polymer", "s_qmin.polymer", "energy.electrostatic", "rg2.polymer")) {
            assertThat(observables.get(name).get("converged").asBoolean())
                    .as(name)
                    .isFalse();
        }
        assertThat(Dielmc.inProcess("status", out).succeeded().out())
                .contains("drifting", "Not converged", "gap between eta = 1.0 and 0.1");
        assertThat(Dielmc.inProcess("status", out, "--json").succeeded().json()).isEqualTo(Json.summary(out));
        Dielmc.inProcess("status", folder).refused("does not hold a run");
    }

    @Test
    void aFrozenMeltMeetsNoTargetAndIsNotToldToGoOn() {
        Path out = folder.resolve("frozen");
        Dielmc.inProcess(
                        "run",
                        Project.knownCase("full-melt"),
                        "--out",
                        out,
                        "--set",
                        "run.target_error={\"rg2.polymer\"=0.1}")
                .succeeded();
        assertThat(Json.summary(out).get("sweeps").asLong()).isEqualTo(6000);
        assertThat(Dielmc.inProcess("status", out).succeeded().out())
                .contains("stuck; target error", "chains do not move")
                .doesNotContain("More sweeps");
    }

    @Test
    void anExtensionThatWasKilledBeforeItBeganStillTakesPlace() throws IOException {
        Path out = folder.resolve("extended");
        Dielmc.inProcess(
                        "run",
                        Project.knownCase("tiny"),
                        "--out",
                        out,
                        "--set=run.sweeps=100",
                        "--set=run.target_error={'energy.electrostatic'=1e-9}")
                .succeeded();
        Path record = out.resolve("run.properties");
        Files.writeString(record, Files.readString(record).replace("sweeps=100", "sweeps=200"));

        Dielmc.inProcess("resume", out).succeeded();

        assertThat(Json.summary(out).get("sweeps").asLong()).isEqualTo(200);
    }
}
