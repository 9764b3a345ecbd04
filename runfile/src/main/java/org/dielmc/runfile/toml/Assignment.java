package org.dielmc.runfile.toml;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.MutableTomlArray;
import org.tomlj.MutableTomlTable;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/**
 * One {@code key=value} from the command line.
 *
 * <p>In a list of tables the key goes on with a position ({@code chains[0].count} or {@code chains.0.count}) or a
 * name ({@code ions.anion.count}); with neither ({@code ions.molar}) it means every table. In a list of values, a position names one item.
 */
final class Assignment {
    private final String text;
    private final Map<String, List<String>> rivals;
    private final Mistakes mistakes;

    Assignment(String text, Map<String, List<String>> rivals, Mistakes mistakes) {
        this.text = text;
        this.rivals = rivals;
        this.mistakes = mistakes;
    }

    void applyTo(MutableTomlTable root) {
        int equals = text.indexOf('=');
        if (equals < 1 || text.substring(equals + 1).isBlank()) {
            reject("write it as key=value, such as sampler.method=exact.");
            return;
        }
        String key = text.substring(0, equals).strip().replaceAll("\\[(\\d+)]", ".$1");
        List<String> path;
        try {
            path = key.contains("\"") || key.contains("'") ? Toml.parseDottedKey(key) : List.of(key.split("\\.", -1));
        } catch (IllegalArgumentException e) {
            reject("the part before = is not a key.");
            return;
        }
        removeOtherSpellings(root, List.of(), path);
        set(root, "", path, value(text.substring(equals + 1).strip()));
    }

    /** A key such as {@code a."b.c"} means the same as {@code a.b.c}, and only the override's value is to stand. */
    private static void removeOtherSpellings(MutableTomlTable table, List<String> above, List<String> path) {
        String dotted = String.join(".", path);
        for (String name : List.copyOf(table.keySet())) {
            List<String> own = Stream.concat(above.stream(), Stream.of(name)).toList();
            String spelled = String.join(".", own);
            if (spelled.equals(dotted) && !own.equals(path)) {
                table.remove(List.of(name));
            } else if (dotted.startsWith(spelled + ".") && table.get(List.of(name)) instanceof MutableTomlTable inner) {
                removeOtherSpellings(inner, own, path);
            }
        }
    }

    /** Whatever is not a TOML value is text, so that the shell needs no quotes. */
    private static Object value(String written) {
        TomlParseResult parsed = Toml.parse("value = " + written.replaceFirst("^(-?)\\.(?=\\d+$)", "$10."));
        Object value = parsed.get("value");
        return parsed.hasErrors() || parsed.size() != 1 || value == null ? written : value;
    }

    private void set(MutableTomlTable table, String prefix, List<String> path, Object value) {
        String name = path.get(0);
        String key = Section.join(prefix, name);
        List<String> rest = path.subList(1, path.size());
        Object present = table.get(List.of(name));
        if (rest.isEmpty()) {
            rivals.getOrDefault(name, List.of()).forEach(rival -> table.remove(List.of(rival)));
            table.set(List.of(name), value);
            mistakes.markOverridden(key);
        } else if (present instanceof MutableTomlArray list
                && !list.isEmpty()
                && list.toList().stream().allMatch(MutableTomlTable.class::isInstance)) {
            setInList(list, key, rest, value);
        } else if (present instanceof MutableTomlArray list
                && rest.size() == 1
                && rest.get(0).matches("\\d{1,9}")) {
            if (Integer.parseInt(rest.get(0)) >= list.size()) {
                reject(key + " has " + list.size() + " items, which are counted from 0.");
                return;
            }
            list.set(Integer.parseInt(rest.get(0)), value);
            mistakes.markOverridden(key + "[" + rest.get(0) + "]");
        } else if (present == null || present instanceof MutableTomlTable) {
            if (present == null) {
                mistakes.markOverridden(key);
            }
            set(table.getOrCreateTable(List.of(name)), key, rest, value);
        } else {
            reject(key + " is a single value, with no keys inside it.");
        }
    }

    private void setInList(MutableTomlArray list, String key, List<String> path, Object value) {
        boolean everyTable = path.size() == 1;
        int[] chosen = IntStream.range(0, list.size())
                .filter(i -> everyTable
                        || path.get(0).equals(Integer.toString(i))
                        || path.get(0).equals(list.getTable(i).get("name")))
                .toArray();
        if (chosen.length == 0) {
            reject("no [[" + key + "]] table has the name or position \"" + path.get(0) + "\". Positions run from 0 to "
                    + (list.size() - 1) + ".");
        }
        for (int i : chosen) {
            set(list.getTable(i), key + "[" + i + "]", everyTable ? path : path.subList(1, path.size()), value);
        }
    }

    private void reject(String sentence) {
        mistakes.add(Mistakes.NO_LINE, "", "command line: " + text + ": " + sentence);
    }
}
