package org.dielmc.analyzers.statistics;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Trace;

/**
 * One observable's time series, in at most 1,024 blocks however long it grows. It gives the mean after equilibration,
 * an error that allows for autocorrelation, and a verdict on convergence.
 */
public final class Series {
    /** A converged series has this many independent block means. Its error is then known to about 25%. */
    public static final int MIN_INDEPENDENT = 50;

    private static final int CAPACITY = 1024;
    private static final int MAX_TRACE_POINTS = 256;

    private final Blocks blocks;

    public Series() {
        this(new Blocks(1, CAPACITY));
    }

    Series(Blocks blocks) {
        this.blocks = blocks;
    }

    /**
     * Adds the measurement made at this time.
     *
     * @throws IllegalArgumentException if the value is NaN or infinite
     */
    public void add(long sweeps, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a measurement at sweep " + sweeps + " is " + value);
        }
        blocks.add(sweeps, new double[] {value});
    }

    /** Returns the estimate. It has no mean without samples, and no error with fewer than four. */
    public Estimate estimate() {
        return estimateAfter(0);
    }

    /** Returns the estimate with at least the samples up to this time left out, unless that is over half of them. */
    public Estimate estimateAfter(long sweeps) {
        return Pool.estimate(List.of(after(sweeps, true)), 0);
    }

    public long samples() {
        return blocks.samplesFrom(0);
    }

    /** Returns one series of vectors, from series that were measured at the same times. */
    public static VectorSeries joined(List<Series> components) {
        List<Iterator<double[]>> rows =
                components.stream().map(each -> each.blocks.rows().iterator()).toList();
        return new VectorSeries(components
                .get(0)
                .blocks
                .map(first -> rows.stream().mapToDouble(own -> own.next()[0]).toArray()));
    }

    /** Returns about how many sweeps each copy needs after its cut, for a series with a single mode to converge. */
    public static double sweepsToConverge(double tauSweeps, long measureEvery, int copies) {
        return SeriesChecks.sweepsNeeded(tauSweeps, measureEvery, copies);
    }

    /** Returns the time up to which this series by itself shows a transient. */
    public long equilibrationSweeps() {
        return blocks.sweepsBefore(Equilibration.of(blocks.column(0, 0)).blocks());
    }

    /** Returns the time up to which the copies' average shows a transient, or 0 for a single copy. */
    public static long sharedEquilibrationSweeps(List<Series> copies) {
        return copies.get(0).blocks.sweepsBefore(shared(copies).blocks());
    }

    /**
     * Finds the transient of the copies' average, which has less noise than any one copy and so shows more of a transient that they share.
     * A copy whose blocks have another size than the first's is left out.
     */
    private static Equilibration shared(List<Series> copies) {
        List<Series> alike = copies.stream()
                .filter(copy -> copy.blocks.blockSize() == copies.get(0).blocks.blockSize())
                .toList();
        if (alike.size() == 1) {
            return new Equilibration(0, true);
        }
        double[] sum = new double
                [alike.stream().mapToInt(copy -> copy.blocks.count()).min().orElseThrow()];
        for (Series copy : alike) {
            double[] column = copy.blocks.column(0, 0);
            Arrays.setAll(sum, block -> sum[block] + column[block]);
        }
        return Equilibration.of(sum);
    }

    /** Returns what is left of each copy after its own transient, the shared one, and the time given for it. */
    static List<Stretch> after(List<Series> copies, IntToLongFunction sweepsOfCopy) {
        Equilibration shared = shared(copies);
        long sharedSweeps = copies.get(0).blocks.sweepsBefore(shared.blocks());
        return IntStream.range(0, copies.size())
                .mapToObj(copy -> copies.get(copy)
                        .after(Math.max(sharedSweeps, sweepsOfCopy.applyAsLong(copy)), shared.settled()))
                .toList();
    }

    private Stretch after(long sweeps, boolean othersSettled) {
        Equilibration own = Equilibration.of(blocks.column(0, 0));
        return from(Math.max(own.blocks(), blocks.covering(sweeps)), own.settled() && othersSettled);
    }

    /** Returns all of a series whose equilibration has been left out already. */
    Stretch whole() {
        return from(0, true);
    }

    private Stretch from(int cut, boolean settled) {
        long samples = blocks.samplesFrom(cut);
        if (samples == 0) {
            return new Stretch(new double[0], 1, 0, 0, 0, 0, 0, true, 0, 1, Scale.LEAST);
        }
        Scale scale = blocks.scaleFrom(cut);
        return new Stretch(
                scale.reduce(blocks.column(0, cut)),
                blocks.blockSize(),
                samples,
                scale.reduce(blocks.meanFrom(cut)[0]),
                blocks.varianceWithinBlocks(cut, scale),
                blocks.spacingSweeps(),
                blocks.sweepsBefore(cut),
                settled,
                scale.reduce(blocks.meanFrom(0)[0]),
                1,
                scale);
    }

    /** Averages the traces that have the first one's times. Another differs only while it is a snapshot behind, or missed some. */
    public static Trace average(List<Trace> traces) {
        List<Trace> alike = traces.stream()
                .filter(trace -> trace.getSweepsList().equals(traces.get(0).getSweepsList()))
                .toList();
        Trace.Builder average = traces.get(0).toBuilder();
        for (int i = 0; i < average.getValuesCount(); i++) {
            double sum = 0;
            for (Trace trace : alike) {
                sum += trace.getValues(i);
            }
            average.setValues(i, sum / alike.size());
        }
        return average.build();
    }

    /** Returns the whole series as at most 256 means, each at the time of its last sample. */
    public Trace trace() {
        Trace.Builder trace = Trace.newBuilder();
        int group = (blocks.count() - 1) / MAX_TRACE_POINTS + 1;
        for (int start = 0; start < blocks.count(); start += group) {
            int end = Math.min(start + group, blocks.count());
            double mean = 0;
            for (int b = start; b < end; b++) {
                mean += blocks.row(b)[0] / (end - start);
            }
            trace.addSweeps((double) blocks.sweepsBefore(end)).addValues(mean);
        }
        return trace.build();
    }

    public void save(DataOutput out) throws IOException {
        blocks.save(out);
    }

    public static Series read(DataInput in) throws IOException {
        return new Series(Blocks.read(in));
    }
}
