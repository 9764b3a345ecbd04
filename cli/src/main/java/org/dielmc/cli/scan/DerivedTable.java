package org.dielmc.cli.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.report.export.CsvFile;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.results.Estimates;

/**
 * Results that each rest on several points of a scan, as a CSV file, a plot and sentences.
 *
 * @param name that of the file, and of the plot
 * @param label with {@code title} and {@code definition}, that of the first column, which is plotted and gives each row its verdict
 */
record DerivedTable(String name, String title, String label, String definition, List<String> columns, List<Row> rows) {
    /** @param values those of the keys that tell it from the other rows */
    record Row(Map<String, String> values, List<Estimate> columns, List<String> caveats) {
        private String labelWithout(String key) {
            return values.entrySet().stream()
                    .filter(each -> !each.getKey().equals(key))
                    .map(each -> each.getKey() + "=" + each.getValue())
                    .collect(Collectors.joining(", "));
        }

        private Observable first() {
            return Observable.newBuilder()
                    .setEstimate(columns.get(0))
                    .addAllCaveats(caveats)
                    .build();
        }
    }

    private List<String> keys() {
        return rows.stream()
                .flatMap(row -> row.values.keySet().stream())
                .distinct()
                .toList();
    }

    /** Returns a sentence on each row's columns, and then the rows' caveats. */
    Stream<String> sentences(Function<List<Estimate>, String> ofColumns) {
        return Stream.concat(
                rows.stream()
                        .map(row -> (row.values.isEmpty() ? "" : "With " + row.labelWithout("") + ": ")
                                + ofColumns.apply(row.columns)),
                rows.stream().flatMap(row -> row.caveats.stream()).distinct());
    }

    /** Returns a plot against the first key whose values are numbers, if there is one. */
    Optional<Plot> plot() {
        return keys().stream()
                .filter(key -> rows.stream()
                        .allMatch(row -> row.values.getOrDefault(key, "").matches(Variation.NUMBER)))
                .findFirst()
                .map(this::plot);
    }

    private Plot plot(String key) {
        ToDoubleFunction<Row> position = row -> Double.parseDouble(row.values.getOrDefault(key, ""));
        Plot plot =
                new Plot(title, ScanFigure.numericAxis(key, rows.stream().mapToDouble(position)), Axis.linear(label));
        plot.described(definition);
        rows.stream()
                .collect(Collectors.groupingBy(row -> row.labelWithout(key), LinkedHashMap::new, Collectors.toList()))
                .forEach((others, series) -> {
                    List<Row> ordered = series.stream()
                            .sorted(Comparator.comparingDouble(position))
                            .toList();
                    plot.add(Dataset.of(
                                    others,
                                    ordered.stream().mapToDouble(position).toArray(),
                                    ordered.stream().map(Row::first).toList())
                            .styled(Dataset.Style.JOINED_POINTS));
                });
        return plot.markDoubtful(
                rows.stream().mapToDouble(position).toArray(),
                rows.stream().map(Row::first).toList());
    }

    void write(Path file) throws IOException {
        List<String> keys = keys();
        try (CsvFile csv = new CsvFile(
                file,
                Stream.of(
                                keys.stream(),
                                columns.stream().flatMap(column -> Stream.of(column, column + "_error")),
                                Stream.of("verdict", "caveats"))
                        .flatMap(names -> names)
                        .toList())) {
            for (Row row : rows) {
                List<Object> cells = new ArrayList<>();
                keys.forEach(key -> cells.add(row.values.getOrDefault(key, "")));
                row.columns.forEach(
                        estimate -> cells.addAll(List.of(Estimates.mean(estimate), Estimates.error(estimate))));
                cells.addAll(List.of(Summary.verdict(row.columns.get(0)), String.join(" ", row.caveats)));
                csv.row(cells);
            }
        }
    }
}
