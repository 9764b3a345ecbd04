package org.dielmc.cli.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.runfile.RunFile;
import org.dielmc.streaming.Composition;
import org.dielmc.streaming.Rungs;

/** The results of those points of a grid that have any. */
record ScanResults(ScanPlan plan, List<Measured> points) {

    /**
     * @param rungs without their fields and configurations, which are large
     * @param varied for each rung, its values of {@code [exchange.vary]}
     */
    record Measured(
            SimulatedValues simulated,
            Composition composition,
            String status,
            String method,
            List<RungResults> rungs,
            List<Map<String, Double>> varied,
            List<String> warnings) {
        Combinations.Point point() {
            return simulated.point();
        }

        RungResults first() {
            return rungs.get(0);
        }

        Optional<Observable> observable(String name) {
            return first().getObservablesList().stream()
                    .filter(each -> each.getName().equals(name))
                    .findFirst();
        }
    }

    /** A point that failed is left out, since its folder may hold some other run. */
    static ScanResults read(ScanPlan plan, Set<Combinations.Point> failed, Path folder) {
        List<Measured> points = new ArrayList<>();
        for (Map.Entry<Combinations.Point, RunFile> planned : plan.files().entrySet()) {
            Combinations.Point point = planned.getKey();
            if (!failed.contains(point) && ResultsFolder.exists(folder.resolve(point.folderName()))) {
                Summary summary = ResultsFolder.read(folder.resolve(point.folderName()));
                List<RungResults> rungs = summary.rungs().stream()
                        .map(rung -> kept(rung, plan.idleKeys().getOrDefault(point.values(), List.of())))
                        .toList();
                points.add(new Measured(
                        SimulatedValues.of(plan.combinations(), point, planned.getValue()),
                        Composition.of(summary.manifest()),
                        summary.status(),
                        summary.manifest().getMethod(),
                        rungs,
                        IntStream.range(0, rungs.size())
                                .mapToObj(rung -> Rungs.varied(summary.manifest(), rung))
                                .toList(),
                        summary.warnings()));
            }
        }
        return new ScanResults(plan, points);
    }

    private static RungResults kept(RungResults rung, List<String> caveatsOfGrid) {
        RungResults.Builder kept = rung.toBuilder().clearField().clearConfiguration();
        kept.getObservablesBuilderList().forEach(observable -> observable.addAllCaveats(caveatsOfGrid));
        return kept.build();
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
