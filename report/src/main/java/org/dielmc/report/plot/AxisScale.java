package org.dielmc.report.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.dielmc.report.text.Numbers;

/** An axis fitted to its data: it places values between 0 and 1, and chooses round ticks. */
final class AxisScale {
    private static final double MARGIN = 0.05;
    private static final int MOST_TICKS = 7;

    record Tick(double value, String label) {}

    private final Axis axis;
    private final double low;
    private final double high;

    AxisScale(Axis axis, DoubleStream data) {
        this.axis = axis;
        DoubleSummaryStatistics range = DoubleStream.concat(data, DoubleStream.of(axis.min(), axis.max()))
                .filter(axis::shows)
                .map(this::transform)
                .summaryStatistics();
        double from = range.getCount() == 0 ? 0 : range.getMin();
        double to = range.getCount() == 0 ? 1 : range.getMax();
        boolean flat = to - from <= 1e-9 * Math.abs(to);
        double margin = !flat ? MARGIN * (to - from) : to == 0 ? 1 : 0.1 * Math.abs(to);
        low = axis.shows(axis.min()) ? transform(axis.min()) : from - margin;
        high = axis.shows(axis.max()) ? transform(axis.max()) : to + margin;
    }

    Axis axis() {
        return axis;
    }

    /** A value that a logarithmic axis cannot show lies below 0. */
    double fraction(double value) {
        return axis.shows(value) ? (transform(value) - low) / (high - low) : -1;
    }

    double[] ends() {
        return axis.logarithmic() ? new double[] {Math.pow(10, low), Math.pow(10, high)} : new double[] {low, high};
    }

    List<Tick> ticks() {
        List<String> names = axis.names();
        if (!names.isEmpty()) {
            return IntStream.range(0, names.size())
                    .mapToObj(i -> new Tick(i, StringUtils.abbreviate(names.get(i), Math.max(4, 56 / names.size()))))
                    .toList();
        }
        List<Double> values = axis.logarithmic() && high - low > 0.9 ? decadeTicks() : evenTicks();
        double largest = values.stream().mapToDouble(Math::abs).max().orElse(0);
        return values.stream()
                .map(value -> new Tick(value, label(value, axis.logarithmic() ? value : largest)))
                .toList();
    }

    private List<Double> evenTicks() {
        double from = ends()[0];
        double to = ends()[1];
        double least = Math.max((to - from) / MOST_TICKS, axis.wholeNumbers() ? 1 : 0);
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = DoubleStream.of(1, 2, 5)
                .map(m -> m * decade)
                .filter(s -> s >= least)
                .findFirst()
                .orElse(10 * decade);
        List<Double> values = new ArrayList<>();
        for (long i = (long) Math.ceil(from / step - 1e-9);
                i * step <= to + 1e-9 * step && values.size() <= MOST_TICKS;
                i++) {
            values.add(i * step);
        }
        return values;
    }

    private List<Double> decadeTicks() {
        int stride = (int) Math.ceil((high - low) / MOST_TICKS);
        int[] mantissas = high - low < 2.5 ? new int[] {1, 2, 5} : new int[] {1};
        List<Double> values = new ArrayList<>();
        for (int power = (int) Math.floor(low); power <= high; power += stride) {
            for (int mantissa : mantissas) {
                double value = mantissa * Math.pow(10, power);
                if (fraction(value) >= -1e-9 && fraction(value) <= 1 + 1e-9) {
                    values.add(value);
                }
            }
        }
        return values;
    }

    private static String label(double value, double magnitude) {
        String text = Numbers.plain(value);
        if (value != 0 && (magnitude >= 1e6 || magnitude < 1e-3)) {
            int power = (int) Math.floor(Math.log10(Math.abs(value)) + 1e-12);
            text = Numbers.plain(value / Math.pow(10, power)) + "e" + power;
        }
        return text.replace('-', '−');
    }

    private double transform(double value) {
        return axis.logarithmic() ? Math.log10(value) : value;
    }
}
