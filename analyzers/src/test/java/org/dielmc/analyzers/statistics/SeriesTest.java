package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dielmc.proto.Convergence.CONVERGENCE_CONVERGED;
import static org.dielmc.proto.Convergence.CONVERGENCE_DRIFTING;
import static org.dielmc.proto.Convergence.CONVERGENCE_TOO_FEW_SAMPLES;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
    private static final int SPACING = 10;

    private final Random random = new Random(1);

    private static Series series(int length, IntToDoubleFunction value) {
        Series series = new Series();
        for (int t = 0; t < length; t++) {
            series.add((t + 1L) * SPACING, value.applyAsDouble(t));
        }
        return series;
    }

    private Estimate noisy(int length, double phi, IntToDoubleFunction signal) {
        Ar1 noise = new Ar1(random, phi);
        return series(length, t -> signal.applyAsDouble(t) + noise.next()).estimate();
    }

    private static long convergedOf(int trials, Supplier<Estimate> trial) {
        return Stream.generate(trial)
                .limit(trials)
                .filter(e -> e.getConvergence() == CONVERGENCE_CONVERGED)
                .count();
    }

    @ParameterizedTest
    @CsvSource({"0, 300, 0", "0.5, 1000, 0", "0.9, 2000, 0", "0.9, 10000, 0", "0.99, 20000, 0", "0.9, 5000, 30"})
    void errorBarsCoverTheTrueMeanAtTheirNominalRate(double phi, int length, double transientHeight) {
        ErrorCoverage coverage = new ErrorCoverage();
        for (int trial = 0; trial < 1000; trial++) {
            Estimate estimate =
                    noisy(length, phi, t -> transientHeight == 0 ? 0 : transientHeight * Math.exp(-t / 100.0));
            coverage.add(estimate.getMean(), estimate.getError());
        }
        coverage.assertNominal("an observable, " + List.of(phi, length, transientHeight));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 0.99})
    void tauAndEffectiveSamplesAreThoseOfTheProcessEvenOnALargeOffset(double phi) {
        int trials = 20;
        double tau = 0;
        for (int trial = 0; trial < trials; trial++) {
            Estimate estimate = noisy(100_000, phi, t -> 1e9);
            assertThat(estimate.getEffectiveSamples() * 2 * estimate.getTauSweeps())
                    .isCloseTo((double) estimate.getSamples() * SPACING, withinPercentage(1e-6));
            tau += estimate.getTauSweeps() / trials;
        }
        // One estimate scatters by 15%, so this is four deviations of the mean.
        assertThat(tau).isCloseTo(SPACING * Ar1.inefficiency(phi) / 2, withinPercentage(14));
    }

    @Test
    void aLongStationarySeriesConvergesAndAShortOneDoesNot() {
        assertThat(convergedOf(300, () -> noisy(10_000, 0.9, t -> 0))).isGreaterThanOrEqualTo(295);
        assertThat(convergedOf(300, () -> noisy(2000, 0.99, t -> 0))).isLessThanOrEqualTo(3);
        assertThat(noisy(30, 0, t -> 0).getConvergence()).isEqualTo(CONVERGENCE_TOO_FEW_SAMPLES);
    }

    @Test
    void aDriftIsNotConvergedEvenWhenSmallerThanTheNoise() {
        assertThat(noisy(5000, 0.5, t -> t / 250.0).getConvergence()).isEqualTo(CONVERGENCE_DRIFTING);
        assertThat(convergedOf(100, () -> noisy(10_000, 0, t -> 0.4 * t / 10_000)))
                .isZero();
        assertThat(convergedOf(100, () -> noisy(5000, 0.5, t -> Math.cbrt(t))))
                .as("coarsening")
                .isZero();
        assertThat(convergedOf(100, () -> noisy(5000, 0.5, t -> t < 3200 ? 0 : 3)))
                .as("a late jump")
                .isZero();
    }

    @Test
    void aConstantSeriesIsExact() {
        Estimate estimate = series(5001, t -> 0.1).estimate();
        assertThat(estimate.getMean()).isEqualTo(0.1);
        assertThat(estimate.getError()).isZero();
        assertThat(estimate.getSamples()).isEqualTo(5001);
        assertThat(estimate.getTauSweeps()).isEqualTo(SPACING / 2.0);
        assertThat(estimate.getConvergence()).isEqualTo(CONVERGENCE_CONVERGED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, -1e15, 1e300})
    void aHugeFirstValueIsLeftOut(double first) {
        Estimate estimate = noisy(10_000, 0, t -> t == 0 ? first : 5);
        assertThat(estimate.getEquilibrationSweeps()).isBetween(10L, 5000L);
        assertThat(estimate.getMean()).isCloseTo(5, within(0.04));
        assertThat(estimate.getError()).isCloseTo(0.01, withinPercentage(25));
        assertThat(estimate.getConvergence()).isEqualTo(CONVERGENCE_CONVERGED);
    }

    @Test
    void whatIsNotYetKnownIsAbsent() {
        assertThat(new Series().estimate().hasMean()).isFalse();
        assertThat(series(3, t -> t).estimate().getMean()).isEqualTo(1);
        assertThat(series(3, t -> t).estimate().hasError()).isFalse();
        assertThatThrownBy(() -> new Series().add(10, Double.NaN)).hasMessageContaining("NaN");
    }

    @Test
    void theMeanIsThatOfExactlyTheSamplesAfterTheCut() {
        for (int trial = 0; trial < 200; trial++) {
            double[] values = random.doubles(1 + random.nextInt(5000)).toArray();
            values[0] += 100 * random.nextInt(2);
            Estimate estimate = series(values.length, t -> values[t]).estimate();
            int cut = (int) estimate.getEquilibrationSweeps() / SPACING;
            assertThat(estimate.getSamples()).isEqualTo(values.length - cut);
            assertThat(estimate.getMean())
                    .isCloseTo(Arrays.stream(values).skip(cut).average().orElseThrow(), within(1e-12));
        }
    }

    @Test
    void memoryAndTheTraceStayBounded() throws IOException {
        Series series = series(3_000_000, t -> t);
        ByteArrayOutputStream state = new ByteArrayOutputStream();
        series.save(new DataOutputStream(state));
        assertThat(state.size()).isLessThan(30_000);
        assertThat(series.trace().getValuesList()).hasSizeBetween(128, 256).isSorted();
        assertThat(series.trace().getSweeps(series.trace().getSweepsCount() - 1))
                .isCloseTo(3e7, withinPercentage(1));
    }
}
