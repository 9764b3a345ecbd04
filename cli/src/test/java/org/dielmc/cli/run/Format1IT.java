package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.dielmc.runfile.RunFileReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every release must read and extend this folder, which version 0.1.0 wrote. It is never to be made again. */
class Format1IT {
    static final Path FIXTURE = Project.ROOT.resolve("cli/src/test/fixtures/format-1");

    @TempDir
    Path temporary;

    @Test
    void itCanBeReadAndExtended() throws IOException {
        Path folder = copy(FIXTURE, temporary);
        JsonNode before = Json.summary(folder);
        assertThat(Dielmc.inProcess("status", folder).succeeded().out()).contains("finished", "rg2.polymer");
        Dielmc.inProcess("report", folder).succeeded();

        Path replayed = temporary.resolve("replayed");
        Dielmc.inProcess("analyze", "gyration", "--run", folder, "--out", replayed)
                .succeeded();
        assertThat(sizes(replayed)).hasSize(50).isEqualTo(sizes(folder));
        Dielmc.inProcess("analyze", "chemical-potential", "--run", folder, "--out", replayed)
                .succeeded();
        assertThat(Json.summary(replayed)
                        .at("/rungs/0/observables/chemical_potential.salt/mean")
                        .isNumber())
                .isTrue();

        assertThat(Dielmc.inProcess("resume", folder, "--sweeps", 1000)
                        .succeeded()
                        .err())
                .contains("Going on from the checkpoint at sweep 500");
        JsonNode after = Json.summary(folder);
        assertThat(after.path("run")).isEqualTo(before.path("run"));
        assertThat(after.path("status").asText()).isEqualTo("finished");
        assertThat(after.path("gauss_residual").asDouble()).isLessThan(1e-3);
        assertThat(after.path("analyzers").findValuesAsText("snapshots")).containsOnly("200");
        assertThat(after.path("analyzers").findValuesAsText("missed")).containsOnly("0");
    }

    /** Later builds wrote these, with copies and analyzers' states of formats 2 and 3. They have no stream to read them anew from. */
    @ParameterizedTest
    @ValueSource(strings = {"states-2", "states-3"})
    void laterStatesGoOn(String fixture) throws IOException {
        Path folder = copy(FIXTURE.resolveSibling(fixture), temporary);
        assertThat(Dielmc.inProcess("resume", folder, "--sweeps", 600)
                        .succeeded()
                        .err())
                .doesNotContain("afresh");
        JsonNode analyzers = Json.summary(folder).path("analyzers");
        assertThat(analyzers.at("/gyration/snapshots").asLong()).isEqualTo(240);
        assertThat(analyzers.findValuesAsText("missed")).hasSize(5).containsOnly("0");
    }

    /** Its file names no sampler, and today would get another. */
    @Test
    void itsOwnFileGoesOnWithItUnderCorrected() throws IOException {
        Path folder = copy(FIXTURE, temporary);
        Path file = FIXTURE.resolve("resolved.toml");
        assertThat(RunFileReader.read(file, List.of()).sampler().method().key()).isEqualTo("exact");
        Dielmc.inProcess("run", file, "--out", folder, "--continue", "--set", "run.sweeps=600")
                .succeeded();
        assertThat(Json.summary(folder).path("method").asText()).isEqualTo("corrected");
        assertThat(Json.summary(folder).path("sweeps").asLong()).isEqualTo(600);
    }

    /** Returns the whole series of R_g², which unlike its mean does not depend on how the equilibration is found. */
    private static List<Double> sizes(Path folder) {
        return ResultsFolder.read(folder).rung(0).getObservablesList().stream()
                .filter(each -> each.getName().equals("rg2.polymer"))
                .flatMap(each -> each.getTrace().getValuesList().stream())
                .toList();
    }

    /** Copies a folder into another, and returns the copy. */
    static Path copy(Path folder, Path into) throws IOException {
        Path copy = into.resolve("copy");
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(folder.relativize(file)));
            }
        }
        return copy;
    }
}
