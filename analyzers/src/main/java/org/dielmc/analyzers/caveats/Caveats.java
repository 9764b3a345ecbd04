package org.dielmc.analyzers.caveats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.Results;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Rungs;

/** Finds the caveats that follow from a run's manifest and results, and puts every caveat beside its observables. */
public final class Caveats {
    private static final List<Function<Evidence, Stream<Caveat>>> RULES = List.of(
            SmallSolution::ofActivity,
            SmallSolution::ofReservoir,
            ChainsInBox::ofSize,
            ChainsInBox::ofPeak,
            OrderedMixture::ofChi);

    private Caveats() {}

    /** Returns a caveat for these observables. A name that ends in a dot stands for all that begin so. */
    public static Caveat of(String sentence, String... observables) {
        return Caveat.newBuilder()
                .setSentence(sentence)
                .addAllObservables(List.of(observables))
                .build();
    }

    /**
     * Returns the results with each observable's caveats filled in.
     *
     * @param placed words a sentence that holds on some of the rungs
     */
    public static List<Results> attached(
            Manifest manifest, List<Results> all, BiFunction<String, List<Integer>, String> placed) {
        Map<Caveat, List<Integer>> rungsOf = found(manifest, rung -> {
            RungResults.Builder merged = RungResults.newBuilder();
            for (Results each : all) {
                RungResults own = rung < each.getRungsCount() ? each.getRungs(rung) : RungResults.getDefaultInstance();
                merged.addAllCaveats(own.getCaveatsList());
                if (!each.getOwn()) {
                    merged.addAllObservables(own.getObservablesList()).addAllCurves(own.getCurvesList());
                }
            }
            return merged.build();
        });
        List<Results> attached = new ArrayList<>();
        for (Results each : all) {
            Results.Builder results = each.toBuilder();
            for (int rung = 0; rung < results.getRungsCount(); rung++) {
                for (Observable.Builder observable :
                        results.getRungsBuilder(rung).getObservablesBuilderList()) {
                    observable.clearCaveats();
                    for (Map.Entry<Caveat, List<Integer>> found : rungsOf.entrySet()) {
                        if (found.getValue().contains(rung) && belongsTo(found.getKey(), observable.getName())) {
                            observable.addCaveats(placed.apply(found.getKey().getSentence(), found.getValue()));
                        }
                    }
                }
            }
            attached.add(results.build());
        }
        return attached;
    }

    /**
     * Returns the sentences of the caveats that can be told before a run.
     *
     * @param analyzers the names of the run's built-in analyzers
     * @param reservoirMolar each rung's reservoir in mol/L, or nothing if the run file does not give that
     */
    public static List<String> foreseen(
            Manifest manifest,
            List<String> analyzers,
            List<Double> reservoirMolar,
            BiFunction<String, List<Integer>, String> placed) {
        return found(manifest, rung -> {
                    RungResults.Builder expected = RungResults.newBuilder();
                    if (analyzers.contains("contacts") && !reservoirMolar.isEmpty()) {
                        expected.addObservables(SmallSolution.expectedCount(manifest, reservoirMolar.get(rung)));
                    }
                    if (analyzers.contains("chemical-potential")) {
                        expected.addObservables(Evidence.expected(SmallSolution.ACTIVITY, 1));
                    }
                    if (analyzers.contains("gyration")) {
                        expected.addAllObservables(ChainsInBox.idealSizes(Rungs.seenFrom(manifest, rung)));
                    }
                    return expected.build();
                })
                .entrySet()
                .stream()
                .map(found -> placed.apply(found.getKey().getSentence(), found.getValue()))
                .toList();
    }

    private static Map<Caveat, List<Integer>> found(Manifest manifest, IntFunction<RungResults> results) {
        Map<Caveat, List<Integer>> rungsOf = new LinkedHashMap<>();
        Optional<Caveat> idle = Energies.ofIdleLadder(manifest);
        for (int rung = 0; rung < manifest.getEtaCount(); rung++) {
            Evidence evidence = new Evidence(manifest, rung, results.apply(rung));
            List<Caveat> caveats = new ArrayList<>(evidence.results().getCaveatsList());
            RULES.forEach(rule -> rule.apply(evidence).forEach(caveats::add));
            idle.ifPresent(caveats::add);
            for (Caveat caveat : new LinkedHashSet<>(caveats)) {
                rungsOf.computeIfAbsent(caveat, key -> new ArrayList<>()).add(rung);
            }
        }
        return rungsOf;
    }

    private static boolean belongsTo(Caveat caveat, String name) {
        return caveat.getObservablesCount() == 0
                || caveat.getObservablesList().stream()
                        .anyMatch(own -> own.endsWith(".") ? name.startsWith(own) : name.equals(own));
    }
}
