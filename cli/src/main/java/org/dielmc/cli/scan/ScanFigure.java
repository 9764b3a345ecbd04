package org.dielmc.cli.scan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dielmc.analyzers.pressure.PressureAnalyzer;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.scan.ScanResults.Measured;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.report.plot.Axis;
import org.dielmc.report.plot.CurvePlot;
import org.dielmc.report.plot.Dataset;
import org.dielmc.report.plot.Figure;
import org.dielmc.report.plot.Plot;
import org.dielmc.report.results.Quantity;

/** A scan's plots against one of its keys. Concentrations and fractions are those simulated, and what has not converged is marked. */
final class ScanFigure {
    private static final int COLUMNS = 3;
    private static final double LOG_FROM_RATIO = 50;
    private static final String BINODAL = "binodal.";
    private static final List<String> BRANCHES = List.of("dense.", "dilute.");

    /** A plot of a curve shows that of so many points at most, spread evenly over the grid. */
    private static final int MOST_CURVES = 30;

    private final ScanResults results;
    private final int key;
    private final Variation across;

    ScanFigure(ScanResults results, int key) {
        this.results = results;
        this.key = key;
        across = results.combinations().variations().get(key);
    }

    static Figure of(ScanResults results, List<String> asked) {
        return new Figure(COLUMNS, new ScanFigure(results, 0).leading(asked));
    }

    /** Returns a plot for each name that has been measured, or else any swelling and pressure, tie lines and binodals, the main results and S(q). */
    List<Plot> leading(List<String> asked) {
        List<String> named =
                asked.stream().filter(name -> canPlot(results, name)).toList();
        if (!named.isEmpty()) {
            return named.stream().map(this::plot).toList();
        }
        List<Plot> plots = new ArrayList<>();
        new ScanPressures(results).tables().forEach(table -> table.plot().ifPresent(plots::add));
        Stream.of(
                        Stream.of(TieLines.NAME).filter(name -> canPlot(results, name)),
                        results.points().stream().flatMap(each -> binodals(each.first()).stream()),
                        results.main(List.of()).stream().map(Observable::getName))
                .flatMap(names -> names)
                .distinct()
                .forEach(name -> plots.add(plot(name)));
        if (!results.haveUnlikeLadders()) {
            plots.addAll(CurvePlot.structureFactors(byPoint()));
        }
        return plots;
    }

    static boolean canPlot(ScanResults results, String name) {
        return results.points().stream().anyMatch(each -> names(each.first()).contains(name));
    }

    private Map<String, RungResults> byPoint() {
        List<Measured> points = results.points();
        Map<String, RungResults> byPoint = new LinkedHashMap<>();
        IntStream.range(0, MOST_CURVES)
                .mapToObj(i -> points.get(i * (points.size() - 1) / (MOST_CURVES - 1)))
                .forEach(each -> byPoint.put(
                        each.simulated().label()
                                + (each.converged().contains(false) ? " (not converged)" : "")
                                + (points.size() > MOST_CURVES && each.equals(points.get(0))
                                        ? " (" + MOST_CURVES + " of " + points.size() + " points are shown)"
                                        : ""),
                        each.first()));
        return byPoint;
    }

    /** Returns a plot of each curve, with a series for each point. */
    Map<String, Plot> curves() {
        Map<String, Map<String, Curve>> curves = new LinkedHashMap<>();
        byPoint()
                .forEach((label, rung) -> CurvePlot.inOrder(rung.getCurvesList())
                        .forEach(curve -> curves.computeIfAbsent(name(curve), any -> new LinkedHashMap<>())
                                .put(label, curve)));
        Map<String, Plot> plots = new LinkedHashMap<>();
        curves.forEach((name, ofPoints) -> {
            Curve first = ofPoints.values().iterator().next();
            plots.put(
                    name,
                    CurvePlot.of(Quantity.ofCurves(first.getFamily()).title() + ": " + first.getSeries(), ofPoints));
        });
        return plots;
    }

    private Plot plot(String name) {
        return results.points().stream()
                .flatMap(each -> each.observable(name).stream())
                .findFirst()
                .map(this::plot)
                .or(() -> Optional.ofNullable(curves().get(name)))
                .or(() -> Stream.of(new ScanPressures(results))
                        .flatMap(found -> Stream.of(found.pressures(), found.swellings()))
                        .filter(table -> table.name().equals(name))
                        .findFirst()
                        .map(table -> table.plot().orElseGet(() -> plot(PressureAnalyzer.SPLIT))))
                .orElseGet(() -> name.equals(TieLines.NAME) ? TieLines.of(results) : binodal(name));
    }

    /** Returns what can be plotted of a rung. */
    static List<String> names(RungResults rung) {
        return Stream.of(
                        rung.getObservablesList().stream().map(Observable::getName),
                        rung.getCurvesList().stream().map(ScanFigure::name),
                        binodals(rung).stream(),
                        Observables.named(rung, PressureAnalyzer.SPLIT).stream()
                                .flatMap(any -> Stream.of(ScanPressures.PRESSURE, ScanPressures.SWELLING)),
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

    /** Plots the volume fraction of a species in both phases. */
    private Plot binodal(String name) {
        String species = StringUtils.substringAfter(name, BINODAL);
        Plot plot = new Plot(
                "Binodal of " + species, axis(), Axis.linear("volume fraction of " + species + " in each phase"));
        List<List<Measured>> groups = results.groups(key);
        for (int group = 0; group < groups.size(); group++) {
            for (String branch : BRANCHES) {
                String label = branch.equals(BRANCHES.get(0)) ? label(groups.get(group)) : "";
                plot.add(series(label, groups.get(group), branch + species).coloured(group));
            }
        }
        return markDoubtful(
                plot, BRANCHES.stream().map(branch -> branch + species).toList());
    }

    private static String name(Curve curve) {
        return curve.getFamily() + "." + curve.getSeries();
    }

    static BadInputException unknown(String name, Collection<String> known) {
        return new BadInputException(
                "--plot: the runs have no \"" + name + "\". They have " + String.join(", ", known) + ".");
    }

    Plot plot(Observable observable) {
        String name = observable.getName();
        Plot plot = Plot.of(observable, axis());
        if (results.haveUnlikeLadders() && !observable.getWholeLadder()) {
            plot.described(
                    plot.caption()
                            + " The points have different ladders, so these values are at different conditions, and show no trend with this key alone.");
        }
        results.groups(key).forEach(points -> plot.add(series(label(points), points, name)));
        for (List<Measured> points : results.groups(key)) {
            List<Measured> ordered = ordered(points);
            plot.compareWithIdeal(positions(ordered), observables(ordered, Observables.IDEAL + name));
        }
        return markDoubtful(plot, List.of(name));
    }

    private Plot markDoubtful(Plot plot, List<String> names) {
        return plot.markDoubtful(
                names.stream()
                        .flatMap(name -> results.points().stream())
                        .mapToDouble(this::position)
                        .toArray(),
                names.stream()
                        .flatMap(name -> observables(results.points(), name).stream())
                        .toList());
    }

    private String label(List<Measured> points) {
        return SimulatedValues.label(points.stream().map(Measured::simulated).toList(), key);
    }

    private static List<Observable> observables(List<Measured> points, String name) {
        return points.stream()
                .map(each -> each.observable(name).orElse(Observable.getDefaultInstance()))
                .toList();
    }

    private List<Measured> ordered(List<Measured> points) {
        return points.stream()
                .sorted(Comparator.comparingDouble(this::position))
                .toList();
    }

    private double[] positions(List<Measured> points) {
        return points.stream().mapToDouble(this::position).toArray();
    }

    private Dataset series(String label, List<Measured> points, String name) {
        List<Measured> ordered = ordered(points);
        return Dataset.of(label, positions(ordered), observables(ordered, name))
                .styled(across.isNumeric() ? Dataset.Style.JOINED_POINTS : Dataset.Style.POINTS);
    }

    private Axis axis() {
        if (!across.isNumeric()) {
            return Axis.categories(across.key(), across.values());
        }
        return numericAxis(across.key(), results.points().stream().mapToDouble(this::position));
    }

    static Axis numericAxis(String key, DoubleStream positions) {
        var range = positions.summaryStatistics();
        String label = key + (key.endsWith("molar") ? " (mol/L)" : "");
        return range.getMin() > 0 && range.getMax() > LOG_FROM_RATIO * range.getMin()
                ? Axis.log(label)
                : Axis.linear(label);
    }

    private double position(Measured each) {
        return across.isNumeric()
                ? each.simulated().number(key)
                : across.values().indexOf(each.point().values().get(key));
    }
}
