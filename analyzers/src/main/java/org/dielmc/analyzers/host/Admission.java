package org.dielmc.analyzers.host;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Rungs;
import org.dielmc.streaming.Salts;
import org.dielmc.streaming.waiting.Waits;

/** Finds what is wrong with a run's analysis before it begins, by trial instances of its analyzers. */
public final class Admission {
    private Admission() {}

    /**
     * Tries an analyzer on a run, and uses it up.
     *
     * @throws IllegalArgumentException with a sentence, if it cannot analyze the run
     */
    public static void require(Analyzer trial, Manifest manifest) {
        start(trial, manifest);
        OwnAnalyzer.release(trial);
    }

    private static void start(Analyzer trial, Manifest manifest) {
        if (Rungs.areVaried(manifest) && !trial.followsVariedRungs()) {
            throw new IllegalArgumentException(
                    "The rungs of this run differ in their energies, by [exchange.vary], and " + trial.name()
                            + " may take the first rung's for all. If it does not, have its followsVariedRungs() return true.");
        } else if (!Salts.arePlain(manifest) && !trial.followsIons()) {
            throw new IllegalArgumentException(
                    "The ions of this run have Born radii or contacts, or come and go, and " + trial.name()
                            + " may take them for point charges in fixed numbers. If it does not, have its followsIons() return true.");
        }
        for (String feature : manifest.getFeaturesList()) {
            if (!trial.followsFeature(feature)) {
                throw new IllegalArgumentException("This run has the feature " + feature + ", which " + trial.name()
                        + " may misread. If it does not, have its followsFeature(\"" + feature + "\") return true.");
            }
        }
        trial.start(manifest);
    }

    /** Returns a sentence for each mistake in a run's analysis options and target errors, and for each analyzer that cannot start. */
    public static List<String> problems(Manifest manifest, List<OwnAnalyzer> own, Waits waits) {
        if (manifest.getAnalysisOptionsCount() + manifest.getTargetErrorCount() + own.size() == 0) {
            return List.of();
        }
        List<String> problems = new ArrayList<>(AnalysisOptions.unknownKeys(manifest));
        problems.addAll(Catalog.builtIn().unknownNames(manifest));
        List<Analyzer> started = new ArrayList<>();
        try {
            builtIn(manifest).forEach(analyzer -> tryStart(analyzer, manifest, started, problems));
            int before = problems.size();
            own.forEach(each -> tryStart(each.maker().apply(waits), manifest, started, problems));
            if (problems.size() == before) {
                problems.addAll(Targets.unknown(manifest, started));
            }
        } finally {
            started.forEach(OwnAnalyzer::release);
        }
        return problems.stream().distinct().toList();
    }

    private static void tryStart(Analyzer analyzer, Manifest manifest, List<Analyzer> started, List<String> problems) {
        try {
            start(analyzer, manifest);
            started.add(analyzer);
        } catch (IllegalArgumentException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
    }

    private static List<Analyzer> builtIn(Manifest manifest) {
        Catalog catalog = Catalog.builtIn();
        return catalog.chosenBy(manifest).stream()
                .map(name -> catalog.get(name).get())
                .toList();
    }

    /** Returns results that name every observable and curve of a run without {@link #problems}. Their values mean nothing. */
    public static RungResults trial(Manifest manifest, List<OwnAnalyzer> own, Waits waits) {
        RungResults.Builder merged = RungResults.newBuilder();
        for (Analyzer analyzer : Stream.concat(
                        builtIn(manifest).stream(),
                        own.stream().map(each -> each.maker().apply(waits)))
                .toList()) {
            try {
                analyzer.start(manifest);
                DryRun.results(analyzer, manifest).ifPresent(merged::mergeFrom);
            } finally {
                OwnAnalyzer.release(analyzer);
            }
        }
        return merged.build();
    }
}
