package org.dielmc.analyzers.statistics;

import java.util.List;

/** The weighted mean of independent means, and the variance of it that their scatter alone gives: 0 if there is one. */
record Scatter(double mean, double varianceOfMean) {
    /** @param counts the samples in each mean, all positive */
    static Scatter of(double[] means, long[] counts) {
        double mean = 0;
        double squares = 0;
        long total = 0;
        for (int i = 0; i < means.length; i++) {
            total += counts[i];
            double before = means[i] - mean;
            mean += before * ((double) counts[i] / total);
            squares += counts[i] * before * (means[i] - mean);
        }
        return new Scatter(mean, means.length == 1 ? 0 : Math.max(0, squares) / (means.length - 1) / total);
    }

    static Scatter between(List<double[]> series) {
        return of(
                series.stream()
                        .mapToDouble(one -> Autocorrelation.mean(List.of(one)))
                        .toArray(),
                series.stream().mapToLong(one -> one.length).toArray());
    }
}
