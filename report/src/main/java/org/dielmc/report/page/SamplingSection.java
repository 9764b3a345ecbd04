package org.dielmc.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.lattice.LadderAxis;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Trace;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.CurvePlot;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.results.Estimates;
import org.dielmc.report.text.Numbers;
import org.dielmc.streaming.Copies;

/** How well the run samples: the replicas' paths, swaps and moves; and how results change along the ladder. */
record SamplingSection(Html html, Summary summary, List<RungResults> rungs) {
    private static final int MOST_PATHS = 4;
    private static final int MOST_NAMED_RUNGS = 12;

    void write() {
        Progress progress = summary.progress();
        if (rungs.size() > 1) {
            List<Plot> plots = new ArrayList<>();
            IntStream.range(0, Math.min(MOST_PATHS, rungs.size())).forEach(replica -> plots.add(path(replica)));
            plots.add(swaps());
            plots.add(freeEnergy());
            plots.addAll(structureFactors());
            rungs.get(0).getCurvesList().stream()
                    .filter(curve -> curve.getFamily().equals(Axes.REWEIGHTED))
                    .forEach(curve -> plots.add(reweighted(curve)));
            html.text("h2", "The ladder")
                    .text(
                            "p",
                            progress.getRoundTrips()
                                    + " round trips from the first rung to the last and back. Paths are sampled at "
                                    + rungs.get(0).getReplicas().getSweepsCount() + " times, so they may skip rungs."
                                    + (Copies.of(summary.manifest()) > 1
                                            ? " The paths are copy 0's; swaps and round trips count all copies."
                                            : ""))
                    .panels(plots);
        }
        html.text("h2", "Moves")
                .table(
                        List.of("Move", "Attempted", "Accepted"),
                        () -> progress.getMovesList()
                                .forEach(move -> html.row(
                                        "tr",
                                        move.getMove(),
                                        Long.toString(move.getAttempted()),
                                        move.getAttempted() == 0
                                                ? "–"
                                                : Numbers.significant(
                                                                percent(move.getAccepted(), move.getAttempted()), 3)
                                                        + "%")));
        html.text(
                "p",
                "Gauss's law holds to " + Numbers.significant(progress.getGaussResidual(), 2) + " e on every site."
                        + (progress.hasCounterTermResidualKt()
                                ? " The counter-term's residual is "
                                        + Numbers.significant(progress.getCounterTermResidualKt(), 2) + " kT."
                                : ""));
    }

    private LadderAxis along() {
        return LadderAxis.of(summary.manifest());
    }

    private Plot path(int replica) {
        double[] sweeps = Dataset.array(rungs.get(0).getReplicas().getSweepsList());
        double[] held = new double[sweeps.length];
        Arrays.fill(held, Double.NaN);
        for (int rung = 0; rung < rungs.size(); rung++) {
            Trace replicas = rungs.get(rung).getReplicas();
            for (int time = 0; time < Math.min(held.length, replicas.getValuesCount()); time++) {
                held[time] = replicas.getValues(time) == replica ? rung : held[time];
            }
        }
        Axis ladder = rungs.size() > MOST_NAMED_RUNGS
                ? Axis.counting("rung (number)").range(-0.5, rungs.size() - 0.5)
                : Axis.categories(
                        along().label(),
                        along().positions().stream()
                                .map(position -> Numbers.significant(position, 3))
                                .toList());
        return new Plot("Path of replica " + replica, Axis.linear("time (sweeps)"), ladder)
                .add(Dataset.line("", sweeps, held).styled(Dataset.Style.STEPS).coloured(replica));
    }

    private Plot swaps() {
        List<Double> positions = along().positions();
        double[] between = IntStream.range(0, summary.swaps().size())
                .mapToDouble(pair -> (positions.get(pair) + positions.get(pair + 1)) / 2)
                .toArray();
        double[] accepted = summary.swaps().stream()
                .mapToDouble(swap -> percent(swap.getAccepted(), swap.getAttempted()))
                .toArray();
        return new Plot(
                        "Swaps between neighbouring rungs",
                        Axis.linear("mean " + along().label()),
                        Axis.linear("accepted (%)").range(-3, 103))
                .add(Dataset.line("", between, accepted).styled(Dataset.Style.JOINED_POINTS))
                .reference("a gap below this", 100 * Summary.GAP_ACCEPTANCE, 0);
    }

    private Plot freeEnergy() {
        return new Plot(
                        "Free energy above the first rung",
                        Axis.linear(along().label()),
                        Axis.linear("free energy (kT)"))
                .add(onRungs("", RungResults::getFreeEnergyKt).styled(Dataset.Style.JOINED_POINTS));
    }

    private Dataset onRungs(String label, Function<RungResults, Estimate> estimate) {
        return Dataset.points(
                label,
                Dataset.array(along().positions()),
                rungs.stream().map(estimate).mapToDouble(Estimates::mean).toArray(),
                rungs.stream().map(estimate).mapToDouble(Estimates::error).toArray());
    }

    private Plot reweighted(Curve curve) {
        return new Plot(
                        curve.getSeries() + " along the ladder",
                        Axis.linear(along().label()),
                        Axis.linear(CurvePlot.label(curve.getYName(), curve.getYUnit())))
                .add(Dataset.points(
                                "reweighted",
                                Dataset.array(curve.getXList()),
                                Dataset.array(curve.getMeanList()),
                                Dataset.array(curve.getErrorList()))
                        .styled(Dataset.Style.LINE))
                .add(onRungs("each rung alone", rung -> Estimates.named(rung, curve.getSeries())));
    }

    private List<Plot> structureFactors() {
        Map<String, RungResults> plotted = new LinkedHashMap<>();
        RungSections.plotted(rungs.size())
                .forEach(i -> plotted.put(RungSections.name(summary.manifest(), i), rungs.get(i)));
        return CurvePlot.structureFactors(plotted);
    }

    private static double percent(long accepted, long attempted) {
        return 100 * Summary.acceptance(accepted, attempted).orElse(Double.NaN);
    }
}
