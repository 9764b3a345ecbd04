package org.dielmc.analyzers.statistics;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The variance of a correlated series, and that of its mean.
 *
 * <p>Autocovariances are summed by Geyer's initial monotone sequence (Statistical Science 7, 473, 1992): in pairs, for
 * as long as the pairs stay positive, and never letting them rise. Subtracting the sample mean lowers each of the
 * 2W + 1 terms by the variance of the mean, which is added back.
 *
 * @param variance of one value, about the sample mean
 * @param memory the mean lag of the summed autocovariances. For one mode that is its τ. Unlike the integrated time, it
 *     stays near the τ of a slow mode that has a small share of the variance but most of the error.
 * @param degreesOfFreedom of {@code varianceOfMean}: how many windows of summed lags the series holds
 */
record Autocorrelation(double variance, double varianceOfMean, double memory, double degreesOfFreedom) {
    /** Fewer values than this give no error bar. */
    static final int MIN_VALUES = 4;

    static Autocorrelation of(double[] series) {
        return aboutOwnMeans(List.of(series));
    }

    /** For independent series of one process. An offset between them counts as a correlation that never decays. */
    static Autocorrelation aboutCommonMean(List<double[]> copies) {
        return ofDeviations(deviations(copies), 1, lastLag(copies));
    }

    /** As {@link #aboutCommonMean}, for blocks so long that only neighbours are correlated. */
    static Autocorrelation ofLongBlocks(List<double[]> copies) {
        return ofDeviations(deviations(copies), 1, 1);
    }

    /** For independent series of one process, as if they all had the same mean. */
    static Autocorrelation aboutOwnMeans(List<double[]> copies) {
        return ofDeviations(copies.stream().map(Autocorrelation::deviations).toList(), copies.size(), lastLag(copies));
    }

    private static int lastLag(List<double[]> copies) {
        return length(copies) / copies.size() / 3;
    }

    private static Autocorrelation ofDeviations(List<double[]> copies, int means, int lastLag) {
        int length = length(copies);
        return of(length, lastLag, means, lag -> {
            double sum = 0;
            for (double[] deviations : copies) {
                for (int i = lag; i < deviations.length; i++) {
                    sum += deviations[i] * deviations[i - lag];
                }
            }
            return sum / length;
        });
    }

    /** @param autocovariance by lag, about the sample mean and divided by {@code length} */
    static Autocorrelation of(int length, IntToDoubleFunction autocovariance) {
        return of(length, length / 3, 1, autocovariance);
    }

    private static Autocorrelation of(int length, int lastLag, int means, IntToDoubleFunction autocovariance) {
        double variance = autocovariance.applyAsDouble(0);
        double first = autocovariance.applyAsDouble(1);
        double previous = variance + first;
        double sum = variance + 2 * first;
        double moment = 2 * Math.max(0, first);
        int terms = 3;
        for (int lag = 2; lag + 1 <= lastLag; lag += 2) {
            double pair = autocovariance.applyAsDouble(lag) + autocovariance.applyAsDouble(lag + 1);
            if (pair <= 0) {
                break;
            }
            previous = Math.min(previous, pair);
            sum += 2 * previous;
            moment += 2 * previous * (lag + 0.5);
            terms += 4;
        }
        // The floor is the value for independent samples: chance anticorrelation must not shrink an error bar.
        double varianceOfMean = Math.max(sum / (length - means * terms), variance / (length - means));
        double memory = variance == 0 ? 0 : moment / Math.max(sum, variance);
        return new Autocorrelation(variance, varianceOfMean, memory, (double) length / terms);
    }

    /**
     * Returns the variance of the mean, widened for its own uncertainty so that two errors hold 95%. The factor is
     * Student's t over the normal quantile, to first order.
     */
    double widenedVarianceOfMean() {
        double factor = 1 + 1.25 / degreesOfFreedom;
        return varianceOfMean * factor * factor;
    }

    static int length(List<double[]> copies) {
        return copies.stream().mapToInt(copy -> copy.length).sum();
    }

    /** Returns the values less their mean: exact zeros for a constant series. */
    static double[] deviations(double[] series) {
        return deviations(List.of(series)).get(0);
    }

    /** Returns the values less the mean of them all. */
    static List<double[]> deviations(List<double[]> copies) {
        double mean = mean(copies);
        return copies.stream()
                .map(series -> {
                    double[] deviations = new double[series.length];
                    for (int i = 0; i < series.length; i++) {
                        deviations[i] = series[i] - mean;
                    }
                    return deviations;
                })
                .toList();
    }

    static double mean(List<double[]> copies) {
        double mean = 0;
        int count = 0;
        for (double[] series : copies) {
            for (double value : series) {
                mean += (value - mean) / ++count;
            }
        }
        return mean;
    }
}
