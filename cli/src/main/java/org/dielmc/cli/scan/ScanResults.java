package org.dielmc.cli.scan;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.pressure.PressureAnalyzer;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.summary.LaboratoryUnits;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.report.results.CaveatNotes;
import org.dielmc.report.results.MainResults;
import org.dielmc.report.results.Outlooks;
import org.dielmc.report.results.Quantity;
import org.dielmc.report.results.Verdicts;
import org.dielmc.streaming.Composition;
import org.dielmc.streaming.Rungs;

/** The results of those points of a grid that have any. */
record ScanResults(ScanPlan plan, List<Measured> points) {
    private static final int MOST_NAMED = 4;

    /**
     * @param rungs without their fields, configurations and traces, which are large
     * @param state the conditions of its leading rung
     * @param shown the observables of its leading rung that are not zero by construction
     * @param units for each rung
     * @param varied for each rung, its values of {@code [exchange.vary]}
     * @param converged for each rung, whether all that the run is to measure has converged
     * @param missing the warnings that say which results are absent or partial
     * @param outlook how many more sweeps it needs
     */
    record Measured(
            SimulatedValues simulated,
            Composition composition,
            PointStatus status,
            String method,
            List<RungResults> rungs,
            int leading,
            String state,
            List<Observable> shown,
            List<LaboratoryUnits> units,
            Set<String> targets,
            List<Map<String, Double>> varied,
            List<Boolean> converged,
            List<String> warnings,
            List<String> missing,
            Optional<String> outlook) {
        Combinations.Point point() {
            return simulated.point();
        }

        /** Returns its values of all keys but one. */
        String keysBut(int key) {
            return IntStream.range(0, point().keys().size())
                    .filter(other -> other != key)
                    .mapToObj(point().overrides()::get)
                    .collect(Collectors.joining(", "));
        }

        LaboratoryUnits firstUnits() {
            return units.get(leading);
        }

        /** Returns the rung that the tables and the plots show, with the results of the whole ladder. */
        RungResults first() {
            RungResults holder = rungs.get(0);
            return leading == 0
                    ? holder
                    : rungs.get(leading).toBuilder()
                            .addAllObservables(holder.getObservablesList().stream()
                                    .filter(Observable::getWholeLadder)
                                    .toList())
                            .addAllCurves(holder.getCurvesList().stream()
                                    .filter(curve -> curve.getFamily().equals(Axes.REWEIGHTED))
                                    .toList())
                            .build();
        }

        String verdict() {
            return (status == PointStatus.FINISHED ? "" : status + ", ")
                    + (!Summary.converged(first()) || !converged.contains(false)
                            ? Verdicts.of(first())
                            : converged.get(leading)
                                    ? "not converged on another rung"
                                    : "not converged, results incomplete");
        }

        /** Returns sentences that name the observables which keep this point from converging, and say how long they need. */
        List<String> failures() {
            Map<String, Set<String>> byVerdict = new TreeMap<>();
            for (int rung = 0; rung < rungs.size(); rung++) {
                String where = rungs.size() == 1 ? "" : " on rung " + rung;
                Summary.decisive(rungs.get(rung))
                        .forEach((name, estimate) -> byVerdict
                                .computeIfAbsent(Summary.verdict(estimate), any -> new LinkedHashSet<>())
                                .add(name + where));
            }
            byVerdict.remove(Summary.verdict(Convergence.CONVERGENCE_CONVERGED));
            Stream<String> named = byVerdict.entrySet().stream()
                    .map(each -> "The verdict is \"" + each.getKey() + "\" for "
                            + each.getValue().stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                            + (each.getValue().size() > MOST_NAMED
                                    ? " and " + (each.getValue().size() - MOST_NAMED) + " more."
                                    : "."));
            return Stream.concat(named, outlook.stream()).toList();
        }

        Optional<Observable> observable(String name) {
            return Observables.named(first(), name);
        }
    }

    /** Returns what the tables need of a point's summary. */
    static Measured measured(ScanPlan plan, Combinations.Point point, Summary summary, PointStatus status) {
        List<RungResults> rungs = summary.rungs().stream()
                .map(rung -> kept(rung, plan.idleKeys().getOrDefault(point.values(), List.of())))
                .toList();
        Manifest manifest = summary.manifest();
        int leading = MainResults.rung(manifest);
        return new Measured(
                SimulatedValues.of(
                        plan.combinations(),
                        point,
                        Objects.requireNonNull(plan.files().get(point))),
                Composition.of(summary.manifest()),
                status,
                manifest.getMethod(),
                rungs,
                leading,
                summary.rungNames().of(leading, "η"),
                MainResults.candidates(manifest, rungs).stream()
                        .filter(each -> !each.getName().equals(Summary.FREE_ENERGY))
                        .toList(),
                IntStream.range(0, rungs.size())
                        .mapToObj(rung -> LaboratoryUnits.of(manifest, rung))
                        .toList(),
                manifest.getTargetErrorMap().keySet(),
                IntStream.range(0, rungs.size())
                        .mapToObj(rung -> Rungs.varied(summary.manifest(), rung))
                        .toList(),
                IntStream.range(0, rungs.size())
                        .mapToObj(summary::rungConverged)
                        .toList(),
                summary.warnings(),
                summary.coverage().warnings(),
                Outlooks.sentence(summary));
    }

    private static RungResults kept(RungResults rung, List<String> caveatsOfGrid) {
        RungResults.Builder kept = rung.toBuilder().clearField().clearConfiguration();
        kept.getObservablesBuilderList()
                .forEach(observable ->
                        observable.addAllCaveats(caveatsOfGrid).clearTrace().clearCopyTraces());
        return kept.build();
    }

    /** Returns the sets of points that differ only in one key. */
    List<List<Measured>> groups(int key) {
        return List.copyOf(points.stream()
                .collect(Collectors.groupingBy(each -> each.keysBut(key), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    Combinations combinations() {
        return plan.combinations();
    }

    /** Returns one of each observable that is worth showing at some point, in the order of the manual. */
    List<Observable> observables() {
        Map<String, Observable> byName = new LinkedHashMap<>();
        points.forEach(point -> point.shown.forEach(each -> byName.putIfAbsent(each.getName(), each)));
        return byName.values().stream()
                .sorted(Comparator.comparing(Quantity::of, Quantity.IN_ORDER))
                .toList();
    }

    /**
     * Returns the main results, led by any that {@code --plot} names. Where the points have unlike ladders, their single rungs would show a false trend,
     * so results of the whole ladder stand alone if there are any.
     */
    List<Observable> main(List<String> plots) {
        List<Observable> all = observables();
        boolean unlike = haveUnlikeLadders() && all.stream().anyMatch(Observable::getWholeLadder);
        return MainResults.among(
                all.stream()
                        .filter(each -> !unlike || each.getWholeLadder() || plots.contains(each.getName()))
                        .toList(),
                Stream.concat(plots.stream(), points.stream().flatMap(each -> each.targets.stream()))
                        .collect(Collectors.toSet()));
    }

    /** Returns whether the rung that is shown has other conditions at some points than at others. */
    boolean haveUnlikeLadders() {
        return points.stream()
                        .filter(each -> each.rungs.size() > 1)
                        .map(Measured::state)
                        .distinct()
                        .count()
                > 1;
    }

    /** Returns the conversions that hold at every point. */
    LaboratoryUnits units() {
        return points.stream()
                .map(Measured::firstUnits)
                .reduce(LaboratoryUnits::sharedWith)
                .orElseThrow();
    }

    CaveatNotes caveats() {
        return CaveatNotes.of(
                points.stream().flatMap(each -> each.rungs.stream()).toList());
    }

    /** Returns sentences of some kind, each once, with the points that it is about. */
    Stream<String> sentences(Function<Measured, List<String>> ofPoint) {
        ScanWarnings gathered = new ScanWarnings();
        points.forEach(each -> gathered.add(each.point(), ofPoint.apply(each)));
        return gathered.sentences();
    }

    /** Returns sentences on what the tables leave unsaid: which rung they show, the keys that are varied beside theirs, and the analyzers' findings. */
    Stream<String> findings() {
        return Stream.of(
                        sentences(each -> each.rungs.size() == 1
                                ? List.of()
                                : List.of("The results are those of one state of the replica-exchange ladder, "
                                        + each.state + ". The point's own report has the others.")),
                        combinations().variations().stream().flatMap(Variation::sentences),
                        sentences(each -> each.first().getFindingsList().stream()
                                .filter(finding -> !(finding.equals(PressureAnalyzer.NEEDS_TWO_BOXES)
                                        && combinations().keys().contains(ScanPressures.PLANES)))
                                .toList()),
                        new ScanTransitions(this).sentences(),
                        new ScanPressures(this).sentences())
                .flatMap(sentences -> sentences);
    }

    Stream<String> warnings() {
        CaveatNotes caveats = caveats();
        return Stream.concat(sentences(each -> caveats.without(each.warnings)), plan.twins().stream());
    }
}
