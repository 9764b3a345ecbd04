package org.dielmc.report.text;

import java.util.ArrayList;
import java.util.List;

/** Rows of text in left-aligned columns. A row may be shorter than the header. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;

    public TextTable(String... header) {
        widths = new int[header.length];
        row(header);
    }

    public void row(String... cells) {
        List<String> row = new ArrayList<>();
        for (String cell : cells) {
            widths[row.size()] = Math.max(widths[row.size()], cell.length());
            row.add(printable(cell));
        }
        rows.add(row);
    }

    public boolean isEmpty() {
        return rows.size() == 1;
    }

    /** Keeps a name from breaking a line or steering the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }

    /** Returns a warning as a line of its own. It may quote the user's names. */
    public static String warning(String sentence) {
        return "Warning: " + printable(sentence) + "\n";
    }

    /** Returns the lines, each after an indent. */
    public String render(String indent) {
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int column = 0; column < row.size(); column++) {
                line.append(row.get(column))
                        .append(" ".repeat(widths[column] - row.get(column).length() + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
