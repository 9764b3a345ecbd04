package org.dielmc.cli.scan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dielmc.engine.cache.Fingerprint;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Shape;
import org.dielmc.runfile.RunFile;

/**
 * Finds the points of a scan that the lattice cannot tell apart: amounts that round to the same counts, shapes that
 * cover the same sites, or settings of a sampler that is not in use. Points that differ in the seed, the sampler or the
 * schedule are meant to share their system.
 */
final class Twins {
    private Twins() {}

    /** Returns a sentence for each set of such points. */
    static List<String> warnings(Map<Combinations.Point, RunFile> files) {
        Map<String, List<Combinations.Point>> byRun = new LinkedHashMap<>();
        files.forEach((point, file) ->
                byRun.computeIfAbsent(identity(file), run -> new ArrayList<>()).add(point));
        return byRun.values().stream()
                .filter(points -> points.size() > 1)
                .map(
                        points -> "The points " + ScanWarnings.listed(points)
                                + " are one system, so they show no trend: their values round to the same counts and sites, or are not used.")
                .toList();
    }

    /** Covers the whole system, with each shape replaced by the sites that it holds. */
    private static String identity(RunFile file) {
        return Fingerprint.of(
                List.of(
                        file.system(),
                        file.name(),
                        file.seed(),
                        identity(file.sampler()),
                        file.etas(),
                        file.vary().values(),
                        file.copies(),
                        file.schedule(),
                        file.startFrom().map(Object::toString),
                        file.start(),
                        file.startPeriods(),
                        file.analysis()),
                part -> part instanceof Shape shape ? shape.sites(file.system().box()) : part);
    }

    private static List<Object> identity(SamplerSpec sampler) {
        List<Object> own = switch (sampler.method()) {
            case DUAN -> List.of(sampler.duanEta(), sampler.duanUpdates());
            case EXACT -> List.of(sampler.exactBatch());
            case CORRECTED, MAGGS -> List.of();
        };
        return List.of(sampler.method(), sampler.singleSiteMoves(), sampler.plainKernels(), own);
    }
}
