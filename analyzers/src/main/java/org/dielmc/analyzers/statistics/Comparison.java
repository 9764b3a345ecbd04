package org.dielmc.analyzers.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;

/**
 * Compares independent copies by the rank-normalised split R̂, and its folded variant (Vehtari, Gelman, Simpson,
 * Carpenter and Bürkner, Bayesian Analysis 16, 667, 2021).
 *
 * <p>It is given block means. Those have less noise than single samples, so an offset raises R̂ more, and R̂ of a long
 * run stays as sharp a test as its error bar is. Short series give a large R̂ by chance, so copies are said to disagree
 * only if they also differ by more than their own autocorrelation explains.
 *
 * @param rHat the larger of the two
 * @param apart empty unless the copies disagree: those that differ from the majority, or all if there is none
 */
record Comparison(double rHat, List<Integer> apart) {
    /** Stands for infinity, which JSON cannot hold: each copy is constant, at a different value. */
    private static final double MAX_R_HAT = 100;

    private static final double AGREE_R_HAT = 1.05;
    private static final double DISAGREE_R_HAT = 1.01;

    /** The chance that one test calls equal copies different. With 50 observables, about one run in a hundred has a false alarm. */
    private static final double FALSE_ALARM = 1e-4;

    /** A series that never decorrelates still seems to have up to about this many degrees of freedom, however long it is. They are not counted. */
    private static final double WINDOWS_OF_A_RANDOM_WALK = 4;

    /** The least degrees of freedom for the F test. Copies that are too short for an error then disagree if they lie some 25 apparent errors apart. */
    private static final double MIN_FREEDOM = 3;

    /** A copy that lies this many of its own errors from the median stands apart. */
    private static final double APART_Z = 3;

    /** @param copies at least two, each of at least four values */
    static Comparison of(List<double[]> copies) {
        List<double[]> bulk = Ranks.normalised(copies);
        List<double[]> folded = Ranks.folded(copies);
        double rHat = Math.max(splitRHat(bulk), splitRHat(folded));
        if (rHat <= DISAGREE_R_HAT) {
            // Rare events leave most blocks equal, and so hardly raise R̂, even if they all fall in one copy.
            return new Comparison(rHat, apart(copies, FALSE_ALARM / 10));
        }
        // Ranks cannot tell a wide gap from a narrow one, so the values themselves are tested too.
        return new Comparison(
                rHat,
                Stream.of(copies, bulk, folded)
                        .map(series -> apart(series, FALSE_ALARM))
                        .filter(apart -> !apart.isEmpty())
                        .findFirst()
                        .orElse(List.of()));
    }

    /** Returns whether the copies agree. Short copies may neither agree nor be shown to disagree. */
    boolean agree() {
        return apart.isEmpty() && rHat <= AGREE_R_HAT;
    }

    /** Returns the split R̂. The copies' lengths differ with their cuts, so two halves of equal length are taken from the end of each. */
    private static double splitRHat(List<double[]> copies) {
        int half = copies.stream().mapToInt(copy -> copy.length).min().orElseThrow() / 2;
        List<double[]> halves = new ArrayList<>();
        for (double[] copy : copies) {
            halves.add(Arrays.copyOfRange(copy, copy.length - 2 * half, copy.length - half));
            halves.add(Arrays.copyOfRange(copy, copy.length - half, copy.length));
        }
        double between = Scatter.between(halves).varianceOfMean() * halves.size();
        double within = halves.stream()
                        .flatMapToDouble(one -> Arrays.stream(Autocorrelation.deviations(one)))
                        .map(deviation -> deviation * deviation)
                        .sum()
                / (halves.size() * (half - 1));
        return between + within == 0 ? 1 : Math.min(MAX_R_HAT, Math.sqrt((half - 1.0) / half + between / within));
    }

    private static List<Integer> apart(List<double[]> copies, double falseAlarm) {
        if (copies.stream().anyMatch(copy -> copy.length < SeriesChecks.MIN_BLOCKS_FOR_DRIFT)) {
            return List.of();
        }
        Autocorrelation within = Autocorrelation.aboutOwnMeans(copies);
        double ratio = Scatter.between(copies).varianceOfMean() / within.varianceOfMean();
        // A copy of few windows hides its slowest variation in its own mean, so its first windows do not count.
        double freedom = Math.max(MIN_FREEDOM, within.degreesOfFreedom() - WINDOWS_OF_A_RANDOM_WALK * copies.size());
        if (!(chanceOfF(ratio, copies.size() - 1, freedom) < falseAlarm)) {
            return List.of();
        }
        double[] means = copies.stream()
                .mapToDouble(copy -> Autocorrelation.mean(List.of(copy)))
                .toArray();
        double median = Ranks.median(List.of(means));
        double error = Math.sqrt(within.varianceOfMean() * copies.size());
        double[] distances =
                Arrays.stream(means).map(mean -> Math.abs(mean - median)).toArray();
        double limit = Math.min(APART_Z * error, Arrays.stream(distances).max().orElseThrow() / 2);
        List<Integer> all = IntStream.range(0, means.length).boxed().toList();
        List<Integer> apart =
                all.stream().filter(copy -> distances[copy] > limit).toList();
        return apart.isEmpty() || 2 * apart.size() >= all.size() ? all : apart;
    }

    /** Returns the chance that Fisher's F exceeds this ratio. */
    private static double chanceOfF(double ratio, double numerator, double denominator) {
        return Beta.regularizedBeta(denominator / (denominator + numerator * ratio), denominator / 2, numerator / 2);
    }
}
