package org.dielmc.analyzers.statistics;

/**
 * Tells which values of a series differ by rounding alone. Block means of a discrete series are often equal, but for their last
 * digits, and those digits depend on the unit and on the order of the samples.
 *
 * @param magnitude the size of the numbers that the values were computed from
 */
record Ties(double magnitude) {
    private static final double ROUNDING = 1e-12;

    /** Takes the magnitude from the first or the last decile. That of a few large outliers would make all the other values count as equal. */
    static Ties among(double[] sorted) {
        int decile = sorted.length / 10;
        return new Ties(Math.max(-sorted[decile], sorted[sorted.length - 1 - decile]));
    }

    boolean exceeds(double value, double other) {
        return value - other > ROUNDING * Math.max(magnitude, Math.abs(other));
    }
}
