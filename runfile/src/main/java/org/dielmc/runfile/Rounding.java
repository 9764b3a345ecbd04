package org.dielmc.runfile;

import java.util.Locale;
import java.util.Optional;
import org.dielmc.runfile.text.Decimals;

/**
 * A concentration or a volume fraction of a run file, and what it comes to in whole bodies.
 *
 * @param key such as {@code salt.molar} or {@code chains[0].volume_fraction}
 * @param simulated in the units of {@code asked}
 */
public record Rounding(String key, double asked, double simulated, long count) {
    /** Rounding by more than this share of the value gets a warning. */
    public static final double TOLERANCE = 0.02;

    public Optional<String> warning() {
        if (Math.abs(simulated - asked) <= TOLERANCE * asked * (1 + 1e-12)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%s = %s is simulated as %s, which is %.1f%% %s, since it rounds to a count of %d."
                        + " Quote the simulated value, or enlarge box.size.",
                key,
                Decimals.plain(asked),
                Decimals.significant(simulated, 3),
                100 * Math.abs(simulated / asked - 1),
                simulated > asked ? "more" : "less",
                count));
    }
}
