package org.dielmc.runfile;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Species;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads {@code [sampler]}, the ladder of {@code [exchange]}, and the number of its copies. */
final class SamplerTables {
    private static final String USE_EXACT = "Set sampler.method = \"exact\"";

    private SamplerTables() {}

    static SamplerSpec sampler(Section table, BoxTable box, SpeciesTable species) {
        List<String> methods = Arrays.stream(Method.values()).map(Method::key).toList();
        Optional<Method> method = table.get("method")
                .map(value -> value.choice(methods).map(key -> Method.valueOf(key.toUpperCase(Locale.ROOT))))
                .orElse(Optional.of(Method.CORRECTED));
        if (method.equals(Optional.of(Method.CORRECTED))) {
            checkCorrected(box, species);
        }
        return new SamplerSpec(
                method.orElse(Method.CORRECTED),
                table.get("eta").flatMap(value -> value.number(0, 1)).orElse(SamplerSpec.DEFAULT_DUAN_ETA),
                table.get("updates")
                        .flatMap(value -> value.integer(0, Limits.DUAN_UPDATES))
                        .orElse(SamplerSpec.DEFAULT_DUAN_UPDATES),
                chose(table, "moves", "all", "single-site"),
                chose(table, "kernel", "vector", "plain"),
                table.get("batch")
                        .flatMap(value -> value.integer(1, Limits.SWEEPS_BETWEEN))
                        .orElse(0));
    }

    static List<Double> ladder(Section exchange) {
        return exchange.get("eta").flatMap(SamplerTables::ladder).orElse(List.of(1.0));
    }

    static int copies(Section run, int rungs) {
        return run.get("copies")
                .flatMap(value -> value.integer(1, Limits.REPLICAS)
                        .flatMap(copies -> copies * rungs <= Limits.REPLICAS
                                ? Optional.of(copies)
                                : value.reject(copies + " copies of " + rungs + " rungs are " + copies * rungs
                                        + " replicas, and the limit is " + Limits.REPLICAS + ".")))
                .orElse(1);
    }

    private static Optional<List<Double>> ladder(Value value) {
        List<Value> items = value.items();
        if (items.isEmpty() || items.size() > Limits.RUNGS) {
            return value.reject("a ladder needs 1 to " + Limits.RUNGS + " rungs, not " + items.size() + ".");
        }
        if (looksLikeDecimalCommas(items)) {
            return value.reject("these look like decimal commas, which split each number in two. Write [1.0, 0.8].");
        }
        Set<Double> seen = new HashSet<>();
        return value.list(item -> item.number(0, 1)
                .flatMap(eta -> seen.add(eta)
                        ? Optional.of(eta)
                        : item.reject("η = " + eta + " is repeated. Each rung needs its own.")));
    }

    private static boolean looksLikeDecimalCommas(List<Value> items) {
        return items.size() > 2
                && items.stream().allMatch(item -> item.raw() instanceof Long)
                && items.stream().anyMatch(item -> (Long) item.raw() > 1);
    }

    private static void checkCorrected(BoxTable box, SpeciesTable species) {
        if (box.box().filter(b -> b.shortestEdge() < Method.CORRECTED_MIN_EDGE).isPresent()) {
            box.section()
                    .reject(
                            "size",
                            "the corrected sampler needs every edge to be at least " + Method.CORRECTED_MIN_EDGE + ". "
                                    + USE_EXACT + ", which works in any box.");
        }
        long distinct = species.all().stream()
                .map(Species::permittivity)
                .filter(Double::isFinite)
                .distinct()
                .count();
        if (distinct > Method.CORRECTED_MAX_PERMITTIVITIES) {
            species.reject("the corrected sampler handles " + Method.CORRECTED_MAX_PERMITTIVITIES
                    + " different permittivities, and there are " + distinct + ". " + USE_EXACT
                    + ", which handles any number.");
        }
    }

    private static boolean chose(Section table, String key, String usual, String other) {
        return table.get(key)
                .flatMap(value -> value.choice(List.of(usual, other)))
                .orElse(usual)
                .equals(other);
    }
}
