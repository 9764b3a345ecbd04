package org.dielmc.analyzers.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/** Replaces the values of several series by the normal quantiles of their ranks among them all. */
final class Ranks {
    private Ranks() {}

    /** Equal values share their mean rank, so discrete series lose nothing and constant ones stay constant. */
    static List<double[]> normalised(List<double[]> series) {
        double[] sorted = sorted(series);
        return normalised(series, sorted, Ties.among(sorted));
    }

    private static List<double[]> normalised(List<double[]> series, double[] sorted, Ties ties) {
        double[] quantiles = new double[sorted.length];
        for (int first = 0, end = 0; first < sorted.length; first = end) {
            while (end < sorted.length && !ties.exceeds(sorted[end], sorted[first])) {
                end++;
            }
            double share = ((first + 1 + end) / 2.0 - 0.375) / (sorted.length + 0.25);
            Arrays.fill(quantiles, first, end, Math.sqrt(2) * Erf.erfInv(2 * share - 1));
        }
        return series.stream()
                .map(one -> Arrays.stream(one)
                        .map(value -> quantiles[Arrays.binarySearch(sorted, value)])
                        .toArray())
                .toList();
    }

    /** Ranks the distances from the median, which tell series apart that differ only in width. */
    static List<double[]> folded(List<double[]> series) {
        double[] sorted = sorted(series);
        double median = median(sorted);
        List<double[]> distances = series.stream()
                .map(one -> Arrays.stream(one)
                        .map(value -> Math.abs(value - median))
                        .toArray())
                .toList();
        return normalised(distances, sorted(distances), Ties.among(sorted));
    }

    static double median(List<double[]> series) {
        return median(sorted(series));
    }

    private static double median(double[] sorted) {
        return 0.5 * sorted[(sorted.length - 1) / 2] + 0.5 * sorted[sorted.length / 2];
    }

    private static double[] sorted(List<double[]> series) {
        return series.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
    }
}
