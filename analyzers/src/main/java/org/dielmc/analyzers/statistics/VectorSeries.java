package org.dielmc.analyzers.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The time series of a curve or a field, in bounded memory. All components share one equilibration cut, so that sum
 * rules hold in the means.
 */
public final class VectorSeries {
    /** An error is NaN until there are enough samples to tell. */
    public record Means(double[] mean, double[] error, long samples) {
        /** Pools independent copies by their samples. No error is less than the scatter between the copies gives. */
        public static Means pool(List<Means> copies) {
            if (copies.size() == 1) {
                return copies.get(0);
            }
            long[] samples = copies.stream().mapToLong(Means::samples).toArray();
            long total = Arrays.stream(samples).sum();
            double[] mean = new double[copies.get(0).mean.length];
            double[] error = new double[mean.length];
            double[] own = new double[copies.size()];
            double[] parts = new double[copies.size()];
            for (int i = 0; i < mean.length; i++) {
                for (int copy = 0; copy < own.length; copy++) {
                    own[copy] = copies.get(copy).mean[i];
                    parts[copy] = copies.get(copy).error[i] * samples[copy] / total;
                }
                Scale scale = Scale.ofLargest(own).max(Scale.ofLargest(parts));
                double within = 0;
                for (double part : scale.reduce(parts)) {
                    within += part * part;
                }
                Scatter between = Scatter.of(scale.reduce(own), samples);
                mean[i] = scale.restore(between.mean());
                error[i] = scale.restore(Math.sqrt(Math.max(within, between.varianceOfMean())));
            }
            return new Means(mean, error, total);
        }
    }

    final Blocks blocks;

    /** @param capacity an even number: the series is kept as between half this many blocks and this many */
    public VectorSeries(int width, int capacity) {
        this(new Blocks(width, capacity));
    }

    VectorSeries(Blocks blocks) {
        this.blocks = blocks;
    }

    public void add(long sweeps, double[] values) {
        blocks.add(sweeps, values);
    }

    /** Returns the time up to which this series by itself shows a transient. */
    public long equilibrationSweeps() {
        return blocks.sweepsBefore(Equilibration.of(blocks).blocks());
    }

    /** Returns the means after a time, each with an error from its own autocorrelation. It needs one sample. */
    public Means meansAfter(long sweeps) {
        int cut = blocks.covering(sweeps);
        double[] error = unknownErrors();
        for (int i = 0; hasErrors(cut) && i < error.length; i++) {
            double[] column = blocks.column(i, cut);
            Scale scale = Scale.ofLargest(column);
            error[i] = scale.restore(Math.sqrt(
                    Autocorrelation.of(scale.reduce(column)).varianceOfMean() * blocks.shareInFullBlocks(cut)));
        }
        return new Means(blocks.meanFrom(cut), error, blocks.samplesFrom(cut));
    }

    /**
     * Returns the means after a time, for many alike components kept in few blocks. Each error comes from the scatter of
     * its own blocks. The correlation left between blocks is averaged over the components, since one alone cannot tell it.
     */
    public Means pooledMeansAfter(long sweeps) {
        int cut = blocks.covering(sweeps);
        double[] mean = blocks.meanFrom(cut);
        if (!hasErrors(cut)) {
            return new Means(mean, unknownErrors(), blocks.samplesFrom(cut));
        }
        double[] variance = autocovariances(mean, cut, 0);
        double factor = Autocorrelation.of(
                        blocks.count() - cut,
                        lag -> lag == 0 ? 1 : meanRatio(autocovariances(mean, cut, lag), variance))
                .varianceOfMean();
        double[] error = new double[mean.length];
        Arrays.setAll(error, i -> Math.sqrt(variance[i] * factor * blocks.shareInFullBlocks(cut)));
        return new Means(mean, error, blocks.samplesFrom(cut));
    }

    private double[] autocovariances(double[] mean, int cut, int lag) {
        double[] sums = new double[mean.length];
        double share = 1.0 / (blocks.count() - cut);
        for (int b = cut + lag; b < blocks.count(); b++) {
            double[] later = blocks.row(b);
            double[] earlier = blocks.row(b - lag);
            for (int i = 0; i < sums.length; i++) {
                sums[i] += (later[i] - mean[i]) * (earlier[i] - mean[i]) * share;
            }
        }
        return sums;
    }

    private static double meanRatio(double[] numerators, double[] denominators) {
        double sum = 0;
        int counted = 0;
        for (int i = 0; i < numerators.length; i++) {
            if (denominators[i] > 0) {
                sum += numerators[i] / denominators[i];
                counted++;
            }
        }
        return sum / Math.max(1, counted);
    }

    private boolean hasErrors(int cut) {
        return blocks.count() - cut >= Autocorrelation.MIN_VALUES;
    }

    private double[] unknownErrors() {
        double[] error = new double[blocks.width()];
        Arrays.fill(error, Double.NaN);
        return error;
    }

    public void save(DataOutput out) throws IOException {
        blocks.save(out);
    }

    public static VectorSeries read(DataInput in) throws IOException {
        return new VectorSeries(Blocks.read(in));
    }
}
