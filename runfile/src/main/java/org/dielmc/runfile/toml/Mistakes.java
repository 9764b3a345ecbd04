package org.dielmc.runfile.toml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dielmc.runfile.text.RunFileException;

/** Collects what is wrong with a file, so that the user hears of all of it at once. */
final class Mistakes {
    static final int NO_LINE = 0;
    private static final int MOST_SHOWN = 50;

    private record Mistake(int line, String text) {}

    private final String fileName;
    private final List<String> lines;
    private final List<String> overridden = new ArrayList<>();
    private final List<Mistake> found = new ArrayList<>();

    Mistakes(String fileName, String text) {
        this.fileName = fileName;
        this.lines = text.lines().toList();
    }

    /** Returns the text of a line, counting from 1, or nothing if there is no such line. */
    String source(int line) {
        return line >= 1 && line <= lines.size() ? lines.get(line - 1) : "";
    }

    void markOverridden(String key) {
        overridden.add(key);
    }

    boolean isOverridden(String key) {
        return overridden.stream()
                .anyMatch(set -> key.equals(set) || key.startsWith(set + ".") || key.startsWith(set + "["));
    }

    void add(int line, String key, String sentence) {
        String where = isOverridden(key) ? "command line: " : line == NO_LINE ? "" : "line " + line + ": ";
        String text = where + (key.isEmpty() ? "" : key + ": ") + sentence;
        found.add(new Mistake(isOverridden(key) ? NO_LINE : line, text.replaceAll("\\p{Cc}", "?")));
    }

    String fileName() {
        return fileName;
    }

    void throwIfAny() {
        if (found.isEmpty()) {
            return;
        }
        List<Mistake> sorted = found.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Mistake::line))
                .toList();
        StringBuilder message = new StringBuilder(fileName)
                .append(sorted.size() == 1 ? " has a mistake:" : " has " + sorted.size() + " mistakes:");
        sorted.stream().limit(MOST_SHOWN).forEach(each -> message.append("\n  ").append(each.text()));
        if (sorted.size() > MOST_SHOWN) {
            message.append("\n  and ").append(sorted.size() - MOST_SHOWN).append(" more.");
        }
        throw new RunFileException(message.toString());
    }
}
