package org.dielmc.streaming.kafka;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The topics of runs and scans, as stream.proto describes them. */
public enum Topic {
    MANIFEST,
    SNAPSHOTS,
    RESULTS,
    SCAN;

    public static final List<Topic> OF_A_RUN = List.of(MANIFEST, SNAPSHOTS, RESULTS);

    private static final Pattern RUN_ID = Pattern.compile("[A-Za-z0-9_-]{1,100}");

    /**
     * Returns the name of this topic for a run.
     *
     * @throws IllegalArgumentException if {@code run} is not a legal ID
     */
    public String of(String run) {
        requireRunId(run);
        return "dielmc." + run + "." + name().toLowerCase(Locale.ROOT);
    }

    public static boolean isRunId(String run) {
        return RUN_ID.matcher(run).matches();
    }

    /** Throws an {@link IllegalArgumentException} that states the rule unless {@code run} is a legal ID. */
    public static void requireRunId(String run) {
        if (!isRunId(run)) {
            throw new IllegalArgumentException(
                    "\"" + run + "\" is not a run ID: use 1 to 100 letters, digits, \"-\" and \"_\".");
        }
    }

    /** Returns the ID for which {@link #of} gives this name. */
    public Optional<String> runOf(String topic) {
        String[] parts = topic.split("\\.", -1);
        return parts.length == 3 && isRunId(parts[1]) && of(parts[1]).equals(topic)
                ? Optional.of(parts[1])
                : Optional.empty();
    }
}
