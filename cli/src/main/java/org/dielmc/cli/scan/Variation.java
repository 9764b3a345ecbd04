package org.dielmc.cli.scan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dielmc.cli.console.BadInputException;

/**
 * One {@code --vary key=a,b,c}. A comma inside brackets or quotes belongs to its value.
 *
 * @param companions the keys that follow after semicolons, each with one value for each of this key's
 */
record Variation(String key, List<String> values, List<Variation> companions) {

    static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,6})?";

    static Variation parse(String argument) {
        List<String> parts = split(argument, ';');
        if (parts.stream().anyMatch(part -> !part.contains("="))) {
            parts = List.of(argument); // The semicolon is part of a value, such as a name.
        }
        List<Variation> keys =
                parts.stream().map(part -> parseOne(part, argument)).toList();
        List<String> values = keys.get(0).values;
        if (values.stream().map(Variation::meaning).distinct().count() < values.size()) {
            throw new BadInputException("--vary " + argument
                    + ": a value is repeated. Commas separate the values, so write decimals with a point.");
        } else if (keys.stream().anyMatch(each -> each.values.size() != values.size())) {
            throw new BadInputException(
                    "--vary " + argument + ": keys that are varied together need the same number of values.");
        }
        return new Variation(keys.get(0).key, values, keys.subList(1, keys.size()));
    }

    private static Variation parseOne(String part, String argument) {
        int equals = part.indexOf('=');
        List<String> values = split(part.substring(equals + 1), ',');
        if (equals < 1 || values.contains("")) {
            throw new BadInputException("--vary " + argument + ": write it as key=a,b,c, such as salt.molar=0,0.5,1.");
        }
        return new Variation(part.substring(0, equals).strip(), values, List.of());
    }

    /** Returns a sentence for each companion, so that its effect is not taken for this key's. */
    Stream<String> sentences() {
        return companions.stream()
                .map(each -> "As " + key + " runs through " + String.join(", ", values) + ", " + each.key
                        + " runs through " + String.join(", ", each.values) + ".");
    }

    boolean isNumeric() {
        return values.stream().allMatch(value -> value.matches(NUMBER));
    }

    /** Returns what is equal for two spellings of one number. */
    private static Object meaning(String value) {
        return value.matches(NUMBER) ? new BigDecimal(value).stripTrailingZeros() : value;
    }

    private static List<String> split(String list, char separator) {
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = 0;
        char quote = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == '[' || c == '{') {
                depth++;
            } else if (c == ']' || c == '}') {
                depth--;
            } else if (c == separator && depth == 0) {
                values.add(list.substring(start, i).strip());
                start = i + 1;
            }
        }
        values.add(list.substring(start).strip());
        return values;
    }
}
