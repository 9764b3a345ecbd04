package org.dielmc.runfile.toml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.dielmc.runfile.text.Decimals;
import org.dielmc.runfile.text.SavedText;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML value with its key and line. A conversion that fails records the mistake and returns nothing. */
public final class Value {
    /** 20.000 is twenty to TOML, and twenty thousand in much of Europe. */
    private static final Pattern THOUSANDS_POINT = Pattern.compile("^[^#=]*=\\s*[1-9]\\d{0,2}\\.000\\s*(#|$)");

    private static final double LARGEST_EXACT_DOUBLE = 0x1p53;

    private final Object raw;
    private final String key;
    private final int line;
    private final Mistakes mistakes;

    Value(Object raw, String key, int line, Mistakes mistakes) {
        this.raw = raw;
        this.key = key;
        this.line = line;
        this.mistakes = mistakes;
    }

    public Object raw() {
        return raw;
    }

    public boolean isList() {
        return raw instanceof TomlArray;
    }

    public boolean isFromCommandLine() {
        return mistakes.isOverridden(key);
    }

    /** Records a mistake here. The result is empty, for a conversion to return. */
    public <T> Optional<T> reject(String sentence) {
        mistakes.add(line, key, sentence);
        return Optional.empty();
    }

    /** Returns a whole number, which may be written as {@code 2e5} or {@code 20.0}. */
    public Optional<Long> whole(long min, long max) {
        if (raw instanceof Double
                && !isFromCommandLine()
                && THOUSANDS_POINT.matcher(mistakes.source(line)).find()) {
            return reject("a point before three zeros may be a thousands separator. Write the number without it.");
        }
        boolean whole = raw instanceof Long
                || (raw instanceof Double real && real == Math.rint(real) && Math.abs(real) <= LARGEST_EXACT_DOUBLE);
        if (whole && ((Number) raw).longValue() >= min && ((Number) raw).longValue() <= max) {
            return Optional.of(((Number) raw).longValue());
        }
        return notA("whole number" + (min == Long.MIN_VALUE ? "" : " from " + min + " to " + max));
    }

    public Optional<Integer> integer(int min, int max) {
        return whole(min, max).map(Long::intValue);
    }

    public Optional<Double> number(double min, double max) {
        if (raw instanceof Number number && number.doubleValue() >= min && number.doubleValue() <= max) {
            return Optional.of(number.doubleValue() + 0.0); // adding zero turns -0.0 into 0.0
        }
        return notA("number from " + Decimals.plain(min) + " to " + Decimals.plain(max));
    }

    public Optional<Double> positive() {
        if (raw instanceof Number number && number.doubleValue() > 0 && Double.isFinite(number.doubleValue())) {
            return Optional.of(number.doubleValue());
        }
        return notA("positive, finite number");
    }

    public Optional<Boolean> flag() {
        return raw instanceof Boolean flag ? Optional.of(flag) : reject("must be true or false, not " + shown() + ".");
    }

    public Optional<String> text() {
        if (raw instanceof String text) {
            return isDecoded(text) ? Optional.of(text) : Optional.empty();
        }
        return reject("must be text in quotes, not " + shown() + ".");
    }

    /** Checks text that belongs to this place, such as a table's name. */
    public boolean isDecoded(String text) {
        if (text.indexOf(SavedText.UNDECODED) >= 0) {
            reject(SyntaxHints.NOT_UTF8);
            return false;
        }
        return true;
    }

    /** Returns one of some lower-case words, whatever its letter case in the file. */
    public Optional<String> choice(Collection<String> words) {
        return text().flatMap(text -> {
            String word = text.strip().toLowerCase(Locale.ROOT);
            return words.contains(word)
                    ? Optional.of(word)
                    : reject(shown() + " is not known. " + Nearest.hint(word, words));
        });
    }

    /** Returns a list's items. A single value counts as a list of one. */
    public List<Value> items() {
        if (!(raw instanceof TomlArray list)) {
            return List.of(this);
        }
        List<Value> items = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
            TomlPosition position = list.inputPositionOf(i);
            items.add(child(list.get(i), key + "[" + i + "]", position == null ? line : position.line()));
        }
        return items;
    }

    /** Converts every item, and returns them if all are good. */
    public <T> Optional<List<T>> list(Function<Value, Optional<T>> conversion) {
        List<Value> items = items();
        List<T> good =
                items.stream().flatMap(item -> conversion.apply(item).stream()).toList();
        return good.size() == items.size() ? Optional.of(good) : Optional.empty();
    }

    /** Returns a list of fixed length, whose form an example shows to the user. */
    public <T> Optional<List<T>> tuple(int size, String example, Function<Value, Optional<T>> conversion) {
        return isList() && items().size() == size
                ? list(conversion)
                : reject("must be a list of " + size + " items, such as " + example + ".");
    }

    String key() {
        return key;
    }

    int line() {
        return line;
    }

    Value child(Object childRaw, String childKey, int childLine) {
        return new Value(childRaw, childKey, childLine, mistakes);
    }

    private <T> Optional<T> notA(String kind) {
        if (raw instanceof String text && text.matches("[-+]?[\\d.]+(,\\d+)+")) {
            return reject(SyntaxHints.COMMA);
        }
        boolean quotedNumber =
                raw instanceof String text && text.matches("[-+]?\\d[\\d.eE+-]*") && !isFromCommandLine();
        return reject("must be a " + kind + ", not " + shown() + (quotedNumber ? ". Leave out the quotes." : "."));
    }

    private String shown() {
        if (raw instanceof String text) {
            return "\"" + StringUtils.abbreviate(text, 60) + "\"";
        }
        return isList() ? "a list" : raw instanceof TomlTable ? "a table" : raw.toString();
    }
}
