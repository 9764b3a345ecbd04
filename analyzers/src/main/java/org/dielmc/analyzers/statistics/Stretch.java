package org.dielmc.analyzers.statistics;

import java.util.Arrays;
import java.util.List;

/**
 * What is left of one copy's series after its equilibration.
 *
 * @param blocks the means of its full blocks
 * @param samples includes those of an unfinished block, as {@code mean} does
 * @param varianceWithinBlocks of the samples about their blocks' means
 * @param settled false if it still holds part of the transient
 * @param uncutMean the mean of the whole series, equilibration included
 * @param thinning how many snapshots each sample was picked from
 * @param scale the unit of its values
 */
record Stretch(
        double[] blocks,
        long blockSize,
        long samples,
        double mean,
        double varianceWithinBlocks,
        double spacingSweeps,
        long cutSweeps,
        boolean settled,
        double uncutMean,
        long thinning,
        Scale scale) {

    /** Returns the stretches with one scale and one size of block. Copies differ in that size only if one is ahead, or missed snapshots. */
    static List<Stretch> aligned(List<Stretch> stretches) {
        long size = stretches.stream().mapToLong(Stretch::blockSize).max().orElse(1);
        Scale scale = stretches.stream().map(Stretch::scale).reduce(Scale.LEAST, Scale::max);
        return stretches.stream()
                .map(each -> each.inUnitsOf(scale).inBlocksOf(size))
                .toList();
    }

    static List<double[]> blocksOf(List<Stretch> stretches) {
        return stretches.stream().map(Stretch::blocks).toList();
    }

    boolean isConstant() {
        return varianceWithinBlocks == 0 && variance(blocks) == 0;
    }

    /** Returns this as a series that kept one snapshot in so many. */
    Stretch thinned(long every) {
        return new Stretch(
                blocks,
                blockSize,
                samples,
                mean,
                varianceWithinBlocks,
                spacingSweeps,
                cutSweeps,
                settled,
                uncutMean,
                every,
                scale);
    }

    private Stretch inUnitsOf(Scale other) {
        Scale step = other.over(scale);
        return new Stretch(
                step.reduce(blocks),
                blockSize,
                samples,
                step.reduce(mean),
                other.squareFrom(scale, varianceWithinBlocks),
                spacingSweeps,
                cutSweeps,
                settled,
                step.reduce(uncutMean),
                thinning,
                other);
    }

    private Stretch inBlocksOf(long size) {
        if (size == blockSize) {
            return this;
        }
        double[] merged = merged(blocks, (int) (size / blockSize));
        double within = varianceWithinBlocks + Math.max(0, variance(blocks) - variance(merged));
        return new Stretch(
                merged, size, samples, mean, within, spacingSweeps, cutSweeps, settled, uncutMean, thinning, scale);
    }

    /** Returns the means of groups of consecutive values. The earliest values are left out if they fill no group. */
    static double[] merged(double[] values, int group) {
        double[] means = new double[values.length / group];
        int skipped = values.length % group;
        for (int i = skipped; i < values.length; i++) {
            int at = (i - skipped) / group;
            means[at] += (values[i] - means[at]) / ((i - skipped) % group + 1);
        }
        return means;
    }

    private static double variance(double[] values) {
        return Arrays.stream(Autocorrelation.deviations(values))
                .map(d -> d * d)
                .average()
                .orElse(0);
    }
}
