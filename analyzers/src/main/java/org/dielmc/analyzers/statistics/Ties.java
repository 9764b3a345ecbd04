package org.dielmc.analyzers.statistics;

import java.util.Arrays;

/**
 * Tells which values of a series differ by rounding alone. Block means of a discrete series are often equal, but for their last
 * digits, and those digits depend on the unit and on the order of the samples.
 *
 * @param magnitude the size of the numbers that the values were computed from
 */
record Ties(double magnitude) {
    private static final double ROUNDING = 1e-12;

    /** A few outliers must not tie all the rest, so the magnitude is that of the ninth decile. */
    static Ties among(double[] values) {
        double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
        return new Ties(sizes.length == 0 ? 0 : sizes[9 * sizes.length / 10]);
    }

    boolean exceeds(double value, double other) {
        return value - other > ROUNDING * Math.max(magnitude, Math.abs(other));
    }
}
