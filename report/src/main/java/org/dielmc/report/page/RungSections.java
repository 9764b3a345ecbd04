package org.dielmc.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Pinning;
import org.dielmc.analyzers.summary.RungNames;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Trace;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.ConfigurationPicture;
import org.dielmc.report.plot.CurvePlot;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Panel;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.results.CaveatNotes;
import org.dielmc.report.results.Estimates;
import org.dielmc.report.results.Verdicts;
import org.dielmc.streaming.Copies;

/** A folding section for each rung: its table, configuration, curves, field and traces. The first is open. */
record RungSections(Html html, Manifest manifest, List<RungResults> rungs, CaveatNotes caveats) {
    /** On a longer ladder the other rungs get only their tables, which keeps the page a few megabytes. */
    private static final int MOST_PLOTTED = 6;

    private static final int COPIES_TRACED = 6;

    /** Returns the rungs that are plotted, spread evenly from the first to the last. */
    static List<Integer> plotted(int rungs) {
        return IntStream.range(0, MOST_PLOTTED)
                .map(i -> i * (rungs - 1) / (MOST_PLOTTED - 1))
                .distinct()
                .boxed()
                .toList();
    }

    static String name(Manifest manifest, int rung) {
        return new RungNames(manifest).of(rung, "η");
    }

    void write() {
        html.text("h2", "Results");
        List<Integer> plotted = plotted(rungs.size());
        for (int i = 0; i < rungs.size(); i++) {
            RungResults rung = rungs.get(i);
            String name = name(manifest, i);
            boolean withPlots = plotted.contains(i);
            html.within("details id=\"rung-" + i + "\"" + (i == 0 ? " open" : ""), () -> {
                html.text("summary", name + (Summary.converged(rung) ? "" : " (" + Verdicts.of(rung) + ")"));
                new EstimateTables(html, rung, Copies.of(manifest), caveats).write();
                if (withPlots) {
                    plots(rung);
                }
            });
        }
    }

    private void plots(RungResults rung) {
        List<Panel> structure = new ArrayList<>();
        if (rung.hasConfiguration()) {
            structure.add(new ConfigurationPicture(
                    "Configuration at sweep " + rung.getConfiguration().getSweeps()
                            + (Copies.of(manifest) > 1
                                    ? " of copy " + rung.getConfiguration().getCopy()
                                    : ""),
                    manifest,
                    rung.getConfiguration()));
        }
        List<String> pinned =
                Pinning.fieldAxes(manifest).stream().map(Lattice::axisName).toList();
        structure.addAll(curves(rung, pinned));
        structure.addAll(FieldSlices.of(manifest, rung));
        html.text("h3", "Structure and field").panels(structure);
        if (pinned.isEmpty() && rung.hasField()) {
            html.text(
                    "p class=\"note\"",
                    "The mean field is not plotted in the box's frame, where it is only noise: that needs charges, and something fixed to hold their pattern in place.");
        }
        html.text("h3", "Traces")
                .text(
                        "p class=\"note\"",
                        "Each point is the mean of a block of measurements. Shaded sweeps were left out as equilibration.")
                .panels(rung.getObservablesList().stream()
                        .filter(each -> !each.getName().matches("field\\.[xyz]"))
                        .map(RungSections::trace)
                        .toList());
    }

    /**
     * Curves of one family share a plot. Profiles, whose series are named NAME.AXIS, share one for each axis. Each S(q)
     * has its own, as the peaks of a fixed region would dwarf the rest. The field is left out along the axes that are not pinned.
     */
    private static List<Plot> curves(RungResults rung, List<String> pinned) {
        Map<String, Map<String, Curve>> groups = new LinkedHashMap<>();
        for (Curve curve : rung.getCurvesList()) {
            if (curve.getFamily().equals(Axes.REWEIGHTED)
                    || (curve.getFamily().equals("field_profile") && !pinned.contains(curve.getSeries()))) {
                continue;
            }
            String title = StringUtils.capitalize(curve.getFamily().replace('_', ' '));
            String label = curve.getSeries();
            if (curve.getFamily().endsWith("_profile") && label.matches(".+\\.[xyz]")) {
                title += " along " + StringUtils.substringAfterLast(label, ".");
                label = StringUtils.substringBeforeLast(label, ".");
            } else if (curve.getFamily().equals(CurvePlot.STRUCTURE_FACTOR)) {
                title += " of " + label;
                label = "";
            }
            groups.computeIfAbsent(title, key -> new LinkedHashMap<>()).put(label, curve);
        }
        return groups.entrySet().stream()
                .map(group -> CurvePlot.of(group.getKey(), group.getValue()))
                .toList();
    }

    private static Plot trace(Observable observable) {
        Estimate estimate = observable.getEstimate();
        long cut = estimate.getEquilibrationSweeps();
        Plot plot = new Plot(
                observable.getName() + ": " + Summary.verdict(estimate),
                Axis.linear("time (sweeps)").range(0, Double.NaN),
                Axis.linear(CurvePlot.label(observable.getName(), observable.getUnit())));
        if (observable.getCopyTracesCount() > 0 && observable.getCopyTracesCount() == estimate.getCopiesCount()) {
            Verdicts.copiesToShow(List.of(estimate), COPIES_TRACED)
                    .forEach(copy -> plot.add(line("copy " + copy, observable.getCopyTraces(copy))));
        } else {
            plot.add(line("", observable.getTrace()));
        }
        return plot.reference("mean " + Estimates.text(estimate), Estimates.mean(estimate), Estimates.error(estimate))
                .shade("equilibration: " + cut + " sweeps", 0, (double) cut);
    }

    private static Dataset line(String label, Trace trace) {
        return Dataset.line(label, Dataset.array(trace.getSweepsList()), Dataset.array(trace.getValuesList()));
    }
}
