package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;

/** White noise with a fifth of its variance in a mode of τ = 100 samples, which holds 98% of the mean's variance. */
class SlowModeIT {
    private static final int TRIALS = 3000;

    private final Random random = new Random(1);

    private static double convergedAndWrong(String when, Supplier<Estimate> trial) {
        List<Estimate> converged = Stream.generate(trial)
                .limit(TRIALS)
                .filter(TestSeries::isConverged)
                .toList();
        long wrong = converged.stream()
                .filter(each -> Math.abs(each.getMean()) > 2 * each.getError())
                .count();
        System.out.printf(
                Locale.ROOT,
                "A weak slow mode %s: %.1f%% converged, %.1f%% converged and two errors off%n",
                when,
                100.0 * converged.size() / TRIALS,
                100.0 * wrong / TRIALS);
        return (double) wrong / TRIALS;
    }

    /** A rate is known to 0.005 from this many trials. An exact error bar gives 0.046, and one never passed gives 0. */
    @Test
    void itIsSeldomTwoErrorsOffAtTheFirstPassedCheck() {
        assertThat(convergedAndWrong(
                        "at the first pass",
                        () -> TestSeries.atFirstPass(TestSeries.withSlowMode(random, 0.2), 100_000)))
                .isBetween(0.03, 0.1);
    }

    @Test
    void itIsSeldomConvergedAndWrongAtTwentyTau() {
        assertThat(convergedAndWrong(
                        "at 2,000 samples",
                        () -> TestSeries.of(2000, TestSeries.withSlowMode(random, 0.2))
                                .estimate()))
                .isLessThan(0.02);
    }
}
