package org.dielmc.cli.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.dielmc.cli.definition.OwnAnalyzers;
import org.dielmc.cli.folder.BrokerChoice;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.run.Foreground;
import org.dielmc.cli.run.RunListener;
import org.dielmc.cli.run.RunOptions;
import org.dielmc.cli.run.Runs;
import org.dielmc.runfile.RunFileReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference values of docs/validation.md, through the actors, Kafka and the analyzers, with their error bars. */
class KnownValuesIT {
    private static final double SIGMAS = 4.5;

    private static Foreground foreground;
    private static Runs runs;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker(@TempDir Path shared) {
        foreground = new Foreground(new RunOptions(), false);
        runs = new Runs(foreground, shared, BrokerChoice.Embedded.OWN);
    }

    @AfterAll
    static void stopBroker() {
        runs.close();
        foreground.close();
    }

    private JsonNode rungs(String system, String... overrides) {
        Path out = folder.resolve(system);
        runs.run(
                RunFileReader.read(Project.knownCase(system), List.of(overrides)),
                out,
                UUID.randomUUID().toString(),
                OwnAnalyzers.none(),
                new RunListener() {});
        return Json.summary(out).get("rungs");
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

    /** Also shows that the run was precise enough to reject what {@code maggs} gives. */
    private static void assertKnown(JsonNode rung, String observable, double value, double error, double maggs) {
        assertKnown(rung, observable, value, error);
        assertThat(sigmasFrom(rung.get("observables").get(observable), maggs, error))
                .isGreaterThan(2 * SIGMAS);
    }

    @Test
    void mixture() {
        JsonNode rung = rungs("mixture", "run.sweeps=10000").get(0);
        assertKnown(rung, "neighbours.oil", 7.78178, 0, 8.272);
        assertThat(rung.get("structure_factor").get("oil"))
                .isNotEmpty()
                .allSatisfy(shell -> assertThat(sigmasFrom(shell, 0.84084, 0)).isLessThan(SIGMAS));
    }

    @Test
    void mixtureWithSaltOnALadder() {
        JsonNode rungs = rungs("mixture-salt", "exchange.eta=[1.0,0.8,0.6]", "run.sweeps=30000");
        assertKnown(rungs.get(0), "energy.electrostatic", 50.66, 0.05);
        assertKnown(rungs.get(0), "ion_contacts.oil", 1.089, 0.002, 0.965);
        assertKnown(rungs.get(0), "neighbours.oil", 7.657, 0.002, 8.194);
        assertKnown(rungs.get(2), "energy.electrostatic", 68.14, 0.15);
        assertKnown(rungs.get(2), "ion_contacts.oil", 0.994, 0.003);
        assertKnown(rungs.get(2), "neighbours.oil", 7.675, 0.003);
    }

    @Test
    void chainOfFifty() {
        assertKnown(rungs("chain-50", "run.sweeps=16000").get(0), "rg2.polymer", 25.61, 0.08, 12.86);
    }

    @Test
    void smallPolymerSolutionWithSalt() {
        JsonNode rung = rungs("polymer-salt-small", "run.sweeps=100000").get(0);
        assertKnown(rung, "energy.electrostatic", 65.93, 0.02);
        assertKnown(rung, "ion_contacts.polymer", 0.178, 0.001, 0.114);
        assertKnown(rung, "neighbours.polymer", 11.36, 0.02, 15.11);
        assertKnown(rung, "rg2.polymer", 6.97, 0.02, 5.67);
        assertKnown(rung, "s_qmin.polymer", 18.57, 0.08, 29.94);
    }

    @Test
    void saltThatClustersInALowPermittivity() {
        assertKnown(rungs("low-salt", "run.sweeps=80000").get(0), "energy.electrostatic", 106.06, 0.15);
    }

    @Test
    void melt() {
        assertKnown(rungs("melt", "run.sweeps=12000", "run.measure_every=10").get(0), "rg2.polymer", 16.79, 0.08);
    }

    @Test
    void aLadderInTwoKeysAtOnce() {
        JsonNode rungs = rungs("tiny-ladder", "run.sweeps=160000");
        assertKnown(rungs.get(0), "energy.electrostatic", 6.167613, 0);
        assertKnown(rungs.get(1), "energy.electrostatic", 4.669874, 0);
        assertThat(sigmasFrom(rungs.get(1).get("free_energy_kt"), -1.875278, 0)).isLessThan(SIGMAS);
        assertThat(rungs.get(1).get("free_energy_kt").get("error").asDouble()).isLessThan(0.005);
        assertThat(rungs.get(1).get("vary").get("box.temperature_kelvin").asDouble())
                .isEqualTo(400);
    }

    @Test
    void aCationThatBindsToOil() {
        JsonNode rung = rungs("tiny-binding", "run.sweeps=100000").get(0);
        assertKnown(rung, "energy.electrostatic", 6.391482, 0);
        assertKnown(rung, "ion_contacts.oil", 0.371302, 0);
    }

    @Test
    void theChemicalPotentialOfSaltInWater() {
        JsonNode rung = rungs("bulk-salt", "run.sweeps=30000").get(0);
        assertKnown(rung, "energy.electrostatic", 52.47, 0.01);
        assertKnown(rung, "chemical_potential.salt", -2.797, 0.002);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "corrected"})
    void aSaltOfHardSpheres(String method) {
        JsonNode rung = rungs("hard-salt", "run.sweeps=20000", "sampler.method=" + method)
                .get(0);
        assertKnown(rung, "energy.electrostatic", 85.057, 0.009);
        assertKnown(rung, "chemical_potential.salt", -1.8721, 0.0013);
        assertThat(rung.at("/observables/chemical_potential.salt/error").asDouble())
                .isLessThan(0.01);
    }

    @Test
    void anIonicLiquidOfTwoIons() {
        JsonNode rung = rungs("tiny-ionic-liquid", "run.sweeps=50000").get(0);
        assertKnown(rung, "energy.electrostatic", 23.704066, 0);
        assertThat(rung.get("observables")
                        .get("energy.electrostatic")
                        .get("error")
                        .asDouble())
                .isLessThan(0.03);
    }

    @Test
    void aChargedWallBesideAReservoirWhoseLevelInsertionFindsAgain() {
        JsonNode rung = rungs("donnan", "run.sweeps=40000", "analysis.extra=[\"chemical-potential\"]")
                .get(0);
        assertKnown(rung, "count.anion", 4.887, 0.007);
        assertKnown(rung, "count.cation", 12.887, 0.007);
        assertKnown(rung, "energy.electrostatic", 97.93, 0.04);
        assertKnown(rung, "chemical_potential.salt", -3, 0);
    }

    @Test
    void theLatticeGasHasTheIsingModelsMagnetisation() {
        JsonNode rung = rungs("lattice-gas").get(0);
        assertKnown(rung, "dense.gas", 0.87546, 0);
        assertKnown(rung, "dilute.gas", 0.12454, 0);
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
