package org.dielmc.cli.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.pressure.Pressure;
import org.dielmc.analyzers.pressure.Swelling;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.cli.scan.DerivedTable.Row;
import org.dielmc.cli.scan.ScanResults.Measured;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Estimate;
import org.dielmc.report.results.Estimates;
import org.dielmc.report.results.Verdicts;
import org.dielmc.report.text.Numbers;
import org.dielmc.runfile.RunFile;

/** The pressures of a scan of {@code box.added_planes}, on each rung, and a network's equilibrium swelling among the values of {@code box.size}. */
final class ScanPressures {
    static final String PRESSURE = "pressure";
    static final String SWELLING = "swelling";

    static final String PLANES = "box.added_planes";
    private static final String SIZE = "box.size";
    private static final String NOT_FOUND = "No equilibrium swelling is bracketed: the swelling pressure in " + PRESSURE
            + ".csv must be clearly positive in the smaller boxes, and negative in the larger ones. Add values of "
            + SIZE + ", or run longer if the pressures have large errors or none.";
    private static final String SKEWED =
            "A network's pressure is given only for a box whose edges are in proportion to its cells.";
    private static final String CLOSED =
            "The salt cannot leave the box, so this is the swelling behind a membrane. For a gel in a salt solution, give salt.reservoir_molar.";

    /**
     * @param values those of a ladder's keys, and then those of the scan's other keys
     * @param system that of the shorter box
     */
    private record Found(Map<String, String> values, SystemSpec system, Pressure pressure) {}

    private final List<Found> all = new ArrayList<>();
    private boolean skewed;

    ScanPressures(ScanResults results) {
        int key = results.combinations().keys().indexOf(PLANES);
        for (List<Measured> points : key < 0 ? List.<List<Measured>>of() : results.groups(key)) {
            List<Measured> pair = points.stream()
                    .sorted(Comparator.comparingDouble(each -> each.simulated().number(key)))
                    .toList();
            if (pair.size() == 2) {
                add(
                        Objects.requireNonNull(
                                results.plan().files().get(pair.get(0).point())),
                        pair.get(0),
                        pair.get(1));
            }
        }
    }

    private void add(RunFile file, Measured shorter, Measured longer) {
        Box box = file.system().box();
        if (network(file.system())
                .flatMap(chains -> chains.architecture().network())
                .filter(diamond -> !diamond.fillsEvenly(box))
                .isPresent()) {
            skewed = true;
            return;
        }
        for (int rung = 0; rung < shorter.rungs().size(); rung++) {
            Map<String, String> values = new LinkedHashMap<>();
            shorter.varied().get(rung).forEach((key, value) -> values.put(key, Numbers.plain(value)));
            if (file.etas().stream().distinct().count() > 1) {
                values.put("exchange.eta", Numbers.plain(file.etas().get(rung)));
            }
            List<String> keys = shorter.point().keys();
            IntStream.range(0, keys.size())
                    .forEach(key -> values.putIfAbsent(
                            keys.get(key), shorter.point().values().get(key)));
            values.remove(PLANES);
            Pressure.between(
                            shorter.rungs().get(rung),
                            longer.rungs().get(rung),
                            box.sites(),
                            box.sites() / box.edge(box.longestAxis()),
                            file.system().hasReservoir())
                    .ifPresent(pressure -> all.add(new Found(values, file.system(), pressure)));
        }
    }

    private static Optional<Chains> network(SystemSpec system) {
        return system.chains().stream()
                .filter(chains ->
                        chains.count() > 0 && chains.architecture().network().isPresent())
                .findFirst();
    }

    DerivedTable pressures() {
        return new DerivedTable(
                PRESSURE,
                "Swelling pressure",
                "swelling pressure (" + Pressure.UNIT + ")",
                "The osmotic pressure of the box, minus that of any reservoir.",
                List.of("swelling_pressure", "osmotic_pressure", "volume"),
                all.stream()
                        .map(each -> new Row(
                                each.values,
                                List.of(
                                        each.pressure.swelling(),
                                        each.pressure.osmotic(),
                                        Verdict.exact(each.pressure.volume())),
                                each.pressure.caveats()))
                        .toList());
    }

    DerivedTable swellings() {
        Map<Map<String, String>, List<Found>> groups = all.stream()
                .filter(each ->
                        each.values.containsKey(SIZE) && network(each.system).isPresent())
                .collect(Collectors.groupingBy(ScanPressures::withoutSize, LinkedHashMap::new, Collectors.toList()));
        return new DerivedTable(
                SWELLING,
                "Equilibrium swelling",
                "swelling ratio",
                "The volume at which the swelling pressure is zero, over the volume of the network's own beads.",
                List.of("swelling_ratio", "volume", "edge"),
                groups.entrySet().stream()
                        .flatMap(group -> swelling(group.getKey(), group.getValue()).stream())
                        .toList());
    }

    private static Map<String, String> withoutSize(Found found) {
        Map<String, String> values = new LinkedHashMap<>(found.values);
        values.remove(SIZE);
        return values;
    }

    /** Returns nothing if the boxes do not hold the same chains and particles. */
    private static Optional<Row> swelling(Map<String, String> values, List<Found> boxes) {
        SystemSpec system = boxes.get(0).system;
        if (!boxes.stream()
                .allMatch(each -> each.system.chains().equals(system.chains())
                        && each.system.particles().equals(system.particles()))) {
            return Optional.empty();
        }
        Estimate edge = Swelling.edge(boxes.stream().map(Found::pressure).toList());
        boolean closed = !system.hasReservoir()
                && system.ions().stream()
                                .filter(ions -> ions.count() > 0)
                                .map(ions -> Integer.signum(ions.charge()))
                                .distinct()
                                .count()
                        > 1;
        return Optional.of(new Row(
                values,
                List.of(cubed(edge, network(system).orElseThrow().length()), cubed(edge, 1), edge),
                Stream.concat(
                                boxes.stream().flatMap(each -> each.pressure.caveats().stream()),
                                closed ? Stream.of(CLOSED) : Stream.empty())
                        .distinct()
                        .toList()));
    }

    /** Returns the volume of a cube with some edge, over a number of sites. */
    private static Estimate cubed(Estimate edge, long sites) {
        double mean = Math.pow(edge.getMean(), 3) / sites;
        return edge.hasMean()
                ? edge.toBuilder()
                        .setMean(mean)
                        .setError(3 * mean * edge.getError() / edge.getMean())
                        .build()
                : edge;
    }

    /** Returns a sentence for each swelling or, where there is none, for each pressure. */
    Stream<String> sentences() {
        DerivedTable swellings = swellings();
        return Stream.concat(
                swellings.rows().isEmpty()
                        ? pressures().sentences(ScanPressures::ofPressure)
                        : swellings.sentences(ScanPressures::ofSwelling),
                skewed ? Stream.of(SKEWED) : Stream.empty());
    }

    private static String ofPressure(List<Estimate> columns) {
        return "The osmotic pressure is " + Estimates.text(columns.get(1)) + " kT/u³"
                + (columns.get(0).equals(columns.get(1))
                        ? ""
                        : ", and exceeds the reservoir's by " + Estimates.text(columns.get(0)))
                + ", at a volume of " + Numbers.plain(columns.get(2).getMean()) + " sites ("
                + Verdicts.of(columns.get(0)) + ").";
    }

    private static String ofSwelling(List<Estimate> columns) {
        return columns.get(0).hasMean()
                ? "The gel swells to " + Estimates.text(columns.get(0))
                        + " times its own volume, which is a cube of edge " + Estimates.text(columns.get(2)) + " u ("
                        + Verdicts.of(columns.get(0)) + ")."
                : NOT_FOUND;
    }

    /** Returns the tables that have any rows. */
    List<DerivedTable> tables() {
        return Stream.of(swellings(), pressures())
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }
}
