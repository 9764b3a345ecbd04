package org.dielmc.cli.scan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.report.results.Verdicts;
import org.dielmc.streaming.Composition;
import org.dielmc.streaming.Rungs;

/** The results of those points of a grid that have any. */
record ScanResults(ScanPlan plan, List<Measured> points) {

    /**
     * @param rungs without their fields, configurations and traces, which are large
     * @param varied for each rung, its values of {@code [exchange.vary]}
     * @param converged for each rung, whether all that the run is to measure has converged
     * @param missing the warnings that say which results are absent or partial
     */
    record Measured(
            SimulatedValues simulated,
            Composition composition,
            PointStatus status,
            String method,
            List<RungResults> rungs,
            List<Map<String, Double>> varied,
            List<Boolean> converged,
            List<String> warnings,
            List<String> missing) {
        Combinations.Point point() {
            return simulated.point();
        }

        /** Returns its values of all keys but the first. */
        String otherKeys() {
            return point().overrides().stream().skip(1).collect(Collectors.joining(", "));
        }

        RungResults first() {
            return rungs.get(0);
        }

        /** Returns the first rung's verdict. */
        String verdict() {
            return Summary.converged(first()) && !converged.get(0)
                    ? "not converged, results incomplete"
                    : Verdicts.of(first());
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
        return new Measured(
                SimulatedValues.of(
                        plan.combinations(),
                        point,
                        Objects.requireNonNull(plan.files().get(point))),
                Composition.of(summary.manifest()),
                status,
                summary.manifest().getMethod(),
                rungs,
                IntStream.range(0, rungs.size())
                        .mapToObj(rung -> Rungs.varied(summary.manifest(), rung))
                        .toList(),
                IntStream.range(0, rungs.size())
                        .mapToObj(summary::rungConverged)
                        .toList(),
                summary.warnings(),
                summary.coverage().warnings());
    }

    private static RungResults kept(RungResults rung, List<String> caveatsOfGrid) {
        RungResults.Builder kept = rung.toBuilder().clearField().clearConfiguration();
        kept.getObservablesBuilderList()
                .forEach(observable ->
                        observable.addAllCaveats(caveatsOfGrid).clearTrace().clearCopyTraces());
        return kept.build();
    }

    /** Returns the sets of points that differ only in the first key. */
    List<List<Measured>> groups() {
        return List.copyOf(points.stream()
                .collect(Collectors.groupingBy(Measured::otherKeys, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    Combinations combinations() {
        return plan.combinations();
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
}
