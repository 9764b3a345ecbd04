package org.dielmc.report.plot;

import java.util.List;

/** The rectangle that holds a plot's data, in pixels, with its axes. */
record PlotArea(AxisScale horizontal, AxisScale vertical, double left, double top, double right, double bottom) {
    private static final String GRID = "#ebebeb";
    private static final int TICK = 4;

    /** Returns the largest frame that leaves room for the labels. */
    static PlotArea fitted(AxisScale horizontal, AxisScale vertical, double top, double right) {
        double labels = vertical.ticks().stream()
                .mapToDouble(tick -> Svg.width(tick.label()))
                .max()
                .orElse(0);
        return new PlotArea(horizontal, vertical, Math.max(58, labels + 32), top, right, Panel.HEIGHT - 46);
    }

    double x(double value) {
        return left + bounded(horizontal.fraction(value)) * (right - left);
    }

    double y(double value) {
        return bottom - bounded(vertical.fraction(value)) * (bottom - top);
    }

    void drawAxes(Svg svg) {
        List<AxisScale.Tick> across = horizontal.ticks();
        across.forEach(tick -> {
            double x = x(tick.value());
            svg.line(x, top, x, bottom, GRID)
                    .line(x, bottom, x, bottom + TICK, Svg.INK)
                    .text(x, bottom + 17, "middle", tick.label());
        });
        vertical.ticks().forEach(tick -> {
            double y = y(tick.value());
            svg.line(left, y, right, y, GRID)
                    .line(left - TICK, y, left, y, Svg.INK)
                    .text(left - 7, y + 4, "end", tick.label());
        });
        svg.rectangle(left, top, right - left, bottom - top, "fill", "none", "stroke", Svg.INK)
                .text(
                        (left + right) / 2,
                        bottom + 36,
                        "middle",
                        horizontal.axis().label())
                .uprightText(16, (top + bottom) / 2, vertical.axis().label());
    }

    /** Draws something, cut off at the frame. An inner SVG does that with no ID, so pages can hold many plots. */
    void clipped(Svg svg, Runnable drawing) {
        svg.open(
                "svg",
                "x",
                left,
                "y",
                top,
                "width",
                right - left,
                "height",
                bottom - top,
                "viewBox",
                Svg.pair(left, top) + " " + Svg.pair(right - left, bottom - top));
        drawing.run();
        svg.close("svg");
    }

    private static double bounded(double fraction) {
        return Math.max(-100, Math.min(100, fraction));
    }
}
