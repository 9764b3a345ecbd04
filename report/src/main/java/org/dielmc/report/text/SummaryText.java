package org.dielmc.report.text;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.SwapCount;

/** A summary for the terminal: the closing table of a run or an analyzer, and the output of {@code status}. */
public final class SummaryText {
    private static final int SHELLS_SHOWN = 3;

    private final Summary summary;
    private final Manifest manifest;
    private final Progress progress;
    private final StringBuilder text = new StringBuilder();

    private SummaryText(Summary summary) {
        this.summary = summary;
        manifest = summary.manifest();
        progress = summary.progress();
    }

    public static String render(Summary summary) {
        SummaryText page = new SummaryText(summary);
        page.heading();
        List<RungResults> rungs = summary.rungs();
        IntStream.range(0, rungs.size()).forEach(index -> page.rung(index, rungs.get(index)));
        page.line("");
        page.acceptances();
        page.convergence(rungs);
        summary.warnings().forEach(warning -> page.line("Warning: " + warning));
        return page.text.toString();
    }

    private void heading() {
        String name = manifest.getName().isEmpty() ? "" : " (" + manifest.getName() + ")";
        line("Run " + manifest.getRun() + name + ": " + summary.status() + ". " + progress.getReason());
        line(String.format(
                Locale.ROOT,
                "%d of %d sweeps in %.1f s; %s sampler%s, seed %d.",
                progress.getSweeps(),
                progress.getTotalSweeps(),
                progress.getSamplingSeconds(),
                manifest.getMethod(),
                progress.getKernel().isEmpty() ? "" : ", " + progress.getKernel() + " kernel",
                manifest.getSeed()));
        if (progress.hasCounterTermResidualKt()) {
            line("Counter-term residual: " + Numbers.significant(progress.getCounterTermResidualKt(), 2) + " kT.");
        }
    }

    private void rung(int index, RungResults rung) {
        TextTable table = new TextTable(
                "eta = " + Numbers.plain(rung.getEta()),
                "mean ± error",
                "unit",
                "tau/sweeps",
                "independent",
                "cut/sweeps",
                "state");
        for (Observable observable : rung.getObservablesList()) {
            estimate(table, observable.getName(), observable.getUnit(), observable.getEstimate());
        }
        if (index > 0 && rung.hasFreeEnergyKt()) {
            estimate(table, "free_energy_kt", "kT", rung.getFreeEnergyKt());
        }
        rung.getCurvesList().forEach(curve -> structureFactor(table, curve));
        if (!table.isEmpty()) {
            text.append('\n').append(table.render(""));
        }
    }

    private void estimate(TextTable table, String name, String unit, Estimate estimate) {
        String target = manifest.containsTargetError(name)
                ? "; target error " + Numbers.plain(manifest.getTargetErrorOrThrow(name))
                : "";
        table.row(
                "  " + name,
                Numbers.withError(
                        estimate.hasMean() ? estimate.getMean() : Double.NaN,
                        estimate.hasError() ? estimate.getError() : Double.NaN),
                unit,
                estimate.hasTauSweeps() ? Numbers.significant(estimate.getTauSweeps(), 2) : "–",
                estimate.hasEffectiveSamples() ? Long.toString(Math.round(estimate.getEffectiveSamples())) : "–",
                Long.toString(estimate.getEquilibrationSweeps()),
                Summary.verdict(estimate.getConvergence()) + target);
    }

    /** Shows the lowest shells and the peak. */
    private static void structureFactor(TextTable table, Curve curve) {
        if (curve.getFamily().equals("structure_factor")) {
            int peak = IntStream.range(0, curve.getXCount())
                    .reduce((a, b) -> curve.getMean(b) > curve.getMean(a) ? b : a)
                    .orElse(0);
            IntStream.range(0, curve.getXCount())
                    .filter(shell -> shell < SHELLS_SHOWN || shell == peak)
                    .forEach(shell -> table.row(
                            String.format(Locale.ROOT, "  S(q = %.3f) %s", curve.getX(shell), curve.getSeries()),
                            Numbers.withError(curve.getMean(shell), curve.getError(shell))));
        }
    }

    private void acceptances() {
        if (progress.getMovesCount() > 0) {
            line(progress.getMovesList().stream()
                    .map(move -> move.getMove() + " " + percent(move.getAccepted(), move.getAttempted()))
                    .collect(Collectors.joining(", ", "Moves accepted: ", ".")));
        }
        List<SwapCount> swaps = summary.swaps();
        if (!swaps.isEmpty()) {
            line(IntStream.range(0, swaps.size())
                    .mapToObj(pair ->
                            Numbers.plain(manifest.getEta(pair)) + "/" + Numbers.plain(manifest.getEta(pair + 1)) + " "
                                    + percent(
                                            swaps.get(pair).getAccepted(),
                                            swaps.get(pair).getAttempted()))
                    .collect(Collectors.joining(
                            ", ", "Swaps accepted: ", ". Round trips: " + progress.getRoundTrips() + ".")));
        }
    }

    private static String percent(long accepted, long attempted) {
        return attempted == 0 ? "not tried" : Numbers.significant(100.0 * accepted / attempted, 2) + "%";
    }

    private void convergence(List<RungResults> rungs) {
        List<String> families = rungs.get(0).getCurvesList().stream()
                .map(Curve::getFamily)
                .distinct()
                .toList();
        if (!families.isEmpty()) {
            line("Curves in summary.json: " + String.join(", ", families) + ".");
        }
        if (summary.converged()) {
            line("Every observable has converged.");
        } else if (rungs.stream().anyMatch(rung -> rung.getObservablesCount() > 0)) {
            line(
                    "Not converged: an error is to be trusted only where the state says converged. More sweeps are needed.");
        } else if (summary.results().stream().allMatch(results -> results.getSnapshots() == 0)) {
            line("No snapshot has been analyzed.");
        }
    }

    private void line(String line) {
        text.append(TextTable.printable(line).stripTrailing()).append('\n');
    }
}
