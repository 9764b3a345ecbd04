package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Series that look converged before they are: those with a weak slow mode, and those of rare events. */
class HardSeriesTest {
    private final Random random = new Random(1);

    private static List<Estimate> trials(int count, Supplier<Estimate> trial) {
        return Stream.generate(trial).limit(count).toList();
    }

    /** About 3% pass by then, so more than 18 of 300 has a chance of 0.002. */
    @Test
    void aWeakSlowModeSeldomPassesAnyCheckWithinTwentyOfItsTau() {
        assertThat(trials(300, () -> TestSeries.atFirstPass(TestSeries.withSlowMode(random, 0.2), 2000)))
                .filteredOn(TestSeries::isConverged)
                .hasSizeLessThanOrEqualTo(18);
    }

    /** Each bound is the later of 400 samples and 100 τ, and two checks more. */
    @ParameterizedTest
    @CsvSource({"0, 600", "0.9, 1500"})
    void aPlainSeriesPassesSoonAfterItIsLongEnough(double phi, long bound) {
        List<Long> lengths = trials(101, () -> TestSeries.atFirstPass(new Ar1(random, phi)::next, 10_000)).stream()
                .map(each -> each.getSamples() + each.getEquilibrationSweeps())
                .sorted()
                .toList();
        assertThat(lengths.get(50)).isBetween(400L, bound);
    }

    @Test
    void nothingConvergesBeforeTheEnergyAndItsSlowModeWidensTheError() {
        Estimate tooShort = TestSeries.of(2000, new Ar1(random, 0.99)::next).estimate();
        Series white = TestSeries.of(2000, random::nextGaussian);
        assertThat(white.estimate()).matches(TestSeries::isConverged);
        assertThat(Pool.alongside(tooShort, List.of(white))).matches(each -> !TestSeries.isConverged(each));

        // A mode with 1% of the variance triples that of the mean.
        Estimate slow = Estimate.newBuilder().setTauSweeps(100).build();
        double variance = trials(
                        200,
                        () -> Pool.alongside(slow, List.of(TestSeries.of(8000, TestSeries.withSlowMode(random, 0.01)))))
                .stream()
                .mapToDouble(each -> each.getError() * each.getError())
                .average()
                .orElseThrow();
        assertThat(8000 * variance).isCloseTo(0.99 + 0.01 * Ar1.inefficiency(0.99), withinPercentage(20));
    }

    /** 1,500 trials hold 6,000 events, so their mean is good to 1.3%. */
    @Test
    void rareEventsAreNotCutAndAFewDoNotConverge() {
        List<Estimate> estimates = trials(
                1500,
                () -> TestSeries.of(2000, () -> random.nextDouble() < 0.002 ? 1 : 0)
                        .estimate());
        assertThat(estimates.stream().mapToDouble(Estimate::getMean).average().orElseThrow())
                .isCloseTo(0.002, withinPercentage(4.5));
        assertThat(estimates)
                .filteredOn(TestSeries::isConverged)
                .allMatch(each ->
                        each.getMean() * each.getSamples() > 9 || (each.getMean() == 0 && each.getSamples() == 2000));
    }

    @Test
    void aSeriesThatComesToRestKeepsAnErrorAndConvergesOnlyLongAfter() {
        Estimate early = restingAfter(1);
        assertThat(early.getError()).isCloseTo(1 / 2000.0, withinPercentage(1));
        assertThat(early).matches(TestSeries::isConverged);
        assertThat(Pool.alongside(early, List.of(TestSeries.of(2000, random::nextGaussian))))
                .matches(TestSeries::isConverged);
        assertThat(restingAfter(200)).matches(each -> each.getMean() == 0 && !TestSeries.isConverged(each));
    }

    @Test
    void rareEventsThatAllFallInTheEnergysCutDoNotLeaveAConstant() {
        int[] time = {0};
        Series rare = TestSeries.of(2000, () -> ++time[0] == 60 ? 1 : 0);
        Estimate energy = Estimate.newBuilder().setEquilibrationSweeps(100).build();
        assertThat(Pool.alongside(energy, List.of(rare))).matches(each -> !TestSeries.isConverged(each));
    }

    private static Estimate restingAfter(int samples) {
        Series series = new Series();
        for (int t = 1; t <= 2000; t++) {
            series.add(t, t <= samples ? 1 : 0);
        }
        return series.estimate();
    }

    @Test
    void whatIsMeasuredInEveryTenthSnapshotNeedsNoMoreTimeThanTheRest() {
        Series sparse = new Series();
        for (int t = 10; t <= 2000; t += 10) {
            sparse.add(t, random.nextGaussian());
        }
        Estimate energy = TestSeries.of(2000, random::nextGaussian).estimate();
        assertThat(sparse.estimate()).matches(each -> !TestSeries.isConverged(each));
        assertThat(Pool.alongside(energy, List.of(sparse))).matches(TestSeries::isConverged);
    }
}
