package org.dielmc.runfile;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dielmc.runfile.toml.Nearest;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads {@code [analysis]}. The analyzers judge the values, and a key with a dot belongs to a user's analyzer. */
final class AnalysisTable {
    /** The built-in analyzers' options. They are known here so that a misspelt one is reported with its line. */
    private static final List<String> KEYS = List.of(
            "extra",
            "skip",
            "q_max",
            "r_max",
            "cluster_reach",
            "association_distance_angstrom",
            "chi",
            "salt",
            "insertions",
            "slab",
            "reweight");

    private AnalysisTable() {}

    static Map<String, String> read(Section table) {
        Map<String, String> options = new TreeMap<>();
        table.flattened().forEach((key, value) -> {
            if (!key.contains(".") && !KEYS.contains(key)) {
                value.reject("unknown key. " + Nearest.hint(key, KEYS));
            }
            options.put(key, value.items().stream().map(AnalysisTable::text).collect(Collectors.joining(",")));
        });
        return Collections.unmodifiableMap(options);
    }

    private static String text(Value item) {
        boolean plain = item.raw() instanceof Number || item.raw() instanceof Boolean;
        return plain ? item.raw().toString() : item.text().orElse("");
    }
}
