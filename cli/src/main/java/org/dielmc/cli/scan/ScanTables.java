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
import java.util.stream.Stream;
import org.dielmc.analyzers.summary.LaboratoryUnits;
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
    private static final int WIDEST = 120;
    private static final String DOUBT = "(?)";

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
        results.combinations()
                .companions(results.points().get(0).point())
                .keySet()
                .forEach(key -> systemColumns.add("with." + key));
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
                    last.addAll(results.combinations().companions(each.point()).values());
                    writeRung(
                            csv,
                            List.of(each.point().values(), each.status().toString(), index, rung.getEta()),
                            each,
                            index,
                            last);
                }
            }
        }
    }

    private static void writeRung(CsvFile csv, List<Object> place, Measured point, int index, List<Object> system)
            throws IOException {
        RungResults rung = point.rungs().get(index);
        LaboratoryUnits own = point.units().get(index);
        LaboratoryUnits shared = point.units().stream().reduce(own, LaboratoryUnits::sharedWith);
        for (Observable observable : Estimates.of(rung)) {
            csv.row(
                    place,
                    "",
                    ResultTables.cells(observable),
                    system,
                    ResultTables.lastCells(
                            observable,
                            point.missing(),
                            LaboratoryUnits.spansLadder(observable.getName()) ? shared : own));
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
                        ResultTables.lastCells(Observable.getDefaultInstance(), point.missing(), own));
            }
        }
    }

    /** Returns as many of the main results as fit a terminal, and then sentences on what has not converged, the findings, the warnings and the caveats. */
    String text(List<String> plots) {
        CaveatNotes caveats = results.caveats();
        List<Observable> main = results.main(plots);
        int columns = main.size();
        String table = table(main, caveats);
        while (columns > 1 && table.lines().anyMatch(line -> line.length() > WIDEST)) {
            table = table(main.subList(0, --columns), caveats);
        }
        return table
                + (table.contains(DOUBT) ? "A number marked " + DOUBT + " has not converged.\n" : "")
                + lines(results.sentences(Measured::failures))
                + lines(results.findings())
                + results.warnings().map(TextTable::warning).collect(Collectors.joining())
                + lines(caveats.numbered().stream());
    }

    private static String lines(Stream<String> sentences) {
        return sentences.map(line -> TextTable.printable(line) + "\n").collect(Collectors.joining());
    }

    private static boolean isInDoubt(Observable observable) {
        return !Estimates.isConverged(observable) && !observable.getEstimate().hasUpperBound();
    }

    private String table(List<Observable> columns, CaveatNotes caveats) {
        List<String> header = keyCells(results.combinations().keys()::get, key -> "simulated");
        columns.forEach(each -> header.add(each.getName()));
        boolean copied = results.points().stream()
                .anyMatch(each -> Verdicts.largestRHat(each.first()).isPresent());
        header.addAll(copied ? List.of("largest R-hat", "verdict") : List.of("verdict"));
        TextTable table = new TextTable(header.toArray(String[]::new));
        for (Measured point : results.points()) {
            List<String> row = keyCells(point.point().values()::get, point.simulated()::text);
            columns.forEach(column -> row.add(point.observable(column.getName())
                    .map(found -> Estimates.text(found.getEstimate())
                            + (isInDoubt(found) ? " " + DOUBT : "")
                            + caveats.mark(found))
                    .orElse("–")));
            if (copied) {
                row.add(Verdicts.rHat(Verdicts.largestRHat(point.first()).orElse(Double.NaN)));
            }
            CaveatNotes own = CaveatNotes.of(List.of(point.first()));
            row.add(point.verdict() + (own.sentences().isEmpty() ? "" : ", " + own.count()));
            table.row(row.toArray(String[]::new));
        }
        return table.render("");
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
