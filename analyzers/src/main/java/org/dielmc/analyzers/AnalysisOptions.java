package org.dielmc.analyzers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dielmc.proto.Manifest;

/** The run file's {@code [analysis]} table. */
public final class AnalysisOptions {
    public static final String EXTRA = "extra";
    public static final String SKIP = "skip";
    public static final String Q_MAX = "q_max";
    public static final String R_MAX = "r_max";
    public static final String CLUSTER_REACH = "cluster_reach";

    public static final String ASSOCIATION_DISTANCE = "association_distance_angstrom";

    public static final String CHI = "chi";
    public static final String SALT = "salt";
    public static final String INSERTIONS = "insertions";
    public static final String SLAB = "slab";
    public static final String REWEIGHT = "reweight";

    private static final List<String> KEYS = List.of(
            EXTRA, SKIP, Q_MAX, R_MAX, CLUSTER_REACH, ASSOCIATION_DISTANCE, CHI, SALT, INSERTIONS, SLAB, REWEIGHT);

    private AnalysisOptions() {}

    /** Returns a sentence for each unknown key. A key with a dot belongs to a user's analyzer, and is let through. */
    public static List<String> unknownKeys(Manifest manifest) {
        return manifest.getAnalysisOptionsMap().keySet().stream()
                .filter(key -> !KEYS.contains(key) && !key.contains("."))
                .sorted()
                .map(key -> "analysis." + key + " is not a key. The keys are " + String.join(", ", KEYS) + ".")
                .toList();
    }

    public static List<String> list(Manifest manifest, String key) {
        return Arrays.stream(manifest.getAnalysisOptionsOrDefault(key, "").split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /**
     * Returns the positions among some names of the two that a key lists, if it is given. A name may hold commas.
     *
     * @throws IllegalArgumentException unless it lists two different ones of them
     */
    public static Optional<List<Integer>> pair(Manifest manifest, String key, List<String> names) {
        if (!manifest.containsAnalysisOptions(key)) {
            return Optional.empty();
        }
        String text = manifest.getAnalysisOptionsOrThrow(key);
        for (int comma = text.indexOf(','); comma >= 0; comma = text.indexOf(',', comma + 1)) {
            int first = names.indexOf(text.substring(0, comma));
            int second = names.indexOf(text.substring(comma + 1));
            if (first >= 0 && second >= 0 && first != second) {
                return Optional.of(List.of(first, second));
            }
        }
        throw new IllegalArgumentException(
                "analysis." + key + " must list two of " + String.join(", ", names) + ", not " + text + ".");
    }

    /**
     * Returns a number, if the key is given.
     *
     * @throws IllegalArgumentException if it is not a number from {@code least} to {@code most}
     */
    public static OptionalDouble number(Manifest manifest, String key, double least, double most) {
        if (!manifest.containsAnalysisOptions(key)) {
            return OptionalDouble.empty();
        }
        String text = manifest.getAnalysisOptionsOrThrow(key);
        double value = text.matches("\\d+(\\.\\d*)?([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    "analysis." + key + " must be a number from " + least + " to " + most + ", not " + text + ".");
        }
        return OptionalDouble.of(value);
    }

    /**
     * Returns whether a key is true.
     *
     * @throws IllegalArgumentException if it is given, and is neither true nor false
     */
    public static boolean flag(Manifest manifest, String key) {
        String text = manifest.getAnalysisOptionsOrDefault(key, "false");
        if (!text.matches("true|false")) {
            throw new IllegalArgumentException("analysis." + key + " must be true or false, not " + text + ".");
        }
        return text.equals("true");
    }
}
