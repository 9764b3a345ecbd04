package org.dielmc.cli.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.cli.harness.Dielmc.inProcess;
import static org.dielmc.cli.harness.Project.knownCase;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.analyzers.field.FieldAnalyzer;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.resources.Capacity;
import org.dielmc.cli.resources.Resources;
import org.dielmc.proto.Manifest;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrepareCommandsTest {
    @TempDir
    Path folder;

    @Test
    void initWritesAValidFileAndOverwritesNothing() throws IOException {
        Path file = folder.resolve("new/my.toml");
        inProcess("init", file).succeeded();
        inProcess("check", file).succeeded();
        assertThat(inProcess("init", "-").out()).isEqualTo(Files.readString(file));

        Files.writeString(file, "mine");
        inProcess("init", file).refused("already exists");
        assertThat(file).hasContent("mine");
    }

    @Test
    void theStartersCommentedKeysAreValidToo() throws IOException {
        String starter = inProcess("init", "-").out().replaceAll("(?m)^# (\\[\\[|\\w+ = )", "$1");
        assertThat(inProcess("check", Files.writeString(folder.resolve("all.toml"), starter))
                        .succeeded()
                        .out())
                .contains("counter-ion: 180 of charge +1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nacl-water", "litfsi-peo", "ps-peo-salt"})
    void initOffersRealSystemsWhoseParametersSayWhereTheyComeFrom(String system) throws IOException {
        Path file = folder.resolve("real.toml");
        inProcess("init", file, "--system", system).succeeded();
        assertThat(inProcess("check", file).succeeded().err()).doesNotContain("simulated as");
        assertThat(Files.readAllLines(file))
                .filteredOn(line -> line.matches("\\w*(angstrom|kelvin|permittivity|energy|molar|fraction)\\w* = .*"))
                .hasSizeGreaterThan(5)
                .allMatch(line -> line.contains(" # "));
        inProcess("init", "-", "--system", system + "s").refused("Did you mean \"" + system);
    }

    /** The lattice's Green's function is 0.086064 at one spacing, and 0.042889 at two. κ/ε is 31.44 here. */
    @Test
    void checkPrintsTheClosestApproachAndTheBindingThere() {
        assertThat(inProcess("check", knownCase("bulk-salt")).succeeded().out())
                .contains("cation and anion: closest approach 2.8 Å, bound there by 2.71 kT in water");
        assertThat(inProcess("check", knownCase("hard-salt")).succeeded().out())
                .contains(
                        "closest approach 5.6 Å for cores of 5 Å (5.21 Å by excluded volume), bound there by 1.35 kT",
                        "anion and anion: closest approach 6.26 Å for cores of 6 Å");
        inProcess("check", knownCase("hard-salt"), "--set=salt.pairs=300").refused("too dense to pack");
    }

    @Test
    void checkPrintsTheSystemAsUnderstood() {
        assertThat(inProcess("check", knownCase("polymer-salt")).succeeded().out())
                .contains(
                        "8000 sites",
                        "20 of 50 beads",
                        "volume fraction 0.125",
                        "106 of charge +1, 1.002 mol/L",
                        "Bjerrum length 7.006 Å",
                        "Debye length 3.07 Å")
                .containsPattern("As pods +coordinator: \\d+ MB of memory, and a volume of")
                .containsPattern("Memory +about \\d+ MB")
                .containsPattern("Disk .* \\d+ MB");
    }

    @Test
    void checkWarnsOfRoundingTrapsAndDuansSwaps() {
        assertThat(inProcess("check", knownCase("polymer-salt")).succeeded().err())
                .isEmpty();
        assertThat(inProcess(
                                "check",
                                Project.BRUSH,
                                "--set=sampler.method=duan",
                                "--set=exchange.eta=[1,0.5]",
                                "--set=salt.molar=0.1",
                                "--set=run.target_error={'energy.electrostatic'=1}",
                                "--set=fixed=[{name='floor',species='wall',from=[0,0,0],to=[7,7,0]},{species='wall',from=[0,0,30],to=[7,7,30]}]")
                        .succeeded()
                        .err())
                .contains(
                        "run.target_error cannot be met",
                        "Warning: Under duan, swaps",
                        "Warning: salt.molar = 0.1 is simulated as 0.0923",
                        "Warning: The \"anion\" ions cannot pass");
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 128})
    void aBrushMayHaveAChainOnEverySurfaceSite(int chains) {
        assertThat(inProcess("check", Project.BRUSH, "--set", "chains.count=" + chains, "--set", "run.copies=2")
                        .succeeded()
                        .out())
                .contains(chains + " of 12 beads", "2 from different starts");
    }

    @Test
    void aCopyCostsAsMuchAsARung() {
        Path file = knownCase("polymer-salt");
        Resources copied = Resources.of(RunFileReader.read(file, List.of("exchange.eta=[1,0.5]", "run.copies=2")));
        assertThat(copied).isEqualTo(Resources.of(RunFileReader.read(file, List.of("exchange.eta=[1,0.8,0.6,0.4]"))));
    }

    @Test
    void aRunThatWillNotFitIsRefusedBeforeAnythingIsAllocated() {
        RunFile large = RunFileReader.read(knownCase("pair"), List.of("box.size=400"));
        assertThatThrownBy(() -> Capacity.require(large, folder, Resources.Parts.ALL))
                .hasMessageContainingAll("GB of memory", "box.size");
        RunFile endless =
                RunFileReader.read(knownCase("polymer-salt"), List.of("run.sweeps=1e12", "run.retention_mb=1e9"));
        assertThatThrownBy(() -> Capacity.require(endless, folder.resolve("a/b"), Resources.Parts.ALL))
                .hasMessageContainingAll("of disk space", "run.retention_mb");
        assertThat(inProcess("check", knownCase("pair"), "--set", "box.size=400")
                        .succeeded()
                        .err())
                .contains("will not fit");
        inProcess("solve", knownCase("pair"), "--set", "box.size=400").refused("of memory");
    }

    @ParameterizedTest
    @CsvSource({
        "pair, 7.444851591,",
        "slab, 8.467962228, 0.204429987",
        "stripes-charged, 8.928952337, 0.165711541",
        "stripes, 0,"
    })
    void solveGivesTheKnownValues(String name, double energyKt, Double flux) {
        JsonNode solved = inProcess("solve", knownCase(name)).succeeded().json();
        assertThat(solved.get("energy_kt").asDouble()).isCloseTo(energyKt, within(2e-9));
        if (flux != null) {
            assertThat(solved.at("/charges/0/flux/0").asDouble()).isCloseTo(flux, within(2e-9));
        }
    }

    @Test
    void aLargeAnionHasItsKnownEnergy() {
        assertThat(inProcess("solve", knownCase("large-anion"))
                        .succeeded()
                        .json()
                        .get("energy_kt")
                        .asDouble())
                .isCloseTo(4.48753, within(5e-6));
    }

    /** Born's formula gives l_B/2a = 560.5 Å/(2 × 3.8 Å) in a vacuum, and an 80th of that in water. */
    @Test
    void checkGivesEachIonsSolvation() {
        assertThat(inProcess("check", knownCase("bulk-salt"), "--set", "salt.anion_born_radius_angstrom=3.8")
                        .succeeded()
                        .out())
                .contains(
                        "cation: Born radius 0.882 Å, a point charge",
                        "anion: Born radius 3.8 Å",
                        "-72.82 kT in water (self-energy 0.92)");
    }

    @Test
    void solveTakesOverridesAndAnyBox() {
        JsonNode adjacent = inProcess("solve", knownCase("pair"), "--set", "charges[1].at=[1,0,0]")
                .succeeded()
                .json();
        assertThat(adjacent.get("energy_kt").asDouble()).isCloseTo(5.235042126, within(2e-9));
        inProcess("solve", knownCase("pair"), "--set", "box.size=6").succeeded();
    }

    @Test
    void theFieldAnalyzerIsChargedToItsOwnPod() {
        Resources large = Resources.of(
                RunFileReader.read(Project.knownCase("polymer-salt"), List.of("box.size=64", "run.copies=16")));
        assertThat(large.pods().get(0)).matches("coordinator: \\d+ MB of memory.*");
        assertThat(large.pods().get(2)).matches("analyzer field: [12]\\.\\d+ GB of memory.*");
        Manifest huge = Manifest.newBuilder()
                .addAllBox(List.of(256, 256, 256))
                .addEta(1)
                .setCopies(1_000_000)
                .build();
        assertThatThrownBy(() -> Capacity.requireForAnalyzer(new FieldAnalyzer(), huge))
                .hasMessageContaining("the analyzer's container");
    }
}
