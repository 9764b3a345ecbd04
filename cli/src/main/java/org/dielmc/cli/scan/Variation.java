package org.dielmc.cli.scan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.dielmc.cli.console.BadInputException;

/** One {@code --vary key=a,b,c}. A comma inside brackets or quotes belongs to its value. */
record Variation(String key, List<String> values) {

    private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,6})?";

    static Variation parse(String argument) {
        int equals = argument.indexOf('=');
        List<String> values = split(argument.substring(equals + 1));
        if (equals < 1 || values.contains("")) {
            throw new BadInputException("--vary " + argument + ": write it as key=a,b,c, such as salt.molar=0,0.5,1.");
        }
        if (values.stream().map(Variation::meaning).distinct().count() < values.size()) {
            throw new BadInputException("--vary " + argument
                    + ": a value is repeated. Commas separate the values, so write decimals with a point.");
        }
        return new Variation(argument.substring(0, equals).strip(), values);
    }

    boolean isNumeric() {
        return values.stream().allMatch(value -> value.matches(NUMBER));
    }

    /** Returns what is equal for two spellings of one number. */
    private static Object meaning(String value) {
        return value.matches(NUMBER) ? new BigDecimal(value).stripTrailingZeros() : value;
    }

    private static List<String> split(String list) {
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
            } else if (c == ',' && depth == 0) {
                values.add(list.substring(start, i).strip());
                start = i + 1;
            }
        }
        values.add(list.substring(start).strip());
        return values;
    }
}
