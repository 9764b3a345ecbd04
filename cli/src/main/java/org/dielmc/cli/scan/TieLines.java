package org.dielmc.cli.scan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dielmc.analyzers.phases.CoexistenceAnalyzer;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.RungResults;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.results.Estimates;

/** The coexisting phases of a scan's points, in the plane of the slab's matter and the salt. A line joins the two phases of each point. */
final class TieLines {
    static final String NAME = "tie_lines";

    private static final int DENSE = 0;
    private static final int DILUTE = 1;

    private final Plot plot =
            new Plot("Tie lines", Axis.linear("volume fraction of the slab's species"), Axis.linear("salt (mol/L)"));
    private final Set<String> labelled = new HashSet<>();

    private TieLines() {}

    static boolean canPlot(RungResults rung) {
        return Observables.named(rung, CoexistenceAnalyzer.SALT + "dense").isPresent();
    }

    static Plot of(ScanResults results) {
        TieLines lines = new TieLines();
        results.points()
                .forEach(point -> lines.add(point.first(), point.simulated().label()));
        return lines.plot;
    }

    private void add(RungResults rung, String point) {
        Estimate[] fractions = inPlaces(rung, CoexistenceAnalyzer.FRACTION);
        Estimate[] salts = inPlaces(rung, CoexistenceAnalyzer.SALT);
        double[] x = Stream.of(fractions)
                .mapToDouble(each -> each.hasUpperBound() ? each.getUpperBound() : Estimates.mean(each))
                .toArray();
        // A point without salt has none in either phase.
        double[] y = Stream.of(salts)
                .mapToDouble(each -> canPlot(rung) ? Estimates.mean(each) : 0)
                .toArray();
        if (Set.of(Convergence.CONVERGENCE_NO_SLAB, Convergence.CONVERGENCE_STUCK)
                .contains(fractions[DENSE].getConvergence())) {
            draw(Summary.verdict(fractions[DENSE]) + " at " + point, Double.NaN, Double.NaN, 0, Dataset.Style.RINGS, 0);
            return;
        }
        plot.add(Dataset.line("", x, y).styled(Dataset.Style.DASHED).coloured(5));
        for (int phase : List.of(DENSE, DILUTE)) {
            boolean bounded = fractions[phase].hasUpperBound();
            int colour = bounded ? 2 : phase;
            double error = bounded ? 0 : Estimates.error(fractions[phase]);
            String label = bounded ? "dilute, upper bound" : phase == DENSE ? "dense" : "dilute";
            draw(label, x[phase], y[phase], Estimates.error(salts[phase]), Dataset.Style.POINTS, colour);
            plot.add(Dataset.line(
                            "", new double[] {x[phase] - error, x[phase] + error}, new double[] {y[phase], y[phase]})
                    .coloured(colour));
            if (!(bounded || isConverged(fractions[phase])) || (canPlot(rung) && !isConverged(salts[phase]))) {
                draw("not converged", x[phase], y[phase], 0, Dataset.Style.RINGS, colour);
            }
        }
    }

    private static Estimate[] inPlaces(RungResults rung, String prefix) {
        return Stream.of("dense", "dilute")
                .map(place -> Estimates.named(rung, prefix + place))
                .toArray(Estimate[]::new);
    }

    private static boolean isConverged(Estimate estimate) {
        return estimate.getConvergence() == Convergence.CONVERGENCE_CONVERGED;
    }

    private void draw(String label, double x, double y, double error, Dataset.Style style, int colour) {
        plot.add(new Dataset(
                labelled.add(label) ? label : "",
                new double[] {x},
                new double[] {y},
                new double[] {error},
                style,
                colour));
    }
}
