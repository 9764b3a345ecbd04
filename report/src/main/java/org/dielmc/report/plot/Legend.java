package org.dielmc.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.lang3.StringUtils;

/** Labels in rows under a panel's title, where they never hide data. */
final class Legend {
    static final double SAMPLE_HALF_WIDTH = 9;

    private static final int MOST_ROWS = 6;
    private static final int LONGEST_LABEL = 56;
    private static final double LEFT = 58;
    private static final double TOP = 36;
    private static final double ROW = 16;

    private record Entry(String label, BiConsumer<Double, Double> sample) {}

    private final List<Entry> entries = new ArrayList<>();

    /** @param sample draws the entry's mark around a point; an empty label gives no entry */
    void add(String label, BiConsumer<Double, Double> sample) {
        if (!label.isEmpty()) {
            entries.add(new Entry(StringUtils.abbreviate(label, LONGEST_LABEL), sample));
        }
    }

    /** Returns the y at which the panel can go on. */
    double draw(Svg svg) {
        double x = LEFT;
        int row = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            double width = 2 * SAMPLE_HALF_WIDTH + 5 + Svg.width(entry.label());
            if (x > LEFT && x + width > Panel.WIDTH) {
                x = LEFT;
                if (++row == MOST_ROWS) {
                    svg.text(x, TOP + row * ROW + 4, "start", "and " + (entries.size() - i) + " more");
                    break;
                }
            }
            entry.sample().accept(x + SAMPLE_HALF_WIDTH, TOP + row * ROW);
            svg.text(x + 2 * SAMPLE_HALF_WIDTH + 5, TOP + row * ROW + 4, "start", entry.label());
            x += width + 8;
        }
        return entries.isEmpty() ? TOP - 6 : TOP + row * ROW + 12;
    }
}
