package org.dielmc.cli.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.pressure.PressureAnalyzer;
import org.dielmc.analyzers.pressure.Swelling;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.cli.scan.ScanResults.Measured;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.report.export.CsvFile;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.results.Estimates;
import org.dielmc.report.results.Verdicts;
import org.dielmc.report.text.Numbers;

/** A network's equilibrium swelling in a scan of {@code box.size}, for each set of values of the other keys and each rung. */
record ScanSwelling(List<Found> all) {
    static final String NAME = "swelling";
    static final String FILE = NAME + ".csv";

    private static final String SIZE = "box.size";
    private static final String NOT_FOUND =
            "No equilibrium swelling is bracketed: swelling_pressure must be positive in the smaller boxes, and negative in the larger ones. Add values of "
                    + SIZE + ".";
    private static final String SKEWED =
            "The boxes are not in proportion to the network's cells, so the pressure is balanced only along their longest edge.";

    /**
     * @param values those of a ladder's keys, and then those of the scan's other keys
     * @param ratio the box's volume over the network's own
     */
    record Found(Map<String, String> values, Estimate edge, Observable ratio) {}

    static ScanSwelling of(ScanResults results) {
        int key = results.combinations().keys().indexOf(SIZE);
        return new ScanSwelling(
                key < 0
                        ? List.of()
                        : results.groups(key).stream()
                                .flatMap(points -> IntStream.range(
                                                0, points.get(0).rungs().size())
                                        .boxed()
                                        .flatMap(rung -> find(results, points, rung).stream()))
                                .toList());
    }

    private static Optional<Found> find(ScanResults results, List<Measured> points, int rung) {
        Map<Integer, Estimate> pressures = new HashMap<>();
        List<String> caveats = new ArrayList<>();
        Set<Long> beads = new HashSet<>();
        for (Measured point : points) {
            SystemSpec system = Objects.requireNonNull(results.plan().files().get(point.point()))
                    .system();
            Optional<Observable> pressure = point.rungs().stream()
                    .skip(rung)
                    .findFirst()
                    .flatMap(own -> Observables.named(own, PressureAnalyzer.SWELLING));
            for (Chains chains : system.chains()) {
                chains.architecture()
                        .network()
                        .filter(any -> chains.count() > 0 && pressure.isPresent())
                        .ifPresent(diamond -> {
                            pressures.put(
                                    system.box().sites(), pressure.orElseThrow().getEstimate());
                            caveats.addAll(pressure.orElseThrow().getCaveatsList());
                            caveats.addAll(diamond.fillsEvenly(system.box()) ? List.of() : List.of(SKEWED));
                            beads.add(chains.length());
                        });
            }
        }
        if (beads.size() != 1) {
            return Optional.empty();
        }
        Estimate edge = Swelling.edge(pressures);
        return Optional.of(new Found(
                values(results, points.get(0), rung),
                edge,
                Observable.newBuilder()
                        .setName("swelling_ratio")
                        .setEstimate(cubed(edge, beads.iterator().next()))
                        .addAllCaveats(caveats.stream().distinct().toList())
                        .build()));
    }

    private static Map<String, String> values(ScanResults results, Measured point, int rung) {
        Map<String, String> values = new LinkedHashMap<>();
        point.varied().get(rung).forEach((key, value) -> values.put(key, Numbers.plain(value)));
        List<Double> etas = Objects.requireNonNull(results.plan().files().get(point.point()))
                .etas();
        if (etas.stream().distinct().count() > 1) {
            values.put("exchange.eta", Numbers.plain(etas.get(rung)));
        }
        IntStream.range(0, point.point().keys().size())
                .forEach(key -> values.putIfAbsent(
                        point.point().keys().get(key), point.point().values().get(key)));
        values.remove(SIZE);
        return values;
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

    private static String label(Stream<Map.Entry<String, String>> values) {
        return values.map(each -> each.getKey() + "=" + each.getValue()).collect(Collectors.joining(", "));
    }

    /** Returns a sentence for each, and their caveats. */
    Stream<String> sentences() {
        return Stream.concat(
                all.stream().map(ScanSwelling::sentence),
                all.stream()
                        .flatMap(each -> each.ratio.getCaveatsList().stream())
                        .distinct());
    }

    private static String sentence(Found found) {
        return (found.values.isEmpty() ? "" : "With " + label(found.values.entrySet().stream()) + ": ")
                + (found.edge.hasMean()
                        ? "The gel swells to " + Estimates.text(found.ratio.getEstimate())
                                + " times its own volume, which is a cube of edge " + Estimates.text(found.edge)
                                + " u (" + Verdicts.of(found.edge) + ")."
                        : NOT_FOUND);
    }

    /** Returns the swelling ratio against the first other key, if that is a number. */
    Optional<Plot> plot() {
        return all.stream()
                .flatMap(each -> each.values.keySet().stream())
                .findFirst()
                .filter(key -> all.stream()
                        .allMatch(each -> each.values.getOrDefault(key, "").matches(Variation.NUMBER)))
                .map(this::plot);
    }

    private Plot plot(String key) {
        ToDoubleFunction<Found> position = each -> Double.parseDouble(each.values.getOrDefault(key, ""));
        Plot plot = new Plot(
                "Equilibrium swelling",
                ScanFigure.numericAxis(key, all.stream().mapToDouble(position)),
                Axis.linear("swelling ratio"));
        plot.described(
                "The volume at which the swelling pressure is zero, over the volume of the network's own beads.");
        all.stream()
                .collect(Collectors.groupingBy(
                        each -> label(each.values.entrySet().stream()
                                .filter(other -> !other.getKey().equals(key))),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((label, found) -> {
                    List<Found> ordered = found.stream()
                            .sorted(Comparator.comparingDouble(position))
                            .toList();
                    plot.add(Dataset.of(
                                    label,
                                    ordered.stream().mapToDouble(position).toArray(),
                                    ordered.stream().map(Found::ratio).toList())
                            .styled(Dataset.Style.JOINED_POINTS));
                });
        return plot.markDoubtful(
                all.stream().mapToDouble(position).toArray(),
                all.stream().map(Found::ratio).toList());
    }

    /** Returns whether there are any to write. */
    boolean write(Path file) throws IOException {
        if (all.isEmpty()) {
            return false;
        }
        List<String> keys = all.stream()
                .flatMap(each -> each.values.keySet().stream())
                .distinct()
                .toList();
        try (CsvFile csv = new CsvFile(
                file,
                Stream.concat(
                                keys.stream(),
                                Stream.of(
                                        "edge",
                                        "edge_error",
                                        "volume",
                                        "volume_error",
                                        "swelling_ratio",
                                        "swelling_ratio_error",
                                        "verdict",
                                        "caveats"))
                        .toList())) {
            for (Found each : all) {
                List<Object> row = new ArrayList<>();
                keys.forEach(key -> row.add(each.values.getOrDefault(key, "")));
                Stream.of(each.edge, cubed(each.edge, 1), each.ratio.getEstimate())
                        .forEach(estimate -> row.addAll(List.of(Estimates.mean(estimate), Estimates.error(estimate))));
                row.addAll(List.of(
                        Summary.verdict(each.edge),
                        each.edge.hasMean() ? String.join(" ", each.ratio.getCaveatsList()) : NOT_FOUND));
                csv.row(row);
            }
        }
        return true;
    }
}
