package org.dielmc.analyzers.statistics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.Trace;

/** One estimate from the series that independent copies give for an observable. A single series is a pool of one. */
public final class Pool {
    /** A series that varies by less than this share of its mean shows only rounding, and is constant. */
    private static final double ROUNDING = 1e-10;

    /** Fewer blocks than this give too noisy an error. */
    private static final int MIN_COARSE_BLOCKS = 16;

    /** A series has come to rest once it has been constant for this many times as long as it took to get there. */
    private static final int CUTS_TO_REST = 10;

    /** If no event was seen, the true count is below three with 95% confidence. That is two errors. */
    private static final double UNSEEN_EVENTS_PER_ERROR = 1.5;

    private final List<Stretch> copies;
    private final List<double[]> blocks;
    private final long samples;
    private final Scatter between;
    private final Scale scale;

    /** @param stretches at least one, and none empty */
    private Pool(List<Stretch> stretches) {
        copies = Stretch.aligned(stretches);
        blocks = Stretch.blocksOf(copies);
        scale = copies.get(0).scale();
        samples = copies.stream().mapToLong(Stretch::samples).sum();
        between = Scatter.of(
                copies.stream().mapToDouble(Stretch::mean).toArray(),
                copies.stream().mapToLong(Stretch::samples).toArray());
    }

    /** Returns the pooled estimate. Each copy has its own equilibration cut, no earlier than that of their average. */
    public static Estimate of(List<Series> copies) {
        return ofThinned(copies, 1);
    }

    /** As {@link #of}, for series that kept one snapshot in every {@code thinning}. */
    public static Estimate ofThinned(List<Series> copies, long thinning) {
        return estimate(
                Series.after(copies, copy -> 0).stream()
                        .map(stretch -> stretch.thinned(thinning))
                        .toList(),
                0);
    }

    /**
     * Returns the pooled estimate of an observable, given that of the rung's energy from the same copies. An observable's own noise can hide
     * a drift or a slow mode that the energy shows. So any that fluctuates takes the energy's cut, τ and verdict as bounds on its own.
     */
    public static Estimate alongside(Estimate energy, List<Series> copies) {
        List<Stretch> stretches = Series.after(copies, copy -> cutSweeps(energy, copy)).stream()
                .map(stretch -> stretch.thinned(thinning(stretch, energy)))
                .toList();
        Estimate estimate = estimate(stretches, energy.getTauSweeps());
        if (stretches.stream().allMatch(Stretch::isConstant)) {
            // The energy's cut may have taken all of its rare events.
            estimate = noBetterThan(of(copies).getConvergence(), estimate);
        }
        return fluctuates(estimate) ? noBetterThan(energy.getConvergence(), estimate) : estimate;
    }

    /** Returns how many snapshots lie between the samples of a series. The energy is in every snapshot, but the field, for one, is only in some. */
    private static long thinning(Stretch stretch, Estimate energy) {
        double everySweeps = 2 * energy.getTauSweeps() * energy.getEffectiveSamples() / (double) energy.getSamples();
        return everySweeps > 0 ? Math.max(1, Math.round(stretch.spacingSweeps() / everySweeps)) : 1;
    }

    /** Returns the time up to which one of the copies in an estimate was left out. */
    public static long cutSweeps(Estimate estimate, int copy) {
        return (estimate.getCopiesCount() == 0 ? estimate : estimate.getCopies(copy)).getEquilibrationSweeps();
    }

    /** As {@link Verdict#limit}, for an estimate that is built. */
    public static Estimate noBetterThan(Convergence verdict, Estimate estimate) {
        return Verdict.limit(estimate.toBuilder(), verdict).build();
    }

    /**
     * Allows for rare events that each add {@code step} to one sample, and that have hardly been seen. The error is widened to cover them,
     * and the estimate does not converge.
     */
    public static Estimate withUnseenEvents(Estimate estimate, double step) {
        if (step == 0 || !estimate.hasError()) {
            return estimate;
        }
        double error = Math.max(estimate.getError(), UNSEEN_EVENTS_PER_ERROR * step / (double) estimate.getSamples());
        return noBetterThan(
                Convergence.CONVERGENCE_TOO_FEW_SAMPLES,
                estimate.toBuilder().setError(error).build());
    }

    /** Returns the estimate and the traces of an observable's series in each copy, {@linkplain #alongside beside} the energy. */
    public static Observable.Builder observable(Estimate energy, List<Series> copies) {
        List<Trace> traces = copies.stream().map(Series::trace).toList();
        return Observable.newBuilder()
                .setEstimate(alongside(energy, copies))
                .setTrace(Series.average(traces))
                .addAllCopyTraces(traces.size() == 1 ? List.of() : traces);
    }

    /** Returns whether a series varies by more than rounding. */
    public static boolean fluctuates(Estimate estimate) {
        return estimate.getError()
                > ROUNDING / Math.sqrt((double) estimate.getSamples()) * Math.abs(estimate.getMean());
    }

    /** @param slowSweeps the τ of a mode that the series may share, or 0 */
    static Estimate estimate(List<Stretch> copies, double slowSweeps) {
        List<Stretch> present =
                copies.stream().filter(copy -> copy.samples() > 0).toList();
        Estimate.Builder estimate = Estimate.newBuilder();
        if (copies.size() > 1) {
            copies.forEach(copy -> estimate.addCopies(estimate(List.of(copy), slowSweeps)));
        }
        if (!present.isEmpty()) {
            new Pool(present).describe(estimate, slowSweeps);
        }
        if (present.size() < copies.size() || !estimate.hasError()) {
            Verdict.limit(estimate, Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
        }
        return estimate.build();
    }

    private void describe(Estimate.Builder estimate, double slowSweeps) {
        estimate.setMean(scale.restore(between.mean()))
                .setSamples(samples)
                .setEquilibrationSweeps(
                        copies.stream().mapToLong(Stretch::cutSweeps).max().orElseThrow());
        if (blocks.stream().anyMatch(copy -> copy.length < Autocorrelation.MIN_VALUES)) {
            return;
        }
        Autocorrelation ofBlocks = Autocorrelation.aboutCommonMean(blocks);
        double variance = ofBlocks.variance() + average(Stretch::varianceWithinBlocks);
        Autocorrelation widest =
                orCoarser(ofBlocks, Math.max(slowSweeps / blockSweeps(), ownSlowMode(ofBlocks, variance)));
        double inFullBlocks =
                (double) Autocorrelation.length(blocks) * copies.get(0).blockSize() / samples;
        double floor = Math.max(variance / samples, between.varianceOfMean());
        double varianceOfMean = Math.max(widest.varianceOfMean() * inFullBlocks, floor);
        if (!Double.isFinite(varianceOfMean)) {
            return;
        }
        double effective = varianceOfMean == 0 ? samples : variance / varianceOfMean;
        estimate.setError(scale.restore(Math.sqrt(Math.max(widest.widenedVarianceOfMean() * inFullBlocks, floor))))
                .setEffectiveSamples(effective)
                .setTauSweeps(0.5 * average(Stretch::spacingSweeps) * samples / effective);
        if (isRounding(Math.sqrt(variance))) {
            judgeConstant(estimate);
        } else {
            Verdict.limit(estimate, SeriesChecks.of(copies, ofBlocks));
            compare(estimate);
        }
    }

    /** Returns the τ, in blocks, of a mode that is much slower than the series as a whole, or 0 if none shows. */
    private double ownSlowMode(Autocorrelation ofBlocks, double varianceOfSamples) {
        double tau = 0.5 * Autocorrelation.length(blocks) * ofBlocks.varianceOfMean() / varianceOfSamples;
        return ofBlocks.memory() > 2 * tau ? ofBlocks.memory() : 0;
    }

    /**
     * Returns the autocorrelation of blocks that are twice a slow mode's τ long, if that gives a larger error. A slow mode with a small share
     * of the variance is lost in the noise of single lags, but shows in such blocks.
     */
    private Autocorrelation orCoarser(Autocorrelation ofBlocks, double slowBlocks) {
        int shortest = blocks.stream().mapToInt(copy -> copy.length).min().orElseThrow();
        int most = Math.min(shortest / Autocorrelation.MIN_VALUES, Autocorrelation.length(blocks) / MIN_COARSE_BLOCKS);
        int group = (int) Math.min(most, 2 * slowBlocks);
        if (group < 2) {
            return ofBlocks;
        }
        Autocorrelation coarse = Autocorrelation.ofLongBlocks(
                blocks.stream().map(copy -> Stretch.merged(copy, group)).toList());
        return coarse.varianceOfMean() > ofBlocks.varianceOfMean() ? coarse : ofBlocks;
    }

    /**
     * Judges a series that is constant after its cut. If it varied before the cut, the cause may be a rare event, so the change that the cut
     * made in the mean becomes the error.
     */
    private void judgeConstant(Estimate.Builder estimate) {
        double leftOut = average(copy -> Math.abs(copy.uncutMean() - copy.mean()));
        boolean varied = !isRounding(leftOut);
        if (varied) {
            estimate.setError(scale.restore(leftOut));
        }
        boolean known = copies.stream()
                .allMatch(copy -> copy.blocks().length >= Series.MIN_INDEPENDENT && (!varied || isAtRest(copy)));
        Verdict.limit(estimate, known ? Convergence.CONVERGENCE_CONVERGED : Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
        if (copies.size() > 1) {
            estimate.setRHat(1);
        }
    }

    private static boolean isAtRest(Stretch copy) {
        return copy.samples() * copy.thinning() >= SeriesChecks.MIN_SAMPLES
                && copy.samples() * copy.spacingSweeps() >= CUTS_TO_REST * (double) copy.cutSweeps();
    }

    private void compare(Estimate.Builder estimate) {
        if (copies.size() == 1) {
            return;
        }
        Comparison comparison = Comparison.of(blocks);
        estimate.setRHat(comparison.rHat());
        if (!comparison.apart().isEmpty()) {
            Verdict.limit(estimate, Convergence.CONVERGENCE_COPIES_DISAGREE);
            List<Estimate.Builder> present = estimate.getCopiesBuilderList().stream()
                    .filter(Estimate.Builder::hasMean)
                    .toList();
            comparison.apart().forEach(copy -> present.get(copy).setStandsApart(true));
        } else if (!comparison.agree()) {
            Verdict.limit(estimate, Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
        }
    }

    private double blockSweeps() {
        return average(Stretch::spacingSweeps) * copies.get(0).blockSize();
    }

    private boolean isRounding(double deviation) {
        return deviation <= ROUNDING * Math.abs(between.mean());
    }

    private double average(ToDoubleFunction<Stretch> value) {
        return copies.stream()
                .mapToDouble(copy -> value.applyAsDouble(copy) * ((double) copy.samples() / samples))
                .sum();
    }
}
