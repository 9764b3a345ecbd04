package org.dielmc.analyzers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dielmc.analyzers.statistics.VectorSeries.Means;
import org.dielmc.proto.Curve;

/**
 * What a family of curves plots against what. A unit is empty for a pure number.
 *
 * @param family the curves' key in summary.json, such as {@code structure_factor}
 * @param xName the key of x in each point there
 * @param x ascending
 */
public record Axes(String family, String xName, String xUnit, String yName, String yUnit, double[] x) {
    /** The family of the curves along a ladder, which the first rung holds. Each series is an observable. */
    public static final String REWEIGHTED = "reweighted";

    /** Returns a curve on these axes, with a mean and an error for each x. */
    public Curve curve(String series, Means means) {
        return filled(emptyCurve(series), means);
    }

    static Curve filled(Curve empty, Means means) {
        Curve.Builder curve = empty.toBuilder();
        Arrays.stream(means.mean()).forEach(curve::addMean);
        Arrays.stream(means.error()).forEach(curve::addError);
        return curve.build();
    }

    Curve emptyCurve(String series) {
        Curve.Builder curve = Curve.newBuilder()
                .setFamily(family)
                .setSeries(series)
                .setXName(xName)
                .setXUnit(xUnit)
                .setYName(yName)
                .setYUnit(yUnit);
        Arrays.stream(x).forEach(curve::addX);
        return curve.build();
    }

    /** Returns the position of a curve's highest point. */
    public static int peak(Curve curve) {
        return IntStream.range(0, curve.getMeanCount())
                .reduce((a, b) -> curve.getMean(b) > curve.getMean(a) ? b : a)
                .orElse(0);
    }
}
