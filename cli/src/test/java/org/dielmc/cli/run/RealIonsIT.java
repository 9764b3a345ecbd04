package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.dielmc.streaming.RunFeatures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cores, charged particles and a contact in kJ/mol, on a temperature ladder beside a reservoir, through every command. */
class RealIonsIT {
    private static final String RUN_FILE = """
            seed = 2
            box = {size = 8, solvent = "water"}
            species = {water.permittivity = 80, oil.permittivity = 30}
            chains = [{species = "oil", length = 4, count = 2, charge = -1, born_radius_angstrom = 2, hard_radius_angstrom = 2.5}]
            particles = [{species = "oil", count = 3, charge = 1, hard_radius_angstrom = 1.5}]
            contacts = [{between = ["oil", "oil"], energy_kj_per_mol = -0.5}]
            salt = {chemical_potential_kt = -3, cation_hard_radius_angstrom = 2, neutralize = true, ratio_to = "oil"}
            analysis.extra = ["association"]
            run = {sweeps = 500, measure_every = 10}
            exchange = {every = 10, vary = {"box.temperature_kelvin" = [300, 310]}}
            """;

    @TempDir
    static Path folder;

    private static Path file;
    private static Path run;

    @BeforeAll
    static void runAndExtend() throws IOException {
        file = Files.writeString(folder.resolve("real.toml"), RUN_FILE);
        run = SmallRun.extended(file, 1000);
    }

    @Test
    void anExtendedRunIsTheUnbrokenOne() {
        Path unbroken = folder.resolve("unbroken");
        Dielmc.inProcess("run", file, "--out", unbroken, "--set", "run.sweeps=1000")
                .succeeded();
        assertThat(SmallRun.numbers(Json.summary(run))).isEqualTo(SmallRun.numbers(Json.summary(unbroken)));
        JsonNode found = Json.summary(run).at("/rungs/0/observables");
        assertThat(found.at("/ratio.cation/mean").asDouble())
                .isCloseTo(found.at("/count.cation/mean").asDouble() / 11, within(1e-9));
        assertThat(found.has("free_share.oil(+)")).isTrue();
    }

    /** The stream's radii must give the charges that the replica had, or test insertions and potentials would be wrong. */
    @Test
    void aFrameHasTheEnergyOfItsSnapshot() {
        Summary summary = ResultsFolder.read(run);
        Frame frame =
                new FrameDecoder(summary.manifest()).decode(summary.rung(0).getConfiguration());
        SolvedField field = new SolvedField(summary.manifest());
        field.solve(0, frame.species(), frame.charges());
        assertThat(field.energyKt()).isCloseTo(frame.snapshot().getElectrostaticEnergyKt(), withinPercentage(0.01));
        assertThat(summary.manifest().getFormat()).isEqualTo(4);
        assertThat(summary.manifest().getFeaturesList())
                .containsExactly(
                        RunFeatures.HARD_CORES, RunFeatures.CHARGED_PARTICLES, RunFeatures.BORN_RADII_OF_MATTER);
    }

    @Test
    void anExportHasTheRadiiAndCanStartARun() throws IOException {
        Dielmc.inProcess("export", run, "--only", "xyz").succeeded();
        Path last = run.resolve("export/rung-1/configuration.xyz");
        assertThat(Files.readString(last))
                .contains(":radius:R:1", " oil -1 1 2.5\n", " oil 1 0 1.5\n", " cation 1 0 2.0\n");
        Dielmc.inProcess("check", file, "--set", "run.start_from=" + last).succeeded();
        Dielmc.inProcess(
                        "check", file, "--set", "run.start_from=" + last, "--set", "salt.cation_hard_radius_angstrom=9")
                .refused("within a hard core");
    }

    @Test
    void pythonFramesHaveTheRadii() throws IOException {
        Path script = Files.writeString(folder.resolve("radii.py"), """
                def measure(frame):
                    return {"hard": frame.hard_radii_angstrom.sum() - 2 * frame.select("cation").sum(), "born": frame.born_radii_angstrom.sum()}
                """);
        Path out = folder.resolve("radii");
        ProcessBuilder analyze = Dielmc.command("analyze", script, "--run", run, "--out", out);
        analyze.environment().put("DIELMC_PYTHON", Tools.python("numpy"));
        Child.run(analyze).succeeded();
        assertThat(Json.summary(out).at("/rungs/0/observables/hard/mean").asDouble())
                .isCloseTo(8 * 2.5 + 3 * 1.5, within(1e-9));
        assertThat(Json.summary(out).at("/rungs/0/observables/born/mean").asDouble())
                .isCloseTo(8 * 2, within(1e-9));
    }

    @Test
    void anAnalyzerFromBeforeCoresIsRefused() throws IOException {
        Dielmc.inProcess("check", Project.knownCase("hard-salt"), "--analyzer", OlderAnalyzer.jarIn(folder))
                .refused("followsFeature(\"hard-cores\")");
    }

    /** A program written apart from dielmc found 23 to 39% of the ions free, on lattices of 2 to 4 Å. */
    @Test
    void litfsiDissolvesInPeo() {
        Path out = folder.resolve("litfsi");
        Dielmc.inProcess(
                        "run",
                        Project.ROOT.resolve("examples/materials/litfsi-peo.toml"),
                        "--out",
                        out,
                        "--set",
                        "run.sweeps=2000",
                        "--set",
                        "box.size=16",
                        "--set",
                        "box.spacing_angstrom=4")
                .succeeded();
        JsonNode found = Json.summary(out).at("/rungs/0/observables");
        assertThat(found.at("/free_share.all/mean").asDouble()).isBetween(0.23, 0.39);
        assertThat(found.at("/free_share.all/error").asDouble()).isLessThan(0.01);
        assertThat(found.at("/energy.electrostatic/caveats")).isEmpty();
        assertThat(Json.summary(out).at("/system/ions/Li/ratio").asDouble()).isCloseTo(0.02, within(0.001));
    }
}
