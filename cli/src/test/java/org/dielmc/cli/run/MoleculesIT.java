package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A network among stiff rings and polydisperse chains, on a ladder in the rings' stiffness, through every command. */
class MoleculesIT {
    private static final int BONDS = 16 * 5 + 2 * 8 + 4 * 5;
    private static final String RUN_FILE = """
            seed = 2
            box = {size = 10, solvent = "water"}
            species = {water.permittivity = 80, gel.permittivity = 80, ring.permittivity = 80, free.permittivity = 80}
            chains = [
                {species = "free", length = 6, count = 4, dispersity = 1.2},
                {species = "ring", length = 8, count = 2, shape = "ring"},
                {species = "gel", shape = "network", strand = {species = "gel", length = 4}}]
            run = {copies = 2, sweeps = 1010, measure_every = 5}
            exchange = {every = 10, vary = {"chains.1.bending_kt" = [0, 0.2]}}
            """;

    @TempDir
    static Path folder;

    private static Path file;
    private static Path run;

    @BeforeAll
    static void runAndExtend() throws IOException {
        file = Files.writeString(folder.resolve("gel.toml"), RUN_FILE);
        run = SmallRun.extended(file, 12_000);
    }

    private static JsonNode observable(Path of, int rung, String name) {
        return Json.summary(of).at("/rungs/" + rung + "/observables/" + name);
    }

    @Test
    void anExtendedRunIsTheUnbrokenOneOnAWorker() {
        SmallRun.assertExtendsAsUnbrokenOnAWorker(file, 6000);
    }

    @Test
    void aNetworkHasNoSizeAndIsNotStuck() {
        assertThat(observable(run, 0, "rg2.gel").isMissingNode()).isTrue();
        assertThat(observable(run, 0, "local_persistence_length.gel")
                        .path("error")
                        .asDouble())
                .isPositive();
        for (String name : List.of("rg2.ring", "rg2.free", "s_qmin.gel", "persistence_length.free")) {
            assertThat(observable(run, 0, name).path("converged").asBoolean())
                    .as(name)
                    .isTrue();
        }
        assertThat(Json.summary(run).at("/system/chains/0/dispersity").asDouble())
                .isCloseTo(1.2, within(0.05));
        assertThat(run.resolve("report.html"))
                .content()
                .contains("1 network of 72 beads", "2 rings of 8 beads", "4 chains of mean length 6");
    }

    /** The free energy's slope in the stiffness is the mean sum of 1 − cos θ, which falls by a few per cent along this ladder. */
    @Test
    void theBendingCountsInTheFreeEnergy() {
        double bendingKt = observable(run, 1, "energy.bending").path("mean").asDouble();
        assertThat(Json.summary(run).at("/rungs/1/free_energy_kt/mean").asDouble())
                .isBetween(bendingKt, 1.04 * bendingKt);
        assertThat(Json.summary(run).path("warnings").toString()).doesNotContain("changes no energy");
    }

    @Test
    void anExportHasTheBondsAndCanStartARun() throws IOException {
        Dielmc.inProcess("export", run).succeeded();
        assertThat(Files.readString(run.resolve("export/rung-0/configuration.data")))
                .contains(BONDS + " bonds\n", " 1 25 32\n");
        Dielmc.inProcess(
                        "run",
                        file,
                        "--out",
                        folder.resolve("started"),
                        "--set",
                        "run.start_from=" + run.resolve("export/rung-1/configuration.xyz"),
                        "--set=run.sweeps=10")
                .succeeded();
    }

    private static Path analyzed(String name, String source) throws IOException {
        Path out = folder.resolve(name);
        ProcessBuilder analyze = Dielmc.command(
                "analyze", Files.writeString(folder.resolve(name + ".py"), source), "--run", run, "--out", out);
        analyze.environment().put("DIELMC_PYTHON", Tools.python("numpy"));
        Child.run(analyze).succeeded();
        return out;
    }

    @Test
    void pythonFramesHaveTheBonds() throws IOException {
        Path out = analyzed("bonds", """
                def measure(frame):
                    assert frame.shapes == ("linear",) * 4 + ("ring", "ring", "network") and frame.linear_chains == frame.chains[:4]
                    return {"bonds": len(frame.bonds), "longest": abs(frame.bond_vectors()).max(), "bending": frame.bending_energy_kt,
                            "stiffness": frame.bending_kt[1]}
                """);
        assertThat(observable(out, 1, "bonds").path("mean").asDouble()).isEqualTo(BONDS);
        assertThat(observable(out, 1, "longest").path("mean").asDouble()).isEqualTo(1);
        assertThat(observable(out, 1, "longest").path("caveats")).isEmpty();
        assertThat(observable(out, 1, "stiffness").path("mean").asDouble()).isCloseTo(0.2, within(1e-9));
        assertThat(observable(out, 1, "bending").path("mean").asDouble())
                .isCloseTo(observable(run, 1, "energy.bending").path("mean").asDouble(), withinPercentage(1));
    }

    @Test
    void anAnalyzerThatTakesEveryChainForLinearIsRefusedOrHasACaveat() throws IOException {
        Path out = analyzed("spans", """
                def measure(frame):
                    return {"span": sum(abs(frame.positions[c][-1] - frame.positions[c][0]).sum() for c in frame.chains)}
                """);
        assertThat(observable(out, 0, "span").path("caveats").toString()).contains("frame.linear_chains");
        Path jar = OlderAnalyzer.packed(
                folder, "EndToEnd", Files.readString(Project.ROOT.resolve("examples/analyzers/java/EndToEnd.java")));
        Dielmc.inProcess("check", file, "--analyzer", jar).refused("followsFeature(\"polydispersity\")");
        Dielmc.inProcess("check", Project.knownCase("ring"), "--analyzer", jar)
                .refused("followsFeature(\"architecture\")");
    }

    @Test
    void aCageIsATrapUnlessItsBondsMayCross() {
        String tetrahedron =
                "chains=[{species='polymer', length=4, count=1, bonds=[[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]}]";
        for (boolean crossing : new boolean[] {false, true}) {
            String said = Dielmc.inProcess(
                            "check",
                            Project.knownCase("star"),
                            "--set",
                            tetrahedron,
                            "--set",
                            "sampler.bond_crossing=" + crossing)
                    .succeeded()
                    .err();
            assertThat(said.contains("part of a cage")).isEqualTo(!crossing);
        }
    }

    @Test
    void aVeryStiffChainHasACaveatAndThenIsATrap() {
        for (int stiffness : new int[] {6, 20, 50}) {
            String said = Dielmc.inProcess(
                            "check", Project.knownCase("stiff-chain"), "--set=chains.bending_kt=" + stiffness)
                    .succeeded()
                    .err();
            assertThat(said.contains("not worm-like")).isEqualTo(stiffness > 6);
            assertThat(said.contains("rigid rods")).isEqualTo(stiffness > 20);
        }
    }
}
