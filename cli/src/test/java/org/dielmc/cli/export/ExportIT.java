package org.dielmc.cli.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dielmc.cli.harness.Dielmc.inProcess;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.cli.harness.AwkwardSystem;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.dielmc.engine.system.Topology;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.dielmc.runfile.start.StartingConfiguration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exports one run, made in a German locale, and reads it back with other people's programs. */
class ExportIT {
    private static final Path READ_BACK = Project.ROOT.resolve("cli/src/test/python/read_back.py");

    @TempDir
    static Path folder;

    private static Path file;
    private static Path run;
    private static Path configuration;

    @BeforeAll
    static void runAndExport() throws IOException {
        file = AwkwardSystem.write(folder);
        run = folder.resolve("run");
        configuration = run.resolve("export/rung-0/configuration.xyz");
        for (ProcessBuilder command :
                List.of(Dielmc.command("run", file, "--out", run), Dielmc.command("export", run))) {
            command.environment().merge("DIELMC_JAVA_OPTS", " -Duser.language=de -Duser.country=DE", String::concat);
            Child.run(command).succeeded();
        }
    }

    @ParameterizedTest
    @CsvSource({"tables, numpy", "xyz, ase", "lammps, 'ase, MDAnalysis'", "field, vtkmodules.vtkIOLegacy"})
    void otherProgramsReadItAndAgreeWithTheSummary(String check, String modules) {
        Child.run(Tools.python(modules), READ_BACK, check, run).succeeded();
    }

    @Test
    void optionsNarrowTheExport() throws IOException {
        Path out = folder.resolve("narrow");
        inProcess("export", run, "--out", out, "--only", "XYZ", "--rung", 1, "--copy", 0, "--every", 500)
                .succeeded();
        assertThat(out.toFile().list()).containsExactly("rung-1");
        assertThat(out.resolve("rung-1").toFile().list())
                .containsExactlyInAnyOrder("trajectory.xyz", "configuration.xyz");
        assertThat(Files.readAllLines(out.resolve("rung-1/trajectory.xyz")))
                .filteredOn(line -> line.startsWith("Lattice"))
                .hasSize(4);
        inProcess("export", run, "--rung", 2).refused("--rung");
        inProcess("export", run, "--copy", 2).refused("--copy", "last copy is 1");
        inProcess("export", run, "--every", 30).refused("multiple of", "20");
    }

    @Test
    void aConfigurationOrATrajectoryGivesBackTheLastSnapshot() {
        List<Integer> last = ResultsFolder.read(run).rung(0).getConfiguration().getPositionsList();
        assertThat(start(configuration))
                .containsExactly(last.stream().mapToInt(Integer::intValue).toArray());
        assertThat(start(configuration.resolveSibling("trajectory.xyz"))).isEqualTo(start(configuration));
    }

    @Test
    void aRunStartsFromAConfigurationThatAseHasWrappedAndSaved() {
        Path rewritten = folder.resolve("ase.xyz");
        String python = Tools.python("ase");
        Child.run(
                        python,
                        "-c",
                        "import sys, ase.io; a = ase.io.read(sys.argv[1]); a.wrap(); a.write(sys.argv[2])",
                        configuration,
                        rewritten)
                .succeeded();
        Path next = folder.resolve("next");
        Dielmc.inProcess(
                        "run",
                        file,
                        "--out",
                        next,
                        "--set",
                        "run.start_from=" + rewritten,
                        "--set",
                        "run.sweeps=1",
                        "--set",
                        "run.measure_every=1",
                        "--set",
                        "sampler.moves=single-site")
                .succeeded();
        assertThat(Json.summary(next).get("warnings").toString()).contains("2 copies share their start");
        int[] before = start(rewritten);
        List<Integer> after =
                ResultsFolder.read(next).rung(1).getConfiguration().getPositionsList();
        int beadCoordinates = 3 * 24;
        for (int i = 0; i < beadCoordinates; i++) {
            assertThat(after.get(i))
                    .as("a bead after one sweep of single steps")
                    .isBetween(before[i] - 2, before[i] + 2);
        }
    }

    @Test
    void aConfigurationThatDisagreesIsRefused() throws IOException {
        check(configuration, "box.size=[9,8,12]").refused("run.start_from", "its box is");
        check(configuration, "salt.pairs=4").refused("holds 35", "has 37");
        check(configuration, "salt.cation=sodium").refused("line 32", "\"cation\"", "\"sodium\"");
        check(configuration, "fixed.to=6").refused("run.start_from");
        check(configuration.resolveSibling("configuration.data"), "seed=1").refused("not an XYZ file");
        check(folder.resolve("none.xyz"), "seed=1").refused("no such file");
        check(edited(lines -> lines.subList(0, 10)), "seed=1").refused("cut short");
        check(edited(lines -> with(lines, 3, lines.get(2))), "seed=1").refused("run.start_from");
        check(edited(lines -> with(lines, 3, lines.get(3).replaceFirst(" \\S+", " 1.4"))), "seed=1")
                .refused("line 4 is not on a lattice site");
    }

    private static int[] start(Path from) {
        RunFile read = RunFileReader.read(file, List.of("run.start_from=" + from));
        return StartingConfiguration.of(read, Topology.of(read.system())).orElseThrow();
    }

    private static Outcome check(Path from, String override) {
        return inProcess("check", file, "--set", "run.start_from=" + from, "--set", override);
    }

    private static Path edited(UnaryOperator<List<String>> edit) throws IOException {
        return Files.write(folder.resolve("edited.xyz"), edit.apply(Files.readAllLines(configuration)));
    }

    private static List<String> with(List<String> lines, int index, String line) {
        List<String> changed = new ArrayList<>(lines);
        changed.set(index, line);
        return changed;
    }
}
