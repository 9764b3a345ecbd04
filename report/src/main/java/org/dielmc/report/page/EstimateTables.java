package org.dielmc.report.page;

import java.util.ArrayList;
import java.util.List;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.report.plot.CurvePlot;
import org.dielmc.report.results.CaveatNotes;
import org.dielmc.report.results.Estimates;
import org.dielmc.report.results.Verdicts;

/** A rung's estimates: pooled over the copies and, if there are several, side by side. */
record EstimateTables(Html html, RungResults rung, int copies, CaveatNotes caveats) {
    private static final int COPIES_SHOWN = 12;

    void write() {
        List<String> header = new ArrayList<>(List.of(
                "Observable", "Mean ± error", "Unit", "τ (sweeps)", "Independent samples", "Left out (sweeps)"));
        header.addAll(copies > 1 ? List.of("R-hat", "State") : List.of("State"));
        html.table(header, () -> Estimates.of(rung).forEach(this::pooled));
        caveats.numbered(rung).forEach(note -> html.text("p class=\"warning\"", note));
        List<Observable> compared = Estimates.of(rung).stream()
                .filter(each -> each.getEstimate().getCopiesCount() > 0)
                .toList();
        if (!compared.isEmpty()) {
            sideBySide(compared);
        }
    }

    private void pooled(Observable observable) {
        Estimate estimate = observable.getEstimate();
        List<String> cells =
                new ArrayList<>(Estimates.cells(observable.getName(), CurvePlot.unit(observable.getUnit()), estimate));
        if (copies > 1) {
            cells.add(Verdicts.rHat(Estimates.rHat(estimate)));
        }
        cells.add(Verdicts.of(estimate) + caveats.mark(observable));
        html.row(
                estimate.getConvergence() == Convergence.CONVERGENCE_CONVERGED
                        ? (observable.getCaveatsCount() == 0 ? "tr" : "tr class=\"caveat\"")
                        : "tr class=\"bad\"",
                cells.toArray(String[]::new));
    }

    private void sideBySide(List<Observable> observables) {
        List<Integer> shown = Verdicts.copiesToShow(
                observables.stream().map(Observable::getEstimate).toList(), COPIES_SHOWN);
        List<String> header = new ArrayList<>(List.of("Observable"));
        shown.forEach(copy -> header.add("Copy " + copy));
        html.text("h3", "The copies")
                .text(
                        "p class=\"note\"",
                        "Each copy's own mean and error. Where they disagree, those that stand apart are marked, and neither they nor the rest are to be trusted."
                                + (shown.size() < copies ? " summary.json has all " + copies + "." : ""))
                .table(
                        header,
                        () -> observables.forEach(observable -> html.within("tr", () -> {
                            html.text("td", observable.getName());
                            shown.forEach(copy -> cell(observable.getEstimate(), copy));
                        })));
    }

    private void cell(Estimate pooled, int copy) {
        Estimate own = copy < pooled.getCopiesCount() ? pooled.getCopies(copy) : Estimate.getDefaultInstance();
        if (own.getStandsApart()) {
            html.text("td class=\"bad\"", Estimates.text(own) + " (apart)");
        } else {
            html.text("td", Estimates.text(own));
        }
    }
}
