package org.dielmc.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Datasets, reference lines and shaded ranges on two axes. Whatever has a label appears in the legend. */
public final class Plot extends Panel {
    private static final String SHADE = "#8899aa";

    private record Shade(String label, double from, double to) {}

    private final Axis horizontal;
    private final Axis vertical;
    private final List<Dataset> series = new ArrayList<>();
    private final List<Dataset> references = new ArrayList<>();
    private final List<Shade> shades = new ArrayList<>();
    private int nextColour;

    public Plot(String title, Axis horizontal, Axis vertical) {
        super(title);
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    public Plot add(Dataset more) {
        series.add(more.colour() < 0 ? more.coloured(nextColour++) : more);
        return this;
    }

    /** Adds a dashed line across the plot, in a band of ± error, in the next colour. */
    public Plot reference(String label, double y, double error) {
        return reference(label, y, error, nextColour++);
    }

    public Plot reference(String label, double y, double error, int colour) {
        references.add(new Dataset(
                label, new double[2], new double[] {y, y}, new double[] {error, error}, Dataset.Style.DASHED, colour));
        return this;
    }

    /** Shades a range of x, such as a wall or the sweeps left out. */
    public Plot shade(String label, double from, double to) {
        shades.add(new Shade(label, from, to));
        return this;
    }

    @Override
    void draw(Svg svg) {
        List<Dataset> all = new ArrayList<>(series);
        all.addAll(references);
        Legend legend = new Legend();
        all.forEach(each -> legend.add(each.label(), new DatasetPen(svg, each)::drawSample));
        shades.forEach(shade -> legend.add(
                shade.label(),
                (x, y) -> fill(svg, x - Legend.SAMPLE_HALF_WIDTH, y - 5, 2 * Legend.SAMPLE_HALF_WIDTH, 10)));
        AxisScale across =
                new AxisScale(horizontal, series.stream().flatMapToDouble(each -> DoubleStream.of(each.x())));
        AxisScale up =
                new AxisScale(vertical, all.stream().flatMapToDouble(each -> each.extent(vertical.logarithmic())));
        PlotArea frame = PlotArea.fitted(across, up, legend.draw(svg), WIDTH - 22);

        frame.drawAxes(svg);
        frame.clipped(svg, () -> {
            shades.forEach(
                    shade -> fill(svg, frame.x(shade.from()), 0, frame.x(shade.to()) - frame.x(shade.from()), HEIGHT));
            series.forEach(each -> new DatasetPen(svg, each).draw(frame));
            references.forEach(each -> new DatasetPen(svg, spanning(each, across)).draw(frame));
        });
        if (series.stream().flatMapToDouble(each -> DoubleStream.of(each.y())).noneMatch(vertical::shows)) {
            svg.text((frame.left() + frame.right()) / 2, (frame.top() + frame.bottom()) / 2, "middle", "no data yet");
        }
    }

    private static Dataset spanning(Dataset reference, AxisScale across) {
        return new Dataset(
                reference.label(),
                across.ends(),
                reference.y(),
                reference.error(),
                reference.style(),
                reference.colour());
    }

    private static void fill(Svg svg, double x, double y, double width, double height) {
        svg.rectangle(x, y, width, height, "fill", SHADE, "fill-opacity", 0.25);
    }
}
