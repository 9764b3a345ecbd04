package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.dielmc.analyzers.statistics.VectorSeries.Means;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorSeriesTest {
    private static final int WIDTH = 2000;

    /** Component i has the mean i, and noise and a transient in proportion to 1 + i % 7. */
    private static VectorSeries series(int capacity, int length, double phi, double transientHeight) {
        Random random = new Random(1);
        Ar1[] noise = Stream.generate(() -> new Ar1(random, phi)).limit(WIDTH).toArray(Ar1[]::new);
        VectorSeries series = new VectorSeries(WIDTH, capacity);
        double[] values = new double[WIDTH];
        for (int t = 1; t <= length; t++) {
            double left = transientHeight * Math.exp(-t / 30.0);
            Arrays.setAll(values, i -> i + (1 + i % 7) * (noise[i].next() + left));
            series.add(t, values);
        }
        return series;
    }

    private static void assertNominal(String what, Means means) {
        ErrorCoverage coverage = new ErrorCoverage();
        for (int i = 0; i < WIDTH; i++) {
            coverage.add(means.mean()[i] - i, means.error()[i]);
        }
        coverage.assertNominal(what);
    }

    @ParameterizedTest
    @CsvSource({"200, 0, 0", "2000, 0.9, 0", "2000, 0.8, 20"})
    void aCurvesErrorBarsAreNominalOnceItsTransientIsCut(int length, double phi, double transientHeight) {
        VectorSeries series = series(256, length, phi, transientHeight);
        assertNominal(
                "a curve, " + List.of(phi, length, transientHeight), series.meansAfter(series.equilibrationSweeps()));
    }

    @ParameterizedTest
    @CsvSource({"200, 0, 0", "1000, 0.9, 0", "2000, 0.8, 20"})
    void soAreThoseOfLinksInFewBlocks(int length, double phi, double transientHeight) {
        assertNominal(
                "links, " + List.of(phi, length, transientHeight),
                series(64, length, phi, transientHeight).pooledMeansAfter(transientHeight == 0 ? 0 : 200));
    }

    @Test
    void oneSampleHasAMeanAndNoError() {
        VectorSeries series = new VectorSeries(2, 8);
        series.add(10, new double[] {1, 2});
        for (Means means : new Means[] {series.meansAfter(1000), series.pooledMeansAfter(1000)}) {
            assertThat(means.mean()).containsExactly(1, 2);
            assertThat(means.error()[0]).isNaN();
        }
    }

    private static double relativeErrorOfTwoCopies(double unit) {
        Random random = new Random(1);
        List<VectorSeries.Means> copies = new ArrayList<>();
        for (int copy = 0; copy < 2; copy++) {
            VectorSeries series = new VectorSeries(2, 64);
            for (int sweeps = 1; sweeps <= 500; sweeps++) {
                series.add(sweeps, new double[] {1, unit * (random.nextDouble() + 5.0 / sweeps)});
            }
            copies.add(series.meansAfter(series.equilibrationSweeps()));
        }
        VectorSeries.Means means = VectorSeries.Means.pool(copies);
        return means.error()[1] / means.mean()[1];
    }

    @Test
    void aCurvesRelativeErrorDoesNotDependOnItsUnit() {
        assertThat(relativeErrorOfTwoCopies(1e-170)).isPositive().isCloseTo(relativeErrorOfTwoCopies(1), within(1e-9));
    }
}
