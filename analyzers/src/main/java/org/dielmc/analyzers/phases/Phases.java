package org.dielmc.analyzers.phases;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The two phases in the mean profile of a centred slab.
 *
 * @param decayLength that of the interface's tails, were its shape a tanh
 */
record Phases(Plateau dense, Plateau dilute, double decayLength) {
    /** A phase must reach this many decay lengths either way from its middle. Centred noise reaches about three. */
    static final double FEWEST_DECAY_LENGTHS = 5;

    private static final double NARROWEST_HALF = 2;

    /** A tanh goes from a quarter to three quarters of its step over 2 ln 3 decay lengths. */
    private static final double QUARTILES = 2.197;

    static Phases of(double[] profile) {
        int planes = profile.length;
        double[] fromMiddle = new double[planes];
        double[] fromEnds = new double[planes];
        Arrays.setAll(fromMiddle, plane -> Math.abs(plane - (planes - 1) / 2.0));
        Arrays.setAll(fromEnds, plane -> planes / 2.0 - fromMiddle[plane]);
        double[] outward = IntStream.range(planes / 2, planes)
                .mapToDouble(plane -> (profile[plane] + profile[planes - 1 - plane]) / 2)
                .toArray();
        double half = fromMiddle[planes / 2] + crossing(outward, 0.5);
        return new Phases(
                new Plateau(fromMiddle, half),
                new Plateau(fromEnds, planes / 2.0 - half),
                Math.max(0.1, (crossing(outward, 0.25) - crossing(outward, 0.75)) / QUARTILES));
    }

    /** Returns where a falling profile first passes a share of its whole step, or 0 if it does not fall. */
    private static double crossing(double[] outward, double share) {
        double level = share * outward[0] + (1 - share) * outward[outward.length - 1];
        for (int i = 1; i < outward.length && level < outward[0]; i++) {
            if (outward[i] <= level) {
                return i - (level - outward[i]) / (outward[i - 1] - outward[i]);
            }
        }
        return 0;
    }

    /** Returns whether both phases are wide enough to have a bulk. */
    boolean haveBulk() {
        return shortfall() <= 1;
    }

    /** Returns the factor by which the narrower phase must grow to have a bulk. */
    double shortfall() {
        return Math.max(NARROWEST_HALF, FEWEST_DECAY_LENGTHS * decayLength)
                / Math.min(dense.halfWidth(), dilute.halfWidth());
    }
}
