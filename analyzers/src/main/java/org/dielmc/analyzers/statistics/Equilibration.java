package org.dielmc.analyzers.statistics;

import java.util.Arrays;

/**
 * Finds where a series settles, by the marginal standard error rule (White, Simulation 69, 323, 1997): drop the d
 * leading blocks that make the variance of the rest, divided by its length, least.
 *
 * <p>That rule alone would also drop a rare event and the quiet blocks before it. So it may choose only a d that looks
 * like a transient: two thirds of the blocks before it lie on one side of where the series ends up.
 *
 * @param blocks how many leading blocks to leave out: half as many again as d, because a transient's tail outlasts the
 *     point where it sinks into the noise, but at most half of the series
 * @param settled false if d lies beyond the middle, so that what is kept still holds part of the transient
 */
record Equilibration(int blocks, boolean settled) {
    private static final int MIN_BLOCKS = 2 * Autocorrelation.MIN_VALUES;

    static Equilibration of(double[] series) {
        return atLeast(scores(series), series.length);
    }

    /** Finds one cut for all components, each weighed by its own noise in the second half. */
    static Equilibration of(Blocks blocks) {
        int length = blocks.count();
        double[] total = new double[candidates(length)];
        for (int component = 0; length >= MIN_BLOCKS && component < blocks.width(); component++) {
            double[] column = blocks.column(component, 0);
            double[] scores = scores(column);
            double noise = marginalErrors(column)[length / 2];
            for (int d = 0; noise > 0 && d < total.length; d++) {
                total[d] += scores[d] / noise;
            }
        }
        return atLeast(total, length);
    }

    /** The last quarter is never tried as a start: a short tail is often quiet by chance. */
    private static int candidates(int length) {
        return length < MIN_BLOCKS ? 1 : 3 * length / 4;
    }

    /** Returns the marginal error for each cut d. A cut that does not look like the end of a transient scores no better than the last one that does. */
    private static double[] scores(double[] series) {
        double[] scores = marginalErrors(series);
        if (scores.length == 1) {
            return scores;
        }
        double[] tail = Arrays.copyOfRange(series, scores.length, series.length);
        Arrays.sort(tail);
        double end = tail[tail.length / 2];
        Ties ties = Ties.among(tail);
        int above = 0;
        int below = 0;
        int allowed = 0;
        for (int d = 1; d < scores.length; d++) {
            above += ties.exceeds(series[d - 1], end) ? 1 : 0;
            below += ties.exceeds(end, series[d - 1]) ? 1 : 0;
            if (3 * Math.max(above, below) >= 2 * d) {
                allowed = d;
            }
            scores[d] = Math.max(scores[d], scores[allowed]);
        }
        return scores;
    }

    /** Accumulates from the end, so that a huge early value cannot spoil the scores after it. */
    private static double[] marginalErrors(double[] unscaled) {
        Scale late = Scale.ofLargest(Arrays.copyOfRange(unscaled, unscaled.length / 2, unscaled.length));
        double[] series = (late.equals(Scale.LEAST) ? Scale.ofLargest(unscaled) : late).reduce(unscaled);
        double[] scores = new double[candidates(series.length)];
        double mean = 0;
        double scatter = 0;
        for (int d = series.length - 1; d >= 0; d--) {
            double kept = series.length - d;
            double before = series[d] - mean;
            mean += before / kept;
            scatter += before * (series[d] - mean);
            if (d < scores.length) {
                scores[d] = scatter / (kept * kept);
            }
        }
        return scores;
    }

    private static Equilibration atLeast(double[] scores, int length) {
        int best = scores.length - 1;
        for (int d = best - 1; d >= 0; d--) {
            if (scores[d] <= scores[best]) {
                best = d;
            }
        }
        return new Equilibration(Math.min(length / 2, best + (best + 1) / 2), best <= length / 2);
    }
}
