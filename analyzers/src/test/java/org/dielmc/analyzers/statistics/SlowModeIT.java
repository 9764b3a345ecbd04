package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** White noise with a fifth of its variance in a mode of τ = 100 samples, which holds 98% of the mean's variance. */
@Execution(ExecutionMode.CONCURRENT)
class SlowModeIT {
    private static final int TRIALS = 3000;

    private final Random random = new Random(1);

    /** The shares of all trials that converged, and that converged two errors off. */
    private record Rates(double converged, double wrong) {}

    private static Rates rates(String when, int trials, Supplier<Estimate> trial) {
        List<Estimate> converged = Stream.generate(trial)
                .limit(trials)
                .filter(TestSeries::isConverged)
                .toList();
        long wrong = converged.stream()
                .filter(each -> Math.abs(each.getMean()) > 2 * each.getError())
                .count();
        System.out.printf(
                Locale.ROOT,
                "A weak slow mode %s: %.1f%% converged, %.1f%% converged and two errors off%n",
                when,
                100.0 * converged.size() / trials,
                100.0 * wrong / trials);
        return new Rates((double) converged.size() / trials, (double) wrong / trials);
    }

    private Rates atLength(int samples, int trials) {
        return rates(
                "at " + samples + " samples",
                trials,
                () -> TestSeries.of(samples, TestSeries.withSlowMode(random, 0.2))
                        .estimate());
    }

    /** A rate is known to 0.005 from this many trials. An exact error bar gives 0.046, and one never passed gives 0. */
    @Test
    void itIsSeldomTwoErrorsOffAtTheFirstPassedCheck() {
        Rates rates = rates(
                "at the first pass",
                TRIALS,
                () -> TestSeries.atFirstPass(TestSeries.withSlowMode(random, 0.2), 100_000));
        assertThat(rates.wrong()).isBetween(0.03, 0.1);
    }

    @Test
    void itIsSeldomConvergedAndWrongAtTwentyTauAndConvergesByAThousand() {
        assertThat(atLength(2000, TRIALS).wrong()).isLessThan(0.02);
        Rates ample = atLength(100_000, 300);
        assertThat(ample.converged()).isGreaterThan(0.9);
        assertThat(ample.wrong()).isLessThan(0.1);
    }

    private Rates startingAlike(int copies, int trials, int firstCheck, int giveUpAt) {
        return rates(
                "in " + copies + " copies that all start 2σ off, from " + firstCheck + " to " + giveUpAt + " samples",
                trials,
                () -> TestSeries.atFirstPass(
                        Stream.generate(this::startingOff).limit(copies).toList(), firstCheck, giveUpAt));
    }

    /** R-hat cannot see a transient that all the copies share. The checks begin at once, and go on until one is passed. */
    @Test
    void copiesThatStartAlikeDoNotPassTooSoon() {
        Rates rates = startingAlike(4, 200, 20, 100_000);
        assertThat(rates.converged()).isGreaterThan(0.9);
        assertThat(rates.wrong()).isLessThan(0.1);
    }

    @Test
    void norDoManyWithinTenTauThoughTheyPassLater() {
        assertThat(startingAlike(16, 200, 20, 1000).wrong()).isLessThan(0.1);
        assertThat(startingAlike(16, 20, 30_000, 30_000).converged()).isGreaterThan(0.7);
    }

    private DoubleSupplier startingOff() {
        double[] slow = {2};
        return () -> {
            slow[0] = 0.99 * slow[0] + Math.sqrt(1 - 0.99 * 0.99) * random.nextGaussian();
            return Math.sqrt(0.8) * random.nextGaussian() + Math.sqrt(0.2) * slow[0];
        };
    }
}
