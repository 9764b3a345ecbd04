package org.dielmc.cli.scan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.scan.ScanResults.Measured;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.CurvePlot;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.results.Estimates;

/**
 * A scan's plot, for the first rung: any tie lines and binodals, S(q) of every point, then each observable against the first varied key.
 * Concentrations and fractions are those simulated, and what has not converged is marked.
 */
final class ScanFigure {
    private static final int COLUMNS = 3;
    private static final double LOG_FROM_RATIO = 50;
    private static final String BINODAL = "binodal.";
    private static final List<String> BRANCHES = List.of("dense.", "dilute.");

    private final ScanResults results;
    private final Variation across;

    private ScanFigure(ScanResults results) {
        this.results = results;
        across = results.combinations().variations().get(0);
    }

    /** Returns the usual panels, or one for each of the observables and curves that are named and have been measured. */
    static Figure of(ScanResults results, List<String> asked) {
        Map<String, RungResults> byPoint = new LinkedHashMap<>();
        results.points()
                .forEach(each -> byPoint.put(
                        each.simulated().label() + (each.converged().get(0) ? "" : " (not converged)"), each.first()));
        ScanFigure figure = new ScanFigure(results);
        List<String> named =
                asked.stream().filter(name -> canPlot(results, name)).toList();
        if (!named.isEmpty()) {
            return new Figure(
                    COLUMNS,
                    named.stream().map(name -> figure.plot(name, byPoint)).toList());
        }
        List<Plot> plots = new ArrayList<>();
        if (canPlot(results, TieLines.NAME)) {
            plots.add(TieLines.of(results));
        }
        byPoint.values().stream()
                .flatMap(rung -> binodals(rung).stream())
                .distinct()
                .forEach(name -> plots.add(figure.binodal(name)));
        plots.addAll(CurvePlot.structureFactors(byPoint));
        results.headlines().stream().map(figure::plot).forEach(plots::add);
        return new Figure(COLUMNS, plots);
    }

    static boolean canPlot(ScanResults results, String name) {
        return results.points().stream().anyMatch(each -> names(each.first()).contains(name));
    }

    private Plot plot(String name, Map<String, RungResults> byPoint) {
        Map<String, Map<String, Curve>> curves = new TreeMap<>();
        Map<String, Observable> observables = new TreeMap<>();
        byPoint.forEach((label, rung) -> {
            rung.getObservablesList().forEach(each -> observables.put(each.getName(), each));
            rung.getCurvesList()
                    .forEach(curve -> curves.computeIfAbsent(name(curve), key -> new LinkedHashMap<>())
                            .put(label, curve));
        });
        Observable observable = observables.get(name);
        Map<String, Curve> curve = curves.get(name);
        if (observable != null) {
            return plot(observable);
        }
        if (curve != null) {
            return CurvePlot.of(name, curve);
        }
        return name.equals(TieLines.NAME) ? TieLines.of(results) : binodal(name);
    }

    /** Returns what can be plotted of a rung. */
    static List<String> names(RungResults rung) {
        return Stream.of(
                        rung.getObservablesList().stream().map(Observable::getName),
                        rung.getCurvesList().stream().map(ScanFigure::name),
                        binodals(rung).stream(),
                        Stream.of(TieLines.NAME).filter(name -> TieLines.canPlot(rung)))
                .flatMap(names -> names)
                .toList();
    }

    /** Returns a binodal for each species that {@code coexistence} has measured. */
    private static List<String> binodals(RungResults rung) {
        List<String> observables =
                rung.getObservablesList().stream().map(Observable::getName).toList();
        return rung.getCurvesList().stream()
                .filter(curve -> curve.getFamily().equals("slab_density_profile"))
                .map(Curve::getSeries)
                .filter(species -> observables.contains(BRANCHES.get(0) + species))
                .map(species -> BINODAL + species)
                .toList();
    }

    /** Both phases' shares of a species, against the first key. */
    private Plot binodal(String name) {
        String species = name.substring(BINODAL.length());
        Plot plot = new Plot(
                "Binodal of " + species, axis(), Axis.linear("volume fraction of " + species + " in each phase"));
        List<List<Measured>> groups = results.groups();
        for (int group = 0; group < groups.size(); group++) {
            for (String branch : BRANCHES) {
                Dataset points = series(groups.get(group), branch + species);
                plot.add(new Dataset(
                        branch.equals(BRANCHES.get(0)) ? points.label() : "",
                        points.x(),
                        points.y(),
                        points.error(),
                        points.style(),
                        group));
            }
        }
        return ringDoubtful(
                plot, BRANCHES.stream().map(branch -> branch + species).toList(), groups.size());
    }

    private static String name(Curve curve) {
        return curve.getFamily() + "." + curve.getSeries();
    }

    static BadInputException unknown(String name, Collection<String> known) {
        return new BadInputException(
                "--plot: the runs have no \"" + name + "\". They have " + String.join(", ", known) + ".");
    }

    private Plot plot(Observable observable) {
        Plot plot = new Plot(
                observable.getName(), axis(), Axis.linear(CurvePlot.label(observable.getName(), observable.getUnit())));
        results.groups().forEach(points -> plot.add(series(points, observable.getName())));
        return ringDoubtful(
                plot, List.of(observable.getName()), results.groups().size());
    }

    private Plot ringDoubtful(Plot plot, List<String> observables, int colour) {
        boolean caveats = results.points().stream()
                .flatMap(each -> observables.stream().flatMap(name -> each.observable(name).stream()))
                .anyMatch(own -> own.getCaveatsCount() > 0);
        String label = caveats ? "caveat, or not converged" : "not converged";
        for (String name : observables) {
            List<Measured> doubtful = results.points().stream()
                    .filter(each -> each.observable(name)
                            .filter(own -> own.getEstimate().getConvergence() != Convergence.CONVERGENCE_CONVERGED
                                    || own.getCaveatsCount() > 0)
                            .isPresent())
                    .toList();
            if (!doubtful.isEmpty()) {
                Dataset points = series(doubtful, name);
                plot.add(Dataset.line(label, points.x(), points.y())
                        .styled(Dataset.Style.RINGS)
                        .coloured(colour));
                label = "";
            }
        }
        return plot;
    }

    private Dataset series(List<Measured> points, String name) {
        String label =
                SimulatedValues.label(points.stream().map(Measured::simulated).toList(), 1);
        List<Measured> ordered = points.stream()
                .sorted(Comparator.comparingDouble(this::position))
                .toList();
        List<Estimate> estimates = ordered.stream()
                .map(each -> each.observable(name)
                        .orElse(Observable.getDefaultInstance())
                        .getEstimate())
                .toList();
        return Dataset.points(
                        label,
                        ordered.stream().mapToDouble(this::position).toArray(),
                        estimates.stream().mapToDouble(Estimates::mean).toArray(),
                        estimates.stream().mapToDouble(Estimates::error).toArray())
                .styled(across.isNumeric() ? Dataset.Style.JOINED_POINTS : Dataset.Style.POINTS);
    }

    private Axis axis() {
        if (!across.isNumeric()) {
            return Axis.categories(across.key(), across.values());
        }
        var range = results.points().stream().mapToDouble(this::position).summaryStatistics();
        String label = across.key() + (across.key().endsWith("molar") ? " (mol/L)" : "");
        return range.getMin() > 0 && range.getMax() > LOG_FROM_RATIO * range.getMin()
                ? Axis.log(label)
                : Axis.linear(label);
    }

    private double position(Measured each) {
        return across.isNumeric()
                ? each.simulated().number(0)
                : across.values().indexOf(each.point().values().get(0));
    }
}
