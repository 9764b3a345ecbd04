package org.dielmc.report.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Trace;
import org.dielmc.report.results.Estimates;

/** Writes the analyzers' results as tidy CSV: one observation a row. */
public record ResultTables(Path folder, List<RungResults> rungs) {
    public static final List<String> ESTIMATE_COLUMNS = List.of(
            "observable",
            "mean",
            "error",
            "unit",
            "tau_sweeps",
            "samples",
            "effective_samples",
            "equilibration_sweeps",
            "converged");

    /** Returns the cells under {@link #ESTIMATE_COLUMNS}. */
    public static List<Object> cells(Observable observable) {
        Estimate estimate = observable.getEstimate();
        return List.of(
                observable.getName(),
                Estimates.mean(estimate),
                Estimates.error(estimate),
                observable.getUnit(),
                Estimates.tauSweeps(estimate),
                estimate.getSamples(),
                Estimates.effectiveSamples(estimate),
                estimate.getEquilibrationSweeps(),
                estimate.getConvergence() == Convergence.CONVERGENCE_CONVERGED);
    }

    public void write() throws IOException {
        try (CsvFile means = new CsvFile(folder.resolve("observables.csv"), "rung", "eta", ESTIMATE_COLUMNS);
                CsvFile traces = new CsvFile(
                        folder.resolve("traces.csv"), "rung", "eta", "observable", "sweeps", "value", "unit")) {
            for (int rung = 0; rung < rungs.size(); rung++) {
                double eta = rungs.get(rung).getEta();
                for (Observable observable : Estimates.of(rungs.get(rung))) {
                    means.row(rung, eta, cells(observable));
                    Trace trace = observable.getTrace();
                    for (int i = 0; i < Math.min(trace.getSweepsCount(), trace.getValuesCount()); i++) {
                        traces.row(
                                rung,
                                eta,
                                observable.getName(),
                                trace.getSweeps(i),
                                trace.getValues(i),
                                observable.getUnit());
                    }
                }
            }
        }
        for (String family : rungs.stream()
                .flatMap(rung -> rung.getCurvesList().stream())
                .map(Curve::getFamily)
                .distinct()
                .toList()) {
            writeFamily(family);
        }
    }

    private void writeFamily(String family) throws IOException {
        String xName = rungs.stream()
                .flatMap(rung -> curves(rung, family).stream())
                .findFirst()
                .orElseThrow()
                .getXName();
        boolean taken = List.of("observables", "traces", "series").contains(family);
        Path file = folder.resolve(ExtendedXyz.word(family) + (taken ? "-curves.csv" : ".csv"));
        try (CsvFile csv =
                new CsvFile(file, "rung", "eta", "series", xName, xName + "_unit", "mean", "error", "unit")) {
            for (int rung = 0; rung < rungs.size(); rung++) {
                for (Curve curve : curves(rungs.get(rung), family)) {
                    for (int i = 0; i < curve.getXCount(); i++) {
                        csv.row(
                                rung,
                                rungs.get(rung).getEta(),
                                curve.getSeries(),
                                curve.getX(i),
                                curve.getXUnit(),
                                curve.getMean(i),
                                curve.getError(i),
                                curve.getYUnit());
                    }
                }
            }
        }
    }

    private static List<Curve> curves(RungResults rung, String family) {
        return rung.getCurvesList().stream()
                .filter(curve -> curve.getFamily().equals(family))
                .toList();
    }
}
