package org.dielmc.cli.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.analyzers.pressure.Pressure;
import org.dielmc.analyzers.pressure.PressureAnalyzer;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Project;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.orchestrator.plan.Manifests;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pressures against partition functions that can be written down. */
@Order(Project.SLOW)
class PressureIT {
    private static final double SIGMAS = 4.5;

    /** At this permittivity charges are ideal. */
    private static final String IDEAL = """
            seed = 1
            box = {size = 8, solvent = "water"}
            species = {water.permittivity = 1e6, a.permittivity = 1e6, b.permittivity = 1e6}
            sampler.method = "exact"
            analysis = {extra = ["pressure"], skip = ["structure-factor", "contacts"]}
            run = {sweeps = 8000, measure_every = 2, field_every = 0}
            """;

    @TempDir
    Path folder;

    private static Simulation simulation(String text, int added) {
        RunFile file = RunFileReader.parse(text, List.of("box.added_planes=" + added));
        return Simulation.of(file.system(), file.sampler(), 1);
    }

    private static Manifest manifest(Simulation simulation) {
        return Manifests.describe(simulation, List.of(1.0), Map.of())
                .setMeasureEvery(1)
                .build();
    }

    /** Returns ln Z of the longer box less that of the shorter, with no stream in between. */
    private static Estimate lnRatio(String text, int snapshots) {
        List<RungResults> boxes = Stream.of(0, 1)
                .map(added -> {
                    Simulation simulation = simulation(text, added);
                    Analyzer analyzer = new PressureAnalyzer();
                    analyzer.start(manifest(simulation));
                    Replica replica = simulation.start(added, 1);
                    for (int sweep = 1; sweep <= snapshots; sweep++) {
                        replica.sweep(1);
                        analyzer.accept(Snapshot.newBuilder()
                                .setSequence(sweep)
                                .setSweeps(sweep)
                                .addAllPositions(IntStream.of(replica.positions())
                                        .boxed()
                                        .toList())
                                .build());
                    }
                    return analyzer.results().get(0);
                })
                .toList();
        return Pressure.between(boxes.get(0), boxes.get(1), 0, 1, false)
                .orElseThrow()
                .osmotic();
    }

    private static void assertAgrees(double mean, double error, double right, double largestError) {
        assertThat(error).isLessThan(largestError);
        assertThat(mean).isCloseTo(right, within(SIGMAS * error));
    }

    /** However much it costs to split or merge its planes, a molecule that cannot reach its images has a Z in proportion to the volume. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "chains = [{species = 'a', length = 7, count = 1, bending_kt = 2}]",
                "chains = [{species = 'a', length = 13, count = 1, shape = 'ring'}]\ncontacts = [{between = ['a', 'a'], energy_kt = -0.6}, {between = ['water', 'water'], energy_kt = 0.1}]",
                "chains = [{species = 'a', count = 1, shape = 'star', arms = 4, arm = {blocks = [['a', 1, 1], ['b', 1, -1]]}, hard_radius_angstrom = 2.6}]"
            })
    void aLoneMoleculeIsAnIdealGas(String molecule) {
        Estimate found = lnRatio(IDEAL + molecule, 30_000);
        assertAgrees(found.getMean(), found.getError(), Math.log(9.0 / 8), 0.006);
    }

    /** The sum runs over the places of the anion. Without their attraction, the ratio would be about 2 ln(6/5) = 0.36. */
    @Test
    void anIonPairMatchesTheSumOverItsSeparations() {
        String text = IDEAL.replace("size = 8", "size = 5").replace("1e6", "20") + "salt.pairs = 1";
        double[] lnSums = IntStream.of(0, 1)
                .mapToDouble(added -> {
                    SolvedField field = new SolvedField(manifest(simulation(text, added)));
                    int sites = 25 * (5 + added);
                    return Math.log(sites
                            * IntStream.range(1, sites)
                                    .mapToDouble(anion -> {
                                        double[] charges = new double[sites];
                                        charges[0] = 1;
                                        charges[anion] = -1;
                                        field.solve(0, new byte[sites], charges);
                                        return Math.exp(-field.energyKt());
                                    })
                                    .sum());
                })
                .toArray();
        Estimate found = lnRatio(text, 30_000);
        assertThat(lnSums[1] - lnSums[0]).isLessThan(0.3);
        assertAgrees(found.getMean(), found.getError(), lnSums[1] - lnSums[0], 0.008);
    }

    private List<Map<String, String>> scan(String text, String table, String... variations) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                "scan",
                Files.writeString(folder.resolve("box.toml"), text),
                "--out",
                folder.resolve("scan"),
                "--vary=box.added_planes=0,1"));
        Stream.of(variations).forEach(each -> words.add("--vary=" + each));
        Dielmc.inProcess(words.toArray()).succeeded();
        return rows(table);
    }

    private List<Map<String, String>> rows(String table) throws IOException {
        List<String[]> lines = Files.readAllLines(folder.resolve("scan").resolve(table)).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> {
                    Map<String, String> row = new HashMap<>();
                    IntStream.range(0, lines.get(0).length)
                            .forEach(column -> row.put(lines.get(0)[column], cells[column]));
                    return row;
                })
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    /** Returns ln of the ways to choose k of n. */
    private static double lnChoose(int n, int k) {
        return IntStream.range(0, k)
                .mapToDouble(i -> Math.log((n - i) / (i + 1.0)))
                .sum();
    }

    @Test
    void anAthermalLatticeGasHasItsPressure() throws IOException {
        Map<String, String> row = scan(IDEAL + "particles = [{species = 'a', count = 100}]", "pressure.csv")
                .get(0);
        assertThat(row).containsEntry("verdict", "converged");
        assertAgrees(
                number(row, "osmotic_pressure"),
                number(row, "osmotic_pressure_error"),
                (lnChoose(576, 100) - lnChoose(512, 100)) / 64,
                0.0015);
    }

    /** Returns ln of the grand sum of ideal ions of one activity, on so many sites, with so many more cations than anions. */
    private static double lnIons(int sites, int counterions, double activity) {
        return Math.log(IntStream.range(0, 60)
                .mapToDouble(pairs -> Math.exp(lnChoose(sites, pairs + counterions)
                        + lnChoose(sites - pairs - counterions, pairs)
                        + (2 * pairs + counterions) * Math.log(activity)))
                .sum());
    }

    /** Returns what 48 counterions add to the pressure beside 56 beads, between a cube and the box with one more plane. */
    private static double donnanPressure(int edge, double activity) {
        int free = edge * edge * edge - 56;
        int plane = edge * edge;
        return (lnIons(free + plane, 48, activity)
                        - lnIons(free, 48, activity)
                        - lnIons(free + plane, 0, activity)
                        + lnIons(free, 0, activity))
                / plane;
    }

    /** Ideal ions do not feel the network's shape. So charging it adds to its pressure just what the ions' own sum gives, which is Donnan's law. */
    @Test
    void anIdealDonnanGelHasItsPressureAndSwells() throws IOException {
        double activity = 0.004;
        String gel = IDEAL.replace("sweeps = 8000", "sweeps = 5000").replace("measure_every = 2", "measure_every = 1")
                + """
                chains = [{shape = "network", species = "a", strand = {species = "b", length = 3, charge = -1}}]
                salt = {neutralize = true, chemical_potential_kt = %s}
                """.formatted(2 * Math.log(activity) + 2515.33556 * 0.252731 / 1e6);
        List<Map<String, String>> rows =
                scan(gel, "pressure.csv", "chains.0.strand.charge=0,-1", "box.size=6,7,9,11,13");
        Map<String, String> neutral = rows.get(2);
        Map<String, String> charged = rows.get(7);
        assertThat(List.of(neutral, charged))
                .allSatisfy(
                        row -> assertThat(row).containsEntry("box.size", "9").containsEntry("verdict", "converged"));
        assertAgrees(
                number(charged, "osmotic_pressure") - number(neutral, "osmotic_pressure"),
                Math.hypot(number(charged, "osmotic_pressure_error"), number(neutral, "osmotic_pressure_error")),
                donnanPressure(9, activity),
                0.002);
        assertThat(number(charged, "osmotic_pressure") - number(charged, "swelling_pressure"))
                .isCloseTo(Math.log1p(2 * activity), within(0.03 * activity));
        List<Map<String, String>> swellings = rows("swelling.csv");
        assertThat(swellings).hasSize(2);
        assertThat(swellings.get(0))
                .as("the neutral gel is stretched in every box")
                .containsEntry("edge", "");
        double smaller = 9 * 9 * 9.5 * (number(neutral, "swelling_pressure") + donnanPressure(9, activity));
        double larger = 11 * 11 * 11.5 * (number(rows.get(3), "swelling_pressure") + donnanPressure(11, activity));
        assertAgrees(
                number(swellings.get(1), "edge"),
                number(swellings.get(1), "edge_error"),
                9 + 1.0 / 3 + 2 * smaller / (smaller - larger),
                0.15);
        assertThat(number(swellings.get(1), "swelling_ratio"))
                .isCloseTo(Math.pow(number(swellings.get(1), "edge"), 3) / 56, within(1e-9));
        assertThat(folder.resolve("scan/scan.html")).content().contains("Equilibrium swelling", "The gel swells to");
    }
}
