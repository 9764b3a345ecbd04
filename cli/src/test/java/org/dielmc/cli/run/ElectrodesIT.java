package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cell with a reservoir of ions with cores, on a ladder in the voltage, through every command. */
class ElectrodesIT {
    private static final double THERMAL_VOLTS = 0.025692579;
    private static final double STEP_VOLTS = 0.02;
    private static final String RUN_FILE = """
            seed = 1
            box = {size = [8, 8, 10], solvent = "water"}
            species.water.permittivity = 80
            fixed = [
                {name = "anode", shape = "wall", axis = "z", from = 0, to = 0, potential_volts = 0.1},
                {name = "cathode", shape = "wall", axis = "z", from = 5, to = 5, potential_volts = 0}]
            salt = {chemical_potential_kt = -2, anion_hard_radius_angstrom = 1.3, cation_hard_radius_angstrom = 1.6}
            sampler.method = "corrected"
            analysis.extra = ["chemical-potential"]
            run = {sweeps = 1010, measure_every = 10}
            exchange = {every = 10, vary = {"fixed.anode.potential_volts" = [0.08, 0.1, 0.12]}}
            """;

    @TempDir
    static Path folder;

    private static Path file;
    private static Path run;

    @BeforeAll
    static void runAndExtend() throws IOException {
        file = Files.writeString(folder.resolve("cell.toml"), RUN_FILE);
        run = SmallRun.extended(file, 20_000);
    }

    private static JsonNode observable(Path of, int rung, String name) {
        return Json.summary(of).at("/rungs/" + rung + "/observables/" + name);
    }

    private static double mean(int rung, String name) {
        return observable(run, rung, name).path("mean").asDouble();
    }

    private static double error(int rung, String name) {
        return observable(run, rung, name).path("error").asDouble();
    }

    @Test
    void anExtendedRunIsTheUnbrokenOneOnAWorker() {
        SmallRun.assertExtendsAsUnbrokenOnAWorker(file, 4100);
    }

    @Test
    void theCapacitanceIsTheSlopeOfTheCharge() {
        String charge = "electrode_charge.anode";
        double error = Math.hypot(
                error(1, "capacitance.anode"), Math.hypot(error(0, charge), error(2, charge)) / (2 * STEP_VOLTS));
        assertThat(error).isLessThan(0.04 * mean(1, "capacitance.anode"));
        assertThat(mean(1, "capacitance.anode"))
                .isCloseTo((mean(2, charge) - mean(0, charge)) / (2 * STEP_VOLTS), within(4.5 * error));
        assertThat(observable(run, 1, "capacitance.anode").path("caveats").toString())
                .contains("double layers overlap");
    }

    @Test
    void theFreeEnergyFallsByTheWorkOfCharging() {
        String charge = "electrode_charge.anode";
        double workKt = (mean(0, charge) + 4 * mean(1, charge) + mean(2, charge)) / 3 * STEP_VOLTS / THERMAL_VOLTS;
        assertThat(Json.summary(run).at("/rungs/2/free_energy_kt/mean").asDouble())
                .isCloseTo(-workKt, withinPercentage(0.5));
    }

    @Test
    void insertionBetweenTheElectrodesFindsTheReservoir() {
        assertThat(error(1, "chemical_potential.salt")).isLessThan(0.03);
        assertThat(mean(1, "chemical_potential.salt")).isCloseTo(-2, within(4.5 * error(1, "chemical_potential.salt")));
    }

    @Test
    void thePageAndTheExportsHaveTheElectrodes() {
        Dielmc.inProcess("export", run).succeeded();
        assertThat(run.resolve("report.html"))
                .content()
                .contains("Differential capacitance of anode", "Potential from an electrode");
        assertThat(Dielmc.inProcess("solve", file).succeeded().out()).contains("capacitance_e_per_volt");
    }

    @Test
    void pythonFramesHaveTheVoltagesAndOlderAnalyzersAreWarnedOrRefused() throws IOException {
        Path out = folder.resolve("python");
        ProcessBuilder analyze = Dielmc.command(
                "analyze", Files.writeString(folder.resolve("volts.py"), """
                def measure(frame):
                    metal = frame.permittivities[frame.site_species()] == float("inf")
                    assert (metal == frame.electrodes["anode"] | frame.electrodes["cathode"]).all() and frame.electrodes["cathode"][:, :, 5].all()
                    return {"volts": getattr(frame, "potentials_volts")["anode"], "kappa": frame.kappa}
                """), "--run", run, "--out", out);
        analyze.environment().put("DIELMC_PYTHON", Tools.python("numpy"));
        Child.run(analyze).succeeded();
        assertThat(observable(out, 2, "volts").path("mean").asDouble()).isCloseTo(0.12, within(1e-9));
        assertThat(observable(out, 2, "kappa").path("caveats").toString()).contains("without the voltages");
        Path jar = OlderAnalyzer.packed(
                folder, "EndToEnd", Files.readString(Project.ROOT.resolve("examples/analyzers/java/EndToEnd.java")));
        Dielmc.inProcess("check", Project.knownCase("tiny-field"), "--analyzer", jar)
                .refused("followsFeature(\"applied-field\")");
    }

    @Test
    void aShortCircuitAndAnOpenFieldAreRefused() {
        Dielmc.inProcess("check", file, "--set=fixed.1.from=1").refused("touch and have different potentials");
        assertThat(Dielmc.inProcess(
                                "check",
                                Project.knownCase("electrodes"),
                                "--set=fixed.1.from=1",
                                "--set=fixed.potential_volts=0")
                        .succeeded()
                        .err())
                .contains("only one conductor");
        Dielmc.inProcess("check", Project.knownCase("tiny-field"), "--set=salt.pairs=1")
                .refused("no equilibrium in an open field");
        Dielmc.inProcess("check", Project.knownCase("electrodes"), "--set=sampler.method=maggs")
                .refused("corrected or the exact");
    }
}
