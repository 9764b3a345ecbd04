package org.dielmc.analyzers.caveats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.Results;
import org.dielmc.proto.RungResults;

/** Puts every caveat beside its observables. */
public final class Caveats {
    private Caveats() {}

    /** Returns a caveat for these observables. A name that ends in a dot stands for all that begin so. */
    public static Caveat of(String sentence, String... observables) {
        return Caveat.newBuilder()
                .setSentence(sentence)
                .addAllObservables(List.of(observables))
                .build();
    }

    /**
     * Returns the results with each observable's caveats filled in. Those of the built-in analyzers reach a user's observables only
     * if they belong to every observable, and a user's analyzer gives caveats only to its own.
     *
     * @param placed words a sentence that holds on some of the rungs
     */
    public static List<Results> attached(
            Manifest manifest, List<Results> all, BiFunction<String, List<Integer>, String> placed) {
        if (all.stream()
                .flatMap(each -> each.getRungsList().stream())
                .allMatch(rung -> rung.getObservablesCount() == 0)) {
            return all;
        }
        Rules rules = new Rules(manifest);
        Map<Caveat, List<Integer>> builtIn =
                rungsOf(manifest.getEtaCount(), rung -> rules.find(rung, builtInResults(all, rung)));
        List<Results> attached = new ArrayList<>();
        for (Results each : all) {
            Map<Caveat, List<Integer>> found = new LinkedHashMap<>(builtIn);
            if (each.getOwn()) {
                found.keySet().removeIf(caveat -> caveat.getObservablesCount() > 0);
                found.putAll(rungsOf(
                        each.getRungsCount(), rung -> each.getRungs(rung).getCaveatsList()));
            }
            attached.add(attached(each, found, placed));
        }
        return attached;
    }

    private static Results attached(
            Results given, Map<Caveat, List<Integer>> found, BiFunction<String, List<Integer>, String> placed) {
        Results.Builder results = given.toBuilder();
        results.getRungsBuilderList()
                .forEach(rung -> rung.getObservablesBuilderList().forEach(Observable.Builder::clearCaveats));
        found.forEach((caveat, rungs) -> {
            String sentence = placed.apply(caveat.getSentence(), rungs);
            rungs.stream()
                    .filter(rung -> rung < results.getRungsCount())
                    .flatMap(rung -> results.getRungsBuilder(rung).getObservablesBuilderList().stream())
                    .filter(observable -> belongsTo(caveat, observable.getName()))
                    .forEach(observable -> observable.addCaveats(sentence));
        });
        return results.build();
    }

    private static RungResults builtInResults(List<Results> all, int rung) {
        RungResults.Builder merged = RungResults.newBuilder();
        all.stream()
                .filter(each -> !each.getOwn() && rung < each.getRungsCount())
                .map(each -> each.getRungs(rung))
                .forEach(own -> merged.addAllObservables(own.getObservablesList())
                        .addAllCurves(own.getCurvesList())
                        .addAllCaveats(own.getCaveatsList()));
        return merged.build();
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
        Rules rules = new Rules(manifest);
        return rungsOf(
                        manifest.getEtaCount(),
                        rung -> rules.find(rung, rules.expected(rung, analyzers, reservoirMolar)))
                .entrySet()
                .stream()
                .map(found -> placed.apply(found.getKey().getSentence(), found.getValue()))
                .toList();
    }

    private static Map<Caveat, List<Integer>> rungsOf(int rungs, IntFunction<List<Caveat>> onRung) {
        Map<Caveat, List<Integer>> rungsOf = new LinkedHashMap<>();
        for (int rung = 0; rung < rungs; rung++) {
            for (Caveat caveat : new LinkedHashSet<>(onRung.apply(rung))) {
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
