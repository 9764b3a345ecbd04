package org.dielmc.analyzers.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.dielmc.proto.Convergence;

/** Checks whether a fluctuating series has settled, and is long enough for its error to be trusted. */
final class SeriesChecks {
    /** In fewer blocks than this, noise often looks like a drift. */
    static final int MIN_BLOCKS_FOR_DRIFT = 20;

    /** The chance of a linear trend of four standard errors. A trend less likely than this is a drift. */
    private static final double DRIFT_CHANCE = 6.3e-5;

    /** In a series of fewer samples, a mode of τ = 100 samples too often looks like a constant offset, and is missed. */
    static final int MIN_SAMPLES = 400;

    private static final int PLATEAU_PIECES = 8;

    /** The variance of the mean that the long pieces give may exceed that of the blocks by a factor of samples / this. */
    private static final double PLATEAU_SAMPLES = 450;

    /** A series must be this many times as long as its {@linkplain Autocorrelation#memory memory}. For one mode that gives 50 independent samples. */
    private static final double MIN_MEMORIES = 100;

    /** Each copy must be this many memories long by itself, however many copies there are, so that it has forgotten its start. */
    private static final double MIN_MEMORIES_OF_A_COPY = 25;

    /** Noise alone seldom makes one mode's memory longer than this many times its τ. */
    private static final double PLAIN_MEMORY_RATIO = 1.5;

    /** A series with this many independent blocks passes whatever its memory, which is then only noise in the tail of the autocorrelation. */
    private static final double AMPLY_INDEPENDENT = 400;

    /** The variance must come from at least this many events, and every copy must have seen one. */
    private static final double MIN_EVENTS = 10;

    private SeriesChecks() {}

    /** @param ofBlocks of the copies' blocks about their common mean */
    static Convergence of(List<Stretch> copies, Autocorrelation ofBlocks) {
        List<double[]> blocks = Stretch.blocksOf(copies);
        if (blocks.stream().anyMatch(copy -> copy.length < MIN_BLOCKS_FOR_DRIFT)) {
            return Convergence.CONVERGENCE_TOO_FEW_SAMPLES;
        }
        long unsettled = copies.stream().filter(copy -> !copy.settled()).count();
        if (2 * unsettled >= copies.size() || hasTrend(blocks)) {
            return Convergence.CONVERGENCE_DRIFTING;
        }
        // Copies that start alike share a transient, which only the length of each can outlast.
        long samples = copies.stream()
                .mapToLong(copy -> copy.samples() * copy.thinning())
                .min()
                .orElseThrow();
        boolean enough = samples >= MIN_SAMPLES
                && events(blocks) >= MIN_EVENTS
                && copies.stream().noneMatch(Stretch::isConstant)
                && isResolved(blocks, ofBlocks, samples)
                && wasResolvedEarlier(blocks, samples);
        return enough ? Convergence.CONVERGENCE_CONVERGED : Convergence.CONVERGENCE_TOO_FEW_SAMPLES;
    }

    /** As {@link Series#sweepsToConverge}. The series must also pass {@linkplain #wasResolvedEarlier without its last sixth}. */
    static double sweepsNeeded(double tauSweeps, long measureEvery, int copies) {
        return Math.max((double) MIN_SAMPLES * measureEvery, tauSweeps * memoriesNeeded(copies) / copies * 6 / 5);
    }

    private static double memoriesNeeded(int copies) {
        return Math.max(MIN_MEMORIES, MIN_MEMORIES_OF_A_COPY * copies);
    }

    private static boolean isResolved(List<double[]> blocks, Autocorrelation ofBlocks, long samples) {
        return outlastsItsMemory(blocks, ofBlocks) && reachesPlateau(blocks, ofBlocks, samples);
    }

    /**
     * Repeats the checks without the last sixth of the series, which is how it stood at the previous check of the target errors. Otherwise
     * a run would stop at the first check where τ happens to be underestimated. No record of the checks is needed, so restarts change nothing.
     */
    private static boolean wasResolvedEarlier(List<double[]> blocks, long samples) {
        List<double[]> earlier = blocks.stream()
                .map(copy -> Arrays.copyOf(copy, copy.length - copy.length / 6))
                .toList();
        return isResolved(earlier, Autocorrelation.aboutCommonMean(earlier), samples);
    }

    /**
     * Returns whether the series is long enough for its slowest mode. A memory well beyond the integrated time shows a weak slow mode,
     * whose autocovariances are lost in the noise before they are fully summed. The series must then be longer by the square of that ratio.
     */
    private static boolean outlastsItsMemory(List<double[]> blocks, Autocorrelation ofBlocks) {
        int length = Autocorrelation.length(blocks);
        double memories = memoriesNeeded(blocks.size());
        double independent = ofBlocks.variance() / ofBlocks.varianceOfMean();
        double tau = 0.5 * length / independent;
        double excess = Math.max(1, ofBlocks.memory() / tau / PLAIN_MEMORY_RATIO);
        return independent >= AMPLY_INDEPENDENT * memories / MIN_MEMORIES
                || (independent >= Series.MIN_INDEPENDENT && length >= memories * ofBlocks.memory() * excess * excess);
    }

    /**
     * Cuts the series into a few long pieces, and returns whether their scatter gives no larger an error than the blocks do. The allowed
     * ratio grows with the samples, as that of a hidden slow mode does and that of noise does not. So a long healthy series never fails.
     */
    private static boolean reachesPlateau(List<double[]> blocks, Autocorrelation ofBlocks, long samples) {
        int piecesOfEach = (PLATEAU_PIECES - 1) / blocks.size() + 1;
        List<double[]> pieces = new ArrayList<>();
        for (double[] copy : blocks) {
            for (int piece = 0; piece < piecesOfEach; piece++) {
                pieces.add(Arrays.copyOfRange(
                        copy, piece * copy.length / piecesOfEach, (piece + 1) * copy.length / piecesOfEach));
            }
        }
        double allowance = samples / PLATEAU_SAMPLES;
        return Scatter.between(pieces).varianceOfMean() <= allowance * ofBlocks.varianceOfMean();
    }

    /** Returns (Σd²)² / Σd⁴: the number of equal rare events, or a third of the blocks if they are Gaussian. */
    private static double events(List<double[]> blocks) {
        double squares = 0;
        double fourths = 0;
        for (double[] deviations : Autocorrelation.deviations(blocks)) {
            for (double deviation : deviations) {
                double square = deviation * deviation;
                squares += square;
                fourths += square * square;
            }
        }
        return squares * squares / fourths;
    }

    /**
     * Judges each copy's slope by the noise about the fitted lines: the series' own error would grow with the drift. The
     * slopes add as squares, since copies from unlike starts drift in opposite directions.
     */
    private static boolean hasTrend(List<double[]> blocks) {
        List<double[]> residuals = new ArrayList<>();
        double explained = 0;
        for (double[] copy : blocks) {
            double[] deviations = Autocorrelation.deviations(copy);
            explained += removeLine(deviations);
            residuals.add(deviations);
        }
        double noise = Autocorrelation.aboutOwnMeans(residuals).varianceOfMean() * Autocorrelation.length(blocks);
        double chiSquared = explained / noise;
        return chiSquared > 0
                && (Double.isInfinite(chiSquared)
                        || Gamma.regularizedGammaQ(blocks.size() / 2.0, chiSquared / 2) < DRIFT_CHANCE);
    }

    /** Subtracts the least-squares slope, and returns the sum of squares that went with it. */
    private static double removeLine(double[] deviations) {
        int length = deviations.length;
        double middle = (length - 1) / 2.0;
        double sumOfSquaredTimes = length * ((double) length * length - 1) / 12;
        double slope = 0;
        for (int t = 0; t < length; t++) {
            slope += (t - middle) * deviations[t] / sumOfSquaredTimes;
        }
        for (int t = 0; t < length; t++) {
            deviations[t] -= slope * (t - middle);
        }
        return slope * slope * sumOfSquaredTimes;
    }
}
