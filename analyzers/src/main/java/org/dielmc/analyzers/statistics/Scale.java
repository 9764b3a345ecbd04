package org.dielmc.analyzers.statistics;

import java.util.Arrays;

/**
 * The power of two in whose units a series is squared, so that its variance neither underflows nor overflows. Scaling by
 * a power of two changes no digit. Magnitudes from about 1e-38 to 1e38 have the scale 1.
 */
record Scale(int exponent) {
    static final Scale ONE = new Scale(0);

    /** The scale of a series that holds nothing but zeros. */
    static final Scale LEAST = of(0);

    private static final int STEP = 256;

    static Scale of(double value) {
        return new Scale(STEP * Math.floorDiv(Math.getExponent(value) + STEP / 2, STEP));
    }

    /** Returns the scale of the largest finite magnitude. */
    static Scale ofLargest(double... values) {
        double largest = 0;
        for (double value : values) {
            largest = Double.isFinite(value) ? Math.max(largest, Math.abs(value)) : largest;
        }
        return of(largest);
    }

    Scale max(Scale other) {
        return other.exponent > exponent ? other : this;
    }

    /** Returns a value in units of this scale. */
    double reduce(double value) {
        return exponent == 0 ? value : Math.scalb(value, -exponent);
    }

    double[] reduce(double[] values) {
        return exponent == 0 ? values : Arrays.stream(values).map(this::reduce).toArray();
    }

    /** Undoes {@link #reduce(double)}. */
    double restore(double reduced) {
        return Math.scalb(reduced, exponent);
    }

    /** Returns a square, which is given in units of another scale, in units of this. */
    double squareFrom(Scale other, double square) {
        return other.exponent == exponent ? square : Math.scalb(square, 2 * (other.exponent - exponent));
    }

    /** Returns this scale in units of another. */
    Scale over(Scale other) {
        return new Scale(exponent - other.exponent);
    }
}
