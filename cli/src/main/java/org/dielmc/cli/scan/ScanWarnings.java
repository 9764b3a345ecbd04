package org.dielmc.cli.scan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dielmc.report.text.TextTable;

/** Gathers the points' warnings, and gives each once, with the points that it is about unless it is about all. */
final class ScanWarnings {
    private static final int MOST_LISTED = 4;

    private final Map<String, List<Combinations.Point>> pointsOf = new LinkedHashMap<>();
    private int points;

    void add(Combinations.Point point, List<String> warnings) {
        points++;
        warnings.stream()
                .distinct()
                .forEach(warning -> pointsOf.computeIfAbsent(warning, key -> new ArrayList<>())
                        .add(point));
    }

    /** Returns the lines, and then those of warnings about the grid itself. */
    String text(List<String> ofGrid) {
        return Stream.concat(sentences(), ofGrid.stream())
                .map(TextTable::warning)
                .collect(Collectors.joining());
    }

    Stream<String> sentences() {
        return pointsOf.entrySet().stream()
                .map(each -> each.getValue().size() == points
                        ? each.getKey()
                        : "With " + listed(each.getValue()) + ": " + each.getKey());
    }

    static String listed(List<Combinations.Point> points) {
        return points.stream().limit(MOST_LISTED).map(Combinations.Point::label).collect(Collectors.joining(" and "))
                + (points.size() > MOST_LISTED ? " and " + (points.size() - MOST_LISTED) + " more" : "");
    }
}
