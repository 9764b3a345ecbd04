package org.dielmc.runfile.toml;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggests what a misspelt word was meant to be. */
public final class Nearest {
    private static final int LONGEST_COMPARED = 80;
    private static final int MOST_LISTED = 16;

    private Nearest() {}

    /** Returns a sentence that names the nearest choice or, if none is near, lists them. */
    public static String hint(String word, Collection<String> choices) {
        if (choices.isEmpty()) {
            return "There is none to choose from.";
        }
        return of(word, choices)
                .map(choice -> "Did you mean \"" + choice + "\"?")
                .orElseGet(() -> "The choices are "
                        + String.join(", ", choices.stream().limit(MOST_LISTED).toList())
                        + (choices.size() > MOST_LISTED ? " and more." : "."));
    }

    static Optional<String> of(String word, Collection<String> choices) {
        return choices.stream()
                .filter(choice -> choice.startsWith(word + "_")
                        || distance(word, choice) <= Math.max(1, Math.max(word.length(), choice.length()) / 3))
                .min(Comparator.comparingInt(choice -> distance(word, choice)));
    }

    private static int distance(String first, String second) {
        return new DamerauLevenshteinDistance().apply(fold(first), fold(second));
    }

    private static String fold(String word) {
        return word.substring(0, Math.min(word.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
    }
}
