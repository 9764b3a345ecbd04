package org.dielmc.analyzers.phases;

import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The planes of a centred profile that stand for one phase: its middle third. The planes just outside those show how much of the
 * interface's tail reaches in.
 *
 * @param distances of each plane from the phase's middle
 * @param halfWidth from there to the interface
 */
record Plateau(double[] distances, double halfWidth) {
    private static final double MOST_REACHING = 10;

    private double edge() {
        return Math.max(0.5, halfWidth / 3);
    }

    private boolean isWithin(double distance) {
        return distance <= edge();
    }

    long planes() {
        return DoubleStream.of(distances).filter(this::isWithin).count();
    }

    private boolean isBeside(double distance) {
        return distance > edge() && distance <= Math.max(edge() + 1, halfWidth / 2);
    }

    /** Returns the mean on the plateau of one of several profiles that follow each other in an array. */
    double mean(double[] profiles, int which) {
        return mean(plane -> profiles[which * distances.length + plane], this::isWithin);
    }

    /** As {@link #mean}, on the planes just outside it. */
    double meanBeside(double[] profiles, int which) {
        return mean(plane -> profiles[which * distances.length + plane], this::isBeside);
    }

    private double mean(IntToDoubleFunction value, DoublePredicate counts) {
        double sum = 0;
        int planes = 0;
        for (int plane = 0; plane < distances.length; plane++) {
            if (counts.test(distances[plane])) {
                sum += value.applyAsDouble(plane);
                planes++;
            }
        }
        return sum / planes;
    }

    /** Returns the bias on the plateau over the step to the planes beside it, for tails that decay over this length. */
    double reach(double decayLength) {
        IntToDoubleFunction tails = plane -> StrictMath.exp((distances[plane] - halfWidth) / decayLength)
                + StrictMath.exp((-distances[plane] - halfWidth) / decayLength);
        double within = mean(tails, this::isWithin);
        double step = mean(tails, this::isBeside) - within;
        return within == 0 ? 0 : step * MOST_REACHING > within ? within / step : MOST_REACHING;
    }
}
