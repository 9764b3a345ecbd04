package org.dielmc.cli.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.cli.scan.ScanResults.Measured;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.report.export.CsvFile;
import org.dielmc.report.export.ResultTables;
import org.dielmc.report.plot.CurvePlot;
import org.dielmc.report.results.CaveatNotes;
import org.dielmc.report.results.Estimates;
import org.dielmc.report.results.Verdicts;
import org.dielmc.report.text.TextTable;

/** A scan's results as a CSV file and for the terminal. Each gives the values asked for and those simulated. */
record ScanTables(ScanResults results) {

    /** Writes every observable and every S(q) of every rung, one a row. */
    void write(Path file) throws IOException {
        List<String> keys = results.combinations().keys();
        List<Integer> rounded =
                IntStream.range(0, keys.size()).filter(this::isRounded).boxed().toList();
        List<String> quantities = results.points().stream()
                .flatMap(each -> each.composition().columns().keySet().stream())
                .distinct()
                .toList();
        List<String> systemColumns = new ArrayList<>();
        rounded.forEach(key -> systemColumns.add("simulated." + keys.get(key)));
        systemColumns.addAll(quantities);
        List<String> varied = results.points().stream()
                .flatMap(each -> each.varied().get(0).keySet().stream())
                .distinct()
                .toList();
        varied.forEach(key -> systemColumns.add(ResultTables.VARY + key));
        systemColumns.addAll(List.of("method", "folder"));
        try (CsvFile csv = new CsvFile(
                file,
                keys,
                "status",
                "rung",
                "eta",
                "q",
                ResultTables.ESTIMATE_COLUMNS,
                systemColumns,
                ResultTables.LAST_COLUMNS)) {
            for (Measured each : results.points()) {
                Map<String, Number> columns = each.composition().columns();
                List<Object> system = new ArrayList<>();
                rounded.forEach(key -> system.add(each.simulated().number(key)));
                quantities.forEach(name -> system.add(columns.getOrDefault(name, 0)));
                for (int index = 0; index < each.rungs().size(); index++) {
                    RungResults rung = each.rungs().get(index);
                    List<Object> last = new ArrayList<>(system);
                    for (String key : varied) {
                        last.add(each.varied().get(index).getOrDefault(key, Double.NaN));
                    }
                    last.addAll(List.of(each.method(), each.point().folderName()));
                    writeRung(
                            csv,
                            List.of(each.point().values(), each.status().toString(), index, rung.getEta()),
                            rung,
                            last,
                            each.missing());
                }
            }
        }
    }

    private static void writeRung(
            CsvFile csv, List<Object> place, RungResults rung, List<Object> system, List<String> missing)
            throws IOException {
        for (Observable observable : Estimates.of(rung)) {
            csv.row(place, "", ResultTables.cells(observable), system, ResultTables.lastCells(observable, missing));
        }
        for (Curve curve : CurvePlot.structureFactorsOf(rung)) {
            for (int i = 0; i < curve.getXCount(); i++) {
                List<Object> cells =
                        List.of(curve.getFamily() + "." + curve.getSeries(), curve.getMean(i), curve.getError(i));
                csv.row(
                        place,
                        curve.getX(i),
                        cells,
                        Collections.nCopies(ResultTables.ESTIMATE_COLUMNS.size() - cells.size(), ""),
                        system,
                        ResultTables.lastCells(Observable.getDefaultInstance(), missing));
            }
        }
    }

    /** Returns the first rung of each point, the warnings and the caveats. */
    String text() {
        List<String> names =
                results.headlines().stream().map(Observable::getName).toList();
        boolean copied = results.points().stream()
                .anyMatch(each -> Verdicts.largestRHat(each.first()).isPresent());
        List<String> header = keyCells(results.combinations().keys()::get, key -> "simulated");
        header.addAll(names);
        header.addAll(copied ? List.of("largest R-hat", "state") : List.of("state"));
        TextTable table = new TextTable(header.toArray(String[]::new));
        ScanWarnings warnings = new ScanWarnings();
        ScanWarnings findings = new ScanWarnings();
        CaveatNotes caveats = CaveatNotes.of(
                results.points().stream().flatMap(each -> each.rungs().stream()).toList());
        for (Measured each : results.points()) {
            List<String> row = keyCells(each.point().values()::get, each.simulated()::text);
            names.forEach(name -> row.add(each.observable(name)
                    .map(found -> Estimates.text(found.getEstimate()) + caveats.mark(found))
                    .orElse("–")));
            if (copied) {
                row.add(Verdicts.rHat(Verdicts.largestRHat(each.first()).orElse(Double.NaN)));
            }
            CaveatNotes own = CaveatNotes.of(List.of(each.first()));
            row.add((each.status() == PointStatus.FINISHED ? "" : each.status() + ", ")
                    + each.verdict()
                    + (own.sentences().isEmpty() ? "" : ", " + own.count()));
            table.row(row.toArray(String[]::new));
            findings.add(each.point(), each.first().getFindingsList());
            warnings.add(each.point(), caveats.without(each.warnings()));
        }
        return table.render("")
                + findings.sentences()
                        .map(line -> TextTable.printable(line) + "\n")
                        .collect(Collectors.joining())
                + new ScanTransitions(results).text()
                + warnings.text(results.plan().twins())
                + caveats.numbered().stream()
                        .map(note -> TextTable.printable(note) + "\n")
                        .collect(Collectors.joining());
    }

    /** Returns a cell for each key, and after that of a key which is rounded, another. */
    private List<String> keyCells(IntFunction<String> asked, IntFunction<String> simulated) {
        List<String> cells = new ArrayList<>();
        for (int key = 0; key < results.combinations().keys().size(); key++) {
            cells.add(asked.apply(key));
            if (isRounded(key)) {
                cells.add(simulated.apply(key));
            }
        }
        return cells;
    }

    private boolean isRounded(int key) {
        return results.points().get(0).simulated().values().get(key).isPresent();
    }
}
