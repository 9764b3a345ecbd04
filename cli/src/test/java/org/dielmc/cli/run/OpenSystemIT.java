package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A ladder of reservoirs of a 2:1 salt, with a large anion and a cation that binds, through every command. */
@Order(Project.SLOW)
class OpenSystemIT {
    private static final String RUN_FILE = """
            seed = 2
            box = {size = 6, solvent = "water"}
            species = {water = {permittivity = 80}, oil = {permittivity = 30}}
            chains = [{species = "oil", length = 4, count = 2, charge = -1}]
            contacts = [{between = ["cation", "oil"], energy_kt = -0.4}]
            salt = {chemical_potential_kt = 3, cation_charge = 2, anion_born_radius_angstrom = 2, neutralize = true}
            run = {copies = 2, sweeps = 2010, measure_every = 10}
            exchange = {every = 10, vary = {"salt.chemical_potential_kt" = [3, 4]}}
            """;

    @TempDir
    static Path folder;

    private static Path file;
    private static Path run;

    @BeforeAll
    static void runAndExtend() throws IOException {
        file = Files.writeString(folder.resolve("open.toml"), RUN_FILE);
        run = SmallRun.extended(file, 6000);
    }

    @Test
    void anExtendedRunIsTheUnbrokenOneOnAWorker() {
        SmallRun.assertExtendsAsUnbrokenOnAWorker(file, 4100);
    }

    /** The slope of the grand potential in μ is minus the number of units, which grows nearly exponentially over this step. */
    @Test
    void theFreeEnergyFallsByTheAmountOfSalt() {
        JsonNode rungs = Json.summary(run).get("rungs");
        double before = rungs.at("/0/observables/count.anion/mean").asDouble() / 2;
        double after = rungs.at("/1/observables/count.anion/mean").asDouble() / 2;
        double units = (after - before) / Math.log(after / before);
        assertThat(units).isGreaterThan(0.5);
        assertThat(rungs.at("/1/free_energy_kt/mean").asDouble()).isCloseTo(-units, within(0.03 * units));
    }

    /** A few snapshots carry much of the weight, so more snapshots lower the error and more insertions hardly do. */
    @Test
    void insertionIntoTheEndedRunFindsEachRungsLevel() {
        Path dense = folder.resolve("dense");
        Dielmc.inProcess("run", file, "--out", dense, "--set=run.sweeps=12000", "--set=run.measure_every=1")
                .succeeded();
        Path out = folder.resolve("insertion");
        Dielmc.inProcess("analyze", "chemical-potential", "--run", dense, "--out", out, "--set", "insertions=3")
                .succeeded();
        for (int rung = 0; rung < 2; rung++) {
            JsonNode level = Json.summary(out).at("/rungs/" + rung + "/observables/chemical_potential.salt");
            assertThat(level.get("error").asDouble()).isLessThan(0.1);
            assertThat(level.get("mean").asDouble())
                    .isCloseTo(3 + rung, within(4.5 * level.get("error").asDouble()));
        }
    }

    @Test
    void framesDifferInSizeAndANewRunCanStartFromOne() throws IOException {
        Dielmc.inProcess("export", run).succeeded();
        Path rung = run.resolve("export/rung-1");
        List<Integer> sizes = Files.readAllLines(rung.resolve("trajectory.xyz")).stream()
                .filter(line -> line.matches("\\d+"))
                .map(Integer::valueOf)
                .distinct()
                .toList();
        assertThat(sizes).hasSizeGreaterThan(2).allMatch(size -> size >= 12 && size % 3 == 0);
        Dielmc.inProcess("check", file, "--set", "run.start_from=" + rung.resolve("configuration.xyz"))
                .succeeded();
        assertThat(run.resolve("report.html")).content().contains("A reservoir gives and takes", "molar.anion");
    }

    @Test
    void anAnalyzerThatWouldMissTheSaltIsRefused() throws IOException {
        Path single = folder.resolve("single");
        Dielmc.inProcess("run", file, "--out", single, "--set", "exchange.vary={}", "--set", "run.sweeps=20")
                .succeeded();
        Dielmc.inProcess(
                        "analyze",
                        "older",
                        "--jar",
                        OlderAnalyzer.jarIn(folder),
                        "--run",
                        single,
                        "--out",
                        folder.resolve("older"))
                .refused("followsIons");
    }
}
