package org.dielmc.report.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/**
 * A CSV file in UTF-8, quoted as RFC 4180 asks. NaN becomes an empty cell.
 *
 * <p>Text that a spreadsheet would run as a formula gets an apostrophe in front, so that it stays text.
 */
public final class CsvFile implements Closeable {
    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@]");
    private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.]+([eE][-+]?\\d+)?");

    private final Writer out;

    public CsvFile(Path file, Object... header) throws IOException {
        out = Files.newBufferedWriter(file);
        row(header);
    }

    /** A list among the cells gives one cell for each of its items. */
    public void row(Object... cells) throws IOException {
        out.write(Arrays.stream(cells).map(CsvFile::cell).collect(Collectors.joining(",", "", "\n")));
    }

    private static String cell(Object value) {
        if (value instanceof List<?> several) {
            return several.stream().map(CsvFile::cell).collect(Collectors.joining(","));
        } else if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "" : number.toString();
        }
        String text = value.toString();
        boolean formula =
                FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
        return StringEscapeUtils.escapeCsv(formula ? "'" + text : text);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
