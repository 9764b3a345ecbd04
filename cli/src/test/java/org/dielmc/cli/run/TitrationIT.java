package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A basic brush on an acidic wall, on a ladder in pH, through every command. */
class TitrationIT {
    private static final int BEADS = 8;
    private static final int WALL = 16;
    private static final double STEP = 0.3;
    private static final String RUN_FILE = """
            seed = 2
            box = {size = [4, 4, 10], solvent = "water"}
            species.water.permittivity = 80
            species.silica = {permittivity = 60, pka = 5, acidity = "acid"}
            species.amine = {permittivity = 40, pka = 5, acidity = "base"}
            fixed = [{name = "wall", species = "silica", shape = "wall", axis = "z", from = 0, to = 0}]
            chains = [{species = "amine", length = 4, count = 2, grafted_to = "wall", born_radius_angstrom = 1.2, hard_radius_angstrom = 1}]
            salt = {chemical_potential_kt = -3, ph = 5}
            run = {copies = 2, sweeps = 1010, measure_every = 5}
            exchange = {every = 10, vary = {"salt.ph" = [5, 5.3]}}
            """;

    @TempDir
    static Path folder;

    private static Path file;
    private static Path run;

    @BeforeAll
    static void runAndExtend() throws IOException {
        file = Files.writeString(folder.resolve("brush.toml"), RUN_FILE);
        run = SmallRun.extended(file, 3000);
    }

    private static double mean(Path of, int rung, String name) {
        JsonNode found = Json.summary(of).at("/rungs/" + rung + "/observables/" + name + "/mean");
        assertThat(found.isNumber()).as(name).isTrue();
        return found.asDouble();
    }

    private static double charge(int rung) {
        return BEADS * mean(run, rung, "ionisation.amine") - WALL * mean(run, rung, "ionisation.silica");
    }

    @Test
    void anExtendedRunIsTheUnbrokenOneOnAWorker() {
        SmallRun.assertExtendsAsUnbrokenOnAWorker(file, 2100);
    }

    /** The slope of the grand potential in pH is ln 10 times the groups' charge, and that of the charge is −ln 10 times its variance. */
    @Test
    void theFreeEnergyAndTheCapacitanceGiveTheSlopesInPh() {
        double step = STEP * Math.log(10);
        double variance = 0;
        for (int rung = 0; rung < 2; rung++) {
            variance += (BEADS * mean(run, rung, "charge_capacitance.amine")
                            + WALL * mean(run, rung, "charge_capacitance.silica"))
                    / 2;
            assertThat(mean(run, rung, "count.anion") - mean(run, rung, "count.cation"))
                    .isCloseTo(charge(rung), within(0.05));
        }
        assertThat(charge(0) - charge(1)).isGreaterThan(0.5).isCloseTo(step * variance, withinPercentage(25));
        assertThat(Json.summary(run).at("/rungs/1/free_energy_kt/mean").asDouble())
                .isCloseTo(step * (charge(0) + charge(1)) / 2, within(0.05));
    }

    @Test
    void theReportHasTheTitrationCurveAndTheProfiles() {
        assertThat(run.resolve("report.html"))
                .content()
                .contains(
                        "Its pH is 5, 5.3",
                        "Degree of ionisation of amine",
                        "&quot;ideal&quot;",
                        "Ionisation along the chain",
                        "Ionisation profile");
    }

    @Test
    void aFrameHasTheEnergyOfItsSnapshot() {
        Summary summary = ResultsFolder.read(run);
        Frame frame =
                new FrameDecoder(summary.manifest()).decode(summary.rung(0).getConfiguration());
        SolvedField field = new SolvedField(summary.manifest());
        field.solve(0, frame.species(), frame.charges());
        assertThat(field.energyKt()).isCloseTo(frame.snapshot().getElectrostaticEnergyKt(), withinPercentage(0.01));
    }

    @Test
    void anExportHasEachSnapshotsChargesAndCanStartARun() throws IOException {
        Dielmc.inProcess("export", run, "--only", "xyz").succeeded();
        assertThat(Files.readString(run.resolve("export/rung-1/trajectory.xyz")))
                .contains(" amine 1 1 1.0\n", " amine 0 1 0.0\n", " silica -1 0 0.0\n", " silica 0 0 0.0\n");
        Path last = run.resolve("export/rung-1/configuration.xyz");
        List<String> rows = Files.readAllLines(last);
        assertThat(rows.stream()
                        .skip(2)
                        .mapToInt(row -> Integer.parseInt(row.split(" ", -1)[5]))
                        .sum())
                .isZero();
        Path started = folder.resolve("started");
        Dielmc.inProcess("run", file, "--out", started, "--set", "run.start_from=" + last, "--set=run.sweeps=10")
                .succeeded();
        Dielmc.inProcess("resume", started, "--sweeps", 20).succeeded();
    }

    @Test
    void pythonFramesHaveEachSnapshotsCharges() throws IOException {
        Path script = Files.writeString(folder.resolve("charges.py"), """
                def measure(frame):
                    return {"net": abs(frame.charges.sum() + frame.fixed_charges.sum()), "wall": frame.fixed_charges.sum(),
                            "cores": frame.hard_radii_angstrom.sum(), "offset": frame.ph - frame.pka["amine"]}
                """);
        Path out = folder.resolve("charges");
        ProcessBuilder analyze = Dielmc.command("analyze", script, "--run", run, "--out", out);
        analyze.environment().put("DIELMC_PYTHON", Tools.python("numpy"));
        Child.run(analyze).succeeded();
        assertThat(mean(out, 1, "net")).isZero();
        assertThat(mean(out, 1, "wall")).isCloseTo(-WALL * mean(run, 1, "ionisation.silica"), withinPercentage(3));
        assertThat(mean(out, 1, "cores")).isCloseTo(BEADS * mean(run, 1, "ionisation.amine"), withinPercentage(3));
        assertThat(mean(out, 1, "offset")).isCloseTo(STEP, within(1e-9));
    }

    @Test
    void anAnalyzerFromBeforeTitrationIsRefused() throws IOException {
        Dielmc.inProcess("check", Project.knownCase("weak-acid"), "--analyzer", OlderAnalyzer.jarIn(folder, true))
                .refused("followsFeature(\"titration\")");
    }

    @Test
    void checkForeseesAPhAtWhichTheIonsOfWaterRivalTheSalt() {
        for (String ph : List.of("1", "5", "13")) {
            String said = Dielmc.inProcess("check", Project.knownCase("weak-acid"), "--set", "salt.ph=" + ph)
                    .succeeded()
                    .err();
            assertThat(said.contains("H⁺,")).isEqualTo(ph.equals("1"));
            assertThat(said.contains("OH⁻,")).isEqualTo(ph.equals("13"));
        }
    }

    @Test
    void checkForeseesThatADivalentSaltRestrictsAFewGroups() {
        for (int anion : new int[] {-1, -2}) {
            String said = Dielmc.inProcess(
                            "check",
                            Project.knownCase("weak-acid"),
                            "--set=salt.cation_charge=2",
                            "--set=salt.anion_charge=" + anion,
                            "--set=salt.chemical_potential_kt=6")
                    .succeeded()
                    .err();
            assertThat(said.contains("a multiple of 2 e")).isEqualTo(anion == -2);
        }
    }
}
