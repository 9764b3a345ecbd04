package org.dielmc.cli.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.metrics.SummaryMetrics;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs whose numbers would be wrong or misleading. Each must be refused, not converge, or carry a caveat, for five seeds. */
class FaultsIT {
    private static final Path FAULTS = Project.ROOT.resolve("cli/src/test/resources/faults");

    @TempDir
    Path folder;

    private Outcome scanned;

    private static Path file(String name) {
        return FAULTS.resolve(name + ".toml");
    }

    private List<JsonNode> fiveSeeds(String name, String... options) {
        scanned = Dielmc.inProcess(Stream.concat(
                                Stream.of("scan", file(name), "--out", folder, "--vary=seed=1,2,3,4,5"),
                                Stream.of(options))
                        .toArray())
                .succeeded();
        return IntStream.rangeClosed(1, 5)
                .mapToObj(seed -> Json.summary(folder.resolve("seed=" + seed)))
                .toList();
    }

    private static JsonNode observable(JsonNode summary, String name) {
        return summary.at("/rungs/0/observables").get(name);
    }

    /** Returns the one caveat of an observable that has these words, which must be among the warnings too. */
    private static String caveat(JsonNode summary, String name, String words) {
        List<JsonNode> found = observable(summary, name)
                .get("caveats")
                .valueStream()
                .filter(each -> each.asText().contains(words))
                .toList();
        assertThat(found).as("%s", observable(summary, name)).hasSize(1);
        assertThat(summary.get("warnings")).contains(found.get(0));
        return found.get(0).asText();
    }

    private static String checked(String name, String... options) {
        return Dielmc.inProcess(Stream.concat(Stream.of("check", file(name)), Stream.of(options))
                        .toArray())
                .succeeded()
                .err();
    }

    @Test
    void aSlitThatWouldFillWithSaltDoesNotConvergeEmpty() {
        for (JsonNode summary : fiveSeeds("reservoir-slit", "--set=run.sweeps=600", "--set=run.measure_every=1")) {
            assertThat(observable(summary, "count.cation").get("converged").asBoolean())
                    .isFalse();
            assertThat(observable(summary, "count.cation").at("/copies/1/mean").asDouble())
                    .isCloseTo(288, within(1.0));
            assertThat(summary.get("warnings").toString()).contains("may crystallise");
        }
        assertThat(checked("reservoir-slit", "--set=run.copies=1")).contains("may crystallise");
        Path alone = folder.resolve("alone");
        Dielmc.inProcess("run", file("reservoir-slit"), "--out", alone, "--set=run.copies=1", "--set=run.sweeps=5000")
                .succeeded();
        assertThat(observable(Json.summary(alone), "count.cation")
                        .get("verdict")
                        .asText())
                .isEqualTo("stuck");
        assertThat(Json.summary(alone).get("warnings").toString()).contains("may crystallise");

        Path full = folder.resolve("full");
        Dielmc.inProcess(
                        "run",
                        file("reservoir-slit"),
                        "--out",
                        full,
                        "--set=box.size=[6, 6, 6]",
                        "--set=contacts.energy_kt=-3",
                        "--set=run.sweeps=1000")
                .succeeded();
        assertThat(Json.summary(full).get("warnings").toString()).contains("has filled most of the sites");
    }

    @Test
    void aReservoirAboveAnUnusualCrystalIsRefused() {
        Dielmc.inProcess("check", file("reservoir-3-2")).refused("would fill the box");
    }

    /** The box is an eighth of the file's, at the same density. */
    @Test
    void aVapourIsComparedWithADropThoughItHoldsACharge() {
        for (JsonNode summary : fiveSeeds(
                "vapour",
                "--set=box.size=32",
                "--set=particles.count=95",
                "--set=run.sweeps=1000",
                "--set=run.measure_every=5")) {
            assertThat(observable(summary, "neighbours.oil").get("converged").asBoolean())
                    .isFalse();
            assertThat(summary.get("warnings").toString()).containsPattern("The copies disagree|hardly move");
            assertThat(observable(summary, "neighbours.oil")
                            .at("/copies/0/mean")
                            .asDouble())
                    .isLessThan(2);
            assertThat(observable(summary, "neighbours.oil")
                            .at("/copies/1/mean")
                            .asDouble())
                    .isGreaterThan(5);
        }
    }

    @Test
    void rareEventsTiesAndTinyValuesOfAUsersAnalyzerAreJudgedRightly() {
        Tools.python("numpy");
        Dielmc.inProcess(
                        "run",
                        file("copies"),
                        "--out",
                        folder,
                        "--analyzer",
                        FAULTS.resolve("copies.py"),
                        "--analyzer",
                        FAULTS.resolve("tiny-values.py"))
                .succeeded();
        JsonNode summary = Json.summary(folder);
        assertThat(observable(summary, "coin_scaled").get("r_hat").asDouble())
                .isCloseTo(observable(summary, "coin").get("r_hat").asDouble(), within(1e-9));
        assertThat(observable(summary, "events_27").get("verdict").asText()).isEqualTo("copies disagree");
        assertThat(observable(summary, "events_39").get("verdict").asText()).isEqualTo("copies disagree");
        assertThat(1e150 * observable(summary, "tiny").get("error").asDouble())
                .isPositive()
                .isCloseTo(observable(summary, "small").get("error").asDouble(), within(1e-30));
    }

    @Test
    void precipitatedSaltHasACaveatWhereverItsNumbersAppear() throws IOException {
        List<JsonNode> summaries =
                fiveSeeds("litfsi-peo", "--set=run.sweeps=500", "--set=run.copies=1", "--set=analysis.extra=[]");
        String sentence = "";
        for (JsonNode summary : summaries) {
            sentence = caveat(summary, "energy.electrostatic", "precipitated");
            assertThat(observable(summary, "energy.contact").get("caveats"))
                    .isEqualTo(JsonNodeFactory.instance.arrayNode());
        }
        Path run = folder.resolve("seed=5");
        assertThat(scanned.out()).contains("(caveat 1)", ", 1 caveat", "Caveat 1: " + sentence);
        assertThat(Dielmc.inProcess("status", run).out())
                .containsPattern("energy.electrostatic .*\\(caveat 1\\)")
                .contains("The results have 1 caveat.", "Caveat 1: " + sentence);
        assertThat(run.resolve("report.html"))
                .content()
                .contains("(caveat 1)</td>", "Caveat 1: The salt has precipitated");
        Dielmc.inProcess("export", run, "--only", "csv").succeeded();
        for (Path table : List.of(folder.resolve("scan.csv"), run.resolve("export/observables.csv"))) {
            assertThat(Files.readAllLines(table))
                    .filteredOn(row -> row.contains("precipitated"))
                    .isNotEmpty()
                    .allMatch(row -> row.contains(",energy.electrostatic,"));
        }
        assertThat(new SummaryMetrics(() -> ResultsFolder.read(run), Map.of(), true)
                        .collect().stream()
                                .filter(family -> family.name.equals("dielmc_observable_caveats"))
                                .flatMap(family -> family.samples.stream())
                                .filter(sample -> sample.value == 1))
                .singleElement()
                .matches(sample -> sample.labelValues.contains("energy.electrostatic"));
        assertThat(python("print(*dielmc.load(sys.argv[1]).observable('energy.electrostatic').caveats)", run))
                .isEqualTo(sentence);
    }

    /** Extended Debye–Hückel theory gives 0.87, and the box of 11 gives 0.805. */
    @Test
    void theCaveatOfAnActivityCoefficientGivesItsFiniteSizeError() {
        for (JsonNode summary : fiveSeeds("activity-size", "--set=box.size=11", "--set=run.sweeps=2500")) {
            String percent =
                    caveat(summary, "activity_coefficient.salt", "% below").replaceFirst(".*about ([\\d.]+)%.*", "$1");
            assertThat(observable(summary, "activity_coefficient.salt")
                                    .get("mean")
                                    .asDouble()
                            / (1 - Double.parseDouble(percent) / 100))
                    .isCloseTo(0.87, within(0.01));
            String excessKt =
                    caveat(summary, "chemical_potential.salt", "kT above").replaceFirst(".*about ([\\d.]+) kT.*", "$1");
            assertThat(observable(summary, "chemical_potential.salt")
                                    .get("mean")
                                    .asDouble()
                            - Double.parseDouble(excessKt))
                    .as("twice the self-energy of 2.267 kT, and 2 ln(0.87 × 2 / 1331)")
                    .isCloseTo(-8.74, within(0.03));
        }
        assertThat(checked("activity-size")).contains("about 2% below");
        assertThat(checked("activity-size", "--set=box.size=60")).isEmpty();
        assertThat(checked("activity-size", "--set=species.water.permittivity=7.5"))
                .contains("may be far from")
                .doesNotContain("Debye");
    }

    @Test
    void aSmallBoxBesideAReservoirHasACaveatThatGivesItsShortfall() {
        for (JsonNode summary : fiveSeeds("small-reservoir", "--set=run.sweeps=6000")) {
            String percent =
                    caveat(summary, "molar.cation", "must stay neutral").replaceFirst(".*about ([\\d.]+)%.*", "$1");
            assertThat(Double.parseDouble(percent)).as("0.025 mol/L of 0.05").isCloseTo(50, within(10.0));
        }
        assertThat(checked("small-reservoir")).contains("must stay neutral");
        assertThat(checked("small-reservoir", "--set=box.size=24")).doesNotContain("Warning");
    }

    @Test
    void theChiOfAnOrderedMeltHasCaveats() {
        for (JsonNode summary : fiveSeeds("chi-ordered", "--set=contacts.energy_kt=0.7", "--set=run.sweeps=1000")) {
            caveat(summary, "chi_apparent.PS-PEO", "has ordered");
            caveat(summary, "s_qmin.PS", "lowest shell");
        }
    }

    @Test
    void thatOfADisorderedMeltHasNone() {
        Dielmc.inProcess(
                        "run",
                        file("chi-ordered"),
                        "--out",
                        folder,
                        "--set=contacts.energy_kt=0.1",
                        "--set=run.sweeps=3000")
                .succeeded();
        assertThat(Json.summary(folder).get("warnings")).isEmpty();
    }

    @Test
    void checkForeseesAChainThatSpansTheBoxAndALadderThatChangesNoEnergy() {
        assertThat(checked("chi-ordered")).isEmpty();
        assertThat(checked("chi-ordered", "--set=chains.blocks=[['PS', 50], ['PEO', 50]]"))
                .contains("chain_rg.PS-PEO span the box");
        assertThat(checked("chi-ordered", "--set=exchange.vary={'box.temperature_kelvin'=[350, 450]}"))
                .contains("Varying box.temperature_kelvin changes no energy");
        assertThat(checked("litfsi-peo", "--set=exchange.vary={'box.temperature_kelvin'=[350, 450]}"))
                .doesNotContain("changes no energy");
    }

    @Test
    void aScanOverAKeyThatChangesNoEnergyHasACaveatAndSoHasAChainThatSpansItsBox() {
        String table = Dielmc.inProcess(
                        "scan",
                        file("chi-ordered"),
                        "--out",
                        folder,
                        "--vary=box.temperature_kelvin=350,450",
                        "--set=run.sweeps=300",
                        "--set=chains=[{blocks=[['PS', 60], ['PEO', 60]], count=1}]",
                        "--set=contacts.energy_kt=0")
                .succeeded()
                .out();
        assertThat(table).containsPattern("Caveat \\d: Varying box.temperature_kelvin changes no energy");
        assertThat(folder.resolve("scan.svg")).content().contains("caveat, or not converged");
        caveat(Json.summary(folder.resolve("box.temperature_kelvin=350")), "chain_rg2.PS-PEO", "span the box");
        assertThat(python("print(*dielmc.load(sys.argv[1]).runs[1].observable('energy.contact').caveats)", folder))
                .startsWith("Varying box.temperature_kelvin");
    }

    private static String python(String statement, Path argument) {
        ProcessBuilder python =
                Child.command(Tools.python("numpy"), "-B", "-c", "import dielmc, sys; " + statement, argument);
        return Child.run(python.directory(Project.ROOT.resolve("python").toFile()))
                .succeeded()
                .out()
                .strip();
    }

    @Test
    void aMistakeInTheSaltIsNotBlamedOnTheLadderToo() {
        Outcome refused = Dielmc.inProcess(
                        "check",
                        file("small-reservoir"),
                        "--set=salt.anion_charge=1",
                        "--set=exchange.vary={'salt.reservoir_molar'=[0.1, 0.2]}")
                .refused("anion_charge");
        assertThat(refused.err()).doesNotContain("exchange.vary");
    }

    /** LAMMPS keeps image flags from −512 to 511. */
    @Test
    void aChainThatHasDriftedFarIsExportedFromItsOwnImage() throws IOException {
        Dielmc.inProcess("run", file("far"), "--out", folder).succeeded();
        Dielmc.inProcess("export", folder).succeeded();
        List<double[]> atoms = Files.readAllLines(folder.resolve("export/rung-0/configuration.data")).stream()
                .filter(line -> line.matches("([-\\d.]+ ){9}[-\\d]+"))
                .map(line -> Stream.of(line.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(atoms).hasSize(8).allMatch(atom -> Math.abs(atom[7]) <= 2);
        for (int bead = 1; bead < 8; bead++) {
            double[] from = atoms.get(bead - 1);
            double[] to = atoms.get(bead);
            assertThat(Math.abs(to[4] - from[4] + 4 * (to[7] - from[7]))).isLessThanOrEqualTo(1);
        }
    }
}
