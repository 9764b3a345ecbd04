package org.dielmc.runfile.start;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dielmc.runfile.text.RunFileException;
import org.dielmc.runfile.text.SavedText;

/** One frame of an extended XYZ file. */
final class XyzFrame {
    private static final Pattern KEY_VALUE = Pattern.compile("(\\w+)=(?:\"([^\"]*)\"|(\\S+))");
    private static final Pattern PROPERTY = Pattern.compile("(\\w+):[SRIL]:(\\d{1,3})");

    private final Path file;
    private final long firstLine;
    private final List<String> rows;
    private final Map<String, String> info = new HashMap<>();
    private final Map<String, Integer> columns = new HashMap<>();

    private XyzFrame(Path file, long firstLine, String comment, List<String> rows) {
        this.file = file;
        this.firstLine = firstLine;
        this.rows = rows;
        for (Matcher pair = KEY_VALUE.matcher(comment); pair.find(); ) {
            info.put(pair.group(1), pair.group(2) == null ? pair.group(3) : pair.group(2));
        }
        int column = 0;
        for (Matcher property = PROPERTY.matcher(info.getOrDefault("Properties", "")); property.find(); ) {
            columns.put(property.group(1), column);
            column += Integer.parseInt(property.group(2));
        }
    }

    static XyzFrame last(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw refusal(file, "there is no such file. \"dielmc export\" writes one as rung-0/configuration.xyz.");
        }
        XyzFrame last = null;
        long number = 0;
        try (BufferedReader in = SavedText.open(file)) {
            for (String count = in.readLine(); count != null; count = in.readLine()) {
                number++;
                if (!count.isBlank()) {
                    last = read(file, number, count, in);
                    number += last.size() + 1;
                }
            }
        }
        if (last == null) {
            throw refusal(file, "it is empty.");
        }
        return last;
    }

    private static XyzFrame read(Path file, long number, String count, BufferedReader in) throws IOException {
        if (!count.matches("\\s*\\d{1,9}\\s*")) {
            throw refusal(file, "line " + number + " should be a count of atoms, so this is not an XYZ file.");
        }
        int size = Integer.parseInt(count.strip());
        String comment = in.readLine();
        List<String> rows = new ArrayList<>();
        for (String row; rows.size() < size && (row = in.readLine()) != null; ) {
            rows.add(row);
        }
        if (comment == null || rows.size() < size) {
            throw refusal(file, "it is cut short in the frame that starts at line " + number + ".");
        }
        return new XyzFrame(file, number + 2, comment, rows);
    }

    int size() {
        return rows.size();
    }

    Optional<String> info(String key) {
        return Optional.ofNullable(info.get(key));
    }

    Row row(int index) {
        return new Row(index, rows.get(index).strip().split("\\s+", -1));
    }

    double number(String word, String where) {
        if (!word.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
            throw refusal(where + " holds \"" + word + "\" where a number belongs.");
        }
        return Double.parseDouble(word);
    }

    RunFileException refusal(String reason) {
        return refusal(file, reason);
    }

    private static RunFileException refusal(Path file, String reason) {
        return new RunFileException("run.start_from: " + file + " cannot start this run: " + reason);
    }

    /** One atom's line. */
    final class Row {
        private final int index;
        private final String[] words;

        private Row(int index, String[] words) {
            this.index = index;
            this.words = words;
        }

        String where() {
            return "line " + (firstLine + index);
        }

        String word(String property, int component) {
            Integer column = columns.get(property);
            if (column == null || column + component >= words.length) {
                throw refusal(where() + " has no \"" + property + "\" column, which \"dielmc export\" writes.");
            }
            return words[column + component];
        }

        double number(String property, int component) {
            return XyzFrame.this.number(word(property, component), where());
        }
    }
}
