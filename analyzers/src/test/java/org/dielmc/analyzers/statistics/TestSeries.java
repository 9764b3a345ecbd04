package org.dielmc.analyzers.statistics;

import static org.dielmc.proto.Convergence.CONVERGENCE_CONVERGED;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.dielmc.proto.Estimate;

/** Makes series, and checks them as a run with a target error does. */
final class TestSeries {
    private TestSeries() {}

    static Series of(int length, DoubleSupplier values) {
        Series series = new Series();
        for (int t = 1; t <= length; t++) {
            series.add(t, values.getAsDouble());
        }
        return series;
    }

    /** Returns white noise plus a mode of τ = 100 that has this share of the unit variance. */
    static DoubleSupplier withSlowMode(Random random, double share) {
        Ar1 slow = new Ar1(random, 0.99);
        return () -> Math.sqrt(1 - share) * random.nextGaussian() + Math.sqrt(share) * slow.next();
    }

    /** Checks at 200 samples, and then each time the series is a fifth longer. */
    static Estimate atFirstPass(DoubleSupplier values, int giveUpAt) {
        return atFirstPass(List.of(values), 200, giveUpAt);
    }

    static Estimate atFirstPass(List<DoubleSupplier> copies, int firstCheck, int giveUpAt) {
        List<Series> series = Stream.generate(Series::new).limit(copies.size()).toList();
        for (int t = 1, check = firstCheck; ; t++) {
            for (int copy = 0; copy < copies.size(); copy++) {
                series.get(copy).add(t, copies.get(copy).getAsDouble());
            }
            if (t == check) {
                Estimate estimate = Pool.of(series);
                if (isConverged(estimate) || t >= giveUpAt) {
                    return estimate;
                }
                check += check / 5;
            }
        }
    }

    static boolean isConverged(Estimate estimate) {
        return estimate.getConvergence() == CONVERGENCE_CONVERGED;
    }
}
