package org.dielmc.cli.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference values of docs/validation.md, through the actors, Kafka and the analyzers, with their error bars. */
@Order(Project.SLOW)
class KnownValuesIT {
    private static final double SIGMAS = 4.5;

    @TempDir
    static Path out;

    @TempDir
    Path folder;

    @BeforeAll
    static void reproduce() throws IOException {
        Dielmc.inProcess("reproduce", "known-values", "--out", out).succeeded();
        Files.copy(
                out.resolve("known-values.md"),
                Project.ROOT.resolve("cli/target/known-values.md"),
                StandardCopyOption.REPLACE_EXISTING);
    }

    private static JsonNode reproduced(String run) {
        return Json.summary(out.resolve("runs").resolve(run)).get("rungs");
    }

    private JsonNode rungs(String system, String... overrides) {
        Stream<Object> command = Stream.of("run", Project.knownCase(system), "--out", folder.resolve(system));
        Dielmc.inProcess(Stream.concat(command, Stream.of(overrides).map(each -> "--set=" + each))
                        .toArray())
                .succeeded();
        return Json.summary(folder.resolve(system)).get("rungs");
    }

    private static double sigmasFrom(JsonNode estimate, double value, double error) {
        assertThat(estimate.get("error").isNumber())
                .as("%s has an error", estimate)
                .isTrue();
        return Math.abs(estimate.get("mean").asDouble() - value)
                / Math.hypot(estimate.get("error").asDouble(), error);
    }

    private static void assertKnown(JsonNode rung, String observable, double value, double error) {
        JsonNode estimate = rung.get("observables").get(observable);
        assertThat(sigmasFrom(estimate, value, error))
                .as("%s: %s", observable, estimate)
                .isLessThan(SIGMAS);
        assertThat(estimate.get("converged").asBoolean())
                .as("%s: %s", observable, estimate)
                .isTrue();
    }

    @Test
    void everyValueOfTheTableHasConvergedOnTheKnownOne() throws IOException {
        assertThat(Files.readAllLines(out.resolve("known-values.md")).stream().skip(2))
                .hasSize(55)
                .allSatisfy(row -> {
                    String[] cells = row.split("\\|", -1);
                    assertThat(Math.abs(Double.parseDouble(cells[6]))).isLessThan(SIGMAS);
                    assertThat(cells[7]).isEqualTo(" converged ");
                });
    }

    @ParameterizedTest
    @CsvSource({
        "mixture, neighbours.oil, 8.272, 0",
        "mixture-salt, ion_contacts.oil, 0.965, 0.002",
        "mixture-salt, neighbours.oil, 8.194, 0.002",
        "chain-50, rg2.polymer, 12.86, 0.08",
        "polymer-salt-small, ion_contacts.polymer, 0.114, 0.001",
        "polymer-salt-small, neighbours.polymer, 15.11, 0.02",
        "polymer-salt-small, rg2.polymer, 5.67, 0.02",
        "polymer-salt-small, s_qmin.polymer, 29.94, 0.08"
    })
    void theRunsArePreciseEnoughToRejectWhatMaggsGives(String run, String observable, double maggs, double error) {
        assertThat(sigmasFrom(reproduced(run).at("/0/observables/" + observable), maggs, error))
                .isGreaterThan(2 * SIGMAS);
    }

    @ParameterizedTest
    @CsvSource({
        "tiny-ladder, /1/free_energy_kt, 0.005",
        "hard-salt-exact, /0/observables/chemical_potential.salt, 0.01",
        "hard-salt-corrected, /0/observables/chemical_potential.salt, 0.01",
        "weak-acid-exact, /0/observables/ionisation.acid, 0.005",
        "weak-acid-corrected, /0/observables/ionisation.acid, 0.008",
        "tiny-ionic-liquid, /0/observables/energy.electrostatic, 0.03"
    })
    void theErrorsHaveCeilings(String run, String estimate, double ceiling) {
        assertThat(reproduced(run).at(estimate + "/error").asDouble())
                .isPositive()
                .isLessThan(ceiling);
    }

    @Test
    void aRandomMixtureScattersAlikeAtEveryWavelength() {
        assertThat(reproduced("mixture").at("/0/structure_factor/oil"))
                .isNotEmpty()
                .allSatisfy(shell -> assertThat(sigmasFrom(shell, 0.84084, 0)).isLessThan(SIGMAS));
    }

    @Test
    void aLadderInTwoKeysNamesItsTemperature() {
        assertThat(reproduced("tiny-ladder")
                        .at("/1/vary/box.temperature_kelvin")
                        .asDouble())
                .isEqualTo(400);
    }

    /** To first order in the contact w, χ(q) = −w (cos q_x + cos q_y + cos q_z), and S peaks on the lowest shell. */
    @Test
    void aWeakContactGivesItsOwnChi() {
        JsonNode rung = rungs(
                        "lattice-gas",
                        "box.size=8",
                        "contacts[0].energy_kt=-0.1",
                        "analysis.extra=[]",
                        "analysis.chi=[\"gas\", \"vacancy\"]",
                        "run.start=random",
                        "run.sweeps=100000",
                        "run.measure_every=5")
                .get(0);
        assertKnown(rung, "chi_apparent.gas-vacancy", 0.1 * (2 + Math.cos(Math.PI / 4)), 0);
        assertThat(rung.at("/observables/chi_apparent.gas-vacancy/error").asDouble())
                .isLessThan(0.01);
    }

    @Test
    void demixedPolymerSolutionWithSalt() {
        JsonNode rung = rungs("polymer-salt", "run.sweeps=10000", "run.measure_every=10")
                .get(0);
        assertThat(sigmasFrom(rung.get("structure_factor").get("polymer").get(0), 172.4, 0.5))
                .isLessThan(SIGMAS);
    }
}
