package org.dielmc.report.plot;

import java.util.stream.IntStream;

/** Draws one series. Its colour also chooses its marker, so that it can be told in grey print. */
record DatasetPen(Svg svg, Dataset series) {
    private static final String[] MARKERS = {
        "m-3,0a3,3 0 1,0 6,0a3,3 0 1,0-6,0",
        "m-2.7,-2.7h5.4v5.4h-5.4z",
        "m0,-3.8l3.5,6h-7z",
        "m0,-3.8l3.8,3.8l-3.8,3.8l-3.8,-3.8z",
        "m0,3.8l3.5,-6h-7z"
    };

    private static final String RING = "m-7,0a7,7 0 1,0 14,0a7,7 0 1,0-14,0";
    private static final String RING_COLOUR = "#b2182b";

    void draw(PlotArea frame) {
        int[] shown = IntStream.range(0, series.x().length)
                .filter(i -> frame.horizontal().axis().shows(series.x()[i])
                        && frame.vertical().axis().shows(series.y()[i]))
                .toArray();
        int[] uncertain = IntStream.of(shown).filter(i -> series.error()[i] > 0).toArray();
        if (series.style().hasMarkers()) {
            drawBars(frame, uncertain);
        } else {
            drawBand(frame, uncertain);
        }
        StringBuilder line = new StringBuilder();
        StringBuilder markers = new StringBuilder();
        for (int k = 0; k < shown.length; k++) {
            double x = frame.x(series.x()[shown[k]]);
            double y = frame.y(series.y()[shown[k]]);
            boolean joined = k > 0 && shown[k - 1] == shown[k] - 1;
            if (joined && series.style() == Dataset.Style.STEPS) {
                line.append('L').append(Svg.pair(x, frame.y(series.y()[shown[k - 1]])));
            }
            line.append(joined ? 'L' : 'M').append(Svg.pair(x, y)).append(joined ? "" : "h0");
            markers.append(marker(x, y));
        }
        stroke(line.toString(), markers.toString());
    }

    void drawSample(double x, double y) {
        stroke(
                "M" + Svg.pair(x - Legend.SAMPLE_HALF_WIDTH, y) + "L" + Svg.pair(x + Legend.SAMPLE_HALF_WIDTH, y),
                marker(x, y));
    }

    private void stroke(String line, String markers) {
        if (series.style() == Dataset.Style.RINGS) {
            svg.element("path", "d", markers, "fill", "none", "stroke", RING_COLOUR, "stroke-width", 1.4);
        } else if (series.style() != Dataset.Style.POINTS) {
            svg.element(
                    "path",
                    "d",
                    line,
                    "fill",
                    "none",
                    "stroke",
                    colour(),
                    "stroke-width",
                    1.4,
                    "stroke-linejoin",
                    "round",
                    "stroke-linecap",
                    "round",
                    "stroke-dasharray",
                    series.style() == Dataset.Style.DASHED ? "6 4" : "none");
        }
        if (series.style().hasMarkers()) {
            svg.element("path", "d", markers, "fill", colour());
        }
    }

    private void drawBars(PlotArea frame, int[] points) {
        StringBuilder bars = new StringBuilder();
        for (int i : points) {
            bars.append('M')
                    .append(end(frame, i, 1))
                    .append("m-3,0h6m-3,0L")
                    .append(end(frame, i, -1))
                    .append("m-3,0h6");
        }
        svg.element("path", "d", bars, "fill", "none", "stroke", colour());
    }

    private void drawBand(PlotArea frame, int[] points) {
        StringBuilder outline = new StringBuilder();
        for (int k = 0; k < 2 * points.length; k++) {
            boolean upper = k < points.length;
            outline.append(end(frame, points[upper ? k : 2 * points.length - 1 - k], upper ? 1 : -1))
                    .append(' ');
        }
        svg.element("polygon", "points", outline, "fill", colour(), "fill-opacity", 0.25);
    }

    private String end(PlotArea frame, int point, int side) {
        return Svg.pair(frame.x(series.x()[point]), frame.y(series.y()[point] + side * series.error()[point]));
    }

    private String marker(double x, double y) {
        boolean ring = series.style() == Dataset.Style.RINGS;
        return "M" + Svg.pair(x, y) + (ring ? RING : MARKERS[series.colour() % MARKERS.length]);
    }

    private String colour() {
        return Palette.colour(series.colour());
    }
}
