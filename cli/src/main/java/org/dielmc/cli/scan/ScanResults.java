package org.dielmc.cli.scan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.report.export.CsvFile;
import org.dielmc.report.export.ResultTables;
import org.dielmc.report.plot.CurvePlot;
import org.dielmc.report.results.Estimates;
import org.dielmc.report.text.TextTable;

/** The results of those points of a grid that have any. */
record ScanResults(Combinations grid, List<Measured> points) {

    /** @param rungs without their fields and configurations, which are large */
    record Measured(Combinations.Point point, String status, List<RungResults> rungs, List<String> warnings) {
        RungResults first() {
            return rungs.get(0);
        }

        Optional<Observable> observable(String name) {
            return first().getObservablesList().stream()
                    .filter(each -> each.getName().equals(name))
                    .findFirst();
        }
    }

    /** A point that failed is left out, since its folder may hold some other run. */
    static ScanResults read(Combinations grid, Set<Combinations.Point> failed, Path folder) {
        List<Measured> points = new ArrayList<>();
        for (Combinations.Point point : grid.points()) {
            if (!failed.contains(point) && ResultsFolder.exists(folder.resolve(point.folderName()))) {
                Summary summary = ResultsFolder.read(folder.resolve(point.folderName()));
                List<RungResults> rungs = summary.rungs().stream()
                        .map(rung -> rung.toBuilder()
                                .clearField()
                                .clearConfiguration()
                                .build())
                        .toList();
                points.add(new Measured(point, summary.status(), rungs, summary.warnings()));
            }
        }
        return new ScanResults(grid, points);
    }

    /** Returns the observables to show, which leaves out the box's mean flux: it is zero in nearly every system. */
    List<Observable> headlines() {
        List<Observable> all = points.stream()
                .flatMap(each -> each.first().getObservablesList().stream())
                .toList();
        return all.stream()
                .map(Observable::getName)
                .distinct()
                .filter(name -> !name.startsWith("field."))
                .map(name -> all.stream()
                        .filter(each -> each.getName().equals(name))
                        .findFirst()
                        .orElseThrow())
                .toList();
    }

    /** Writes every observable and every S(q) of every rung, one a row. */
    void writeTable(Path file) throws IOException {
        try (CsvFile csv =
                new CsvFile(file, grid.keys(), "status", "rung", "eta", "q", ResultTables.ESTIMATE_COLUMNS)) {
            for (Measured each : points) {
                for (int index = 0; index < each.rungs().size(); index++) {
                    RungResults rung = each.rungs().get(index);
                    writeRung(csv, List.of(each.point().values(), each.status(), index, rung.getEta()), rung);
                }
            }
        }
    }

    private static void writeRung(CsvFile csv, List<Object> place, RungResults rung) throws IOException {
        for (Observable observable : Estimates.of(rung)) {
            csv.row(place, "", ResultTables.cells(observable));
        }
        for (Curve curve : CurvePlot.structureFactorsOf(rung)) {
            for (int i = 0; i < curve.getXCount(); i++) {
                List<Object> cells =
                        List.of(curve.getFamily() + "." + curve.getSeries(), curve.getMean(i), curve.getError(i));
                csv.row(
                        place,
                        curve.getX(i),
                        cells,
                        Collections.nCopies(ResultTables.ESTIMATE_COLUMNS.size() - cells.size(), ""));
            }
        }
    }

    /** Returns the first rung of each point, for the terminal. */
    String text() {
        List<String> names = headlines().stream().map(Observable::getName).toList();
        TextTable table = new TextTable(line(grid.keys(), names.stream(), "state"));
        for (Measured each : points) {
            String state = (each.status().equals("finished") ? "" : each.status() + ", ")
                    + (Summary.converged(each.first()) ? "converged" : "not converged");
            table.row(line(
                    each.point().values(),
                    names.stream()
                            .map(name -> each.observable(name)
                                    .map(found -> Estimates.text(found.getEstimate()))
                                    .orElse("–")),
                    state));
        }
        StringBuilder text = new StringBuilder(table.render(""));
        points.stream()
                .flatMap(each -> each.warnings().stream())
                .distinct()
                .forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
        return text.toString();
    }

    private static String[] line(List<String> first, Stream<String> middle, String last) {
        return Stream.of(first.stream(), middle, Stream.of(last))
                .flatMap(part -> part)
                .toArray(String[]::new);
    }
}
