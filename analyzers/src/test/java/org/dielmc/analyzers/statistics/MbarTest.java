package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.dielmc.analyzers.statistics.ThinnedRows.Row;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** State k is a spring of stiffness 2^k at k × separation, raised by 500 k: f_k − f_0 = k (500 + ½ ln 2). */
class MbarTest {
    private static final int STATES = 3;
    private static final double STEP = 500 + 0.5 * Math.log(2);

    private final Random random = new Random(1);

    /** @param shared how strongly the states' samples at one time are correlated, as swaps can make them */
    private List<Row> rows(int length, double phi, double shared, double separation) {
        Ar1 common = new Ar1(random, phi);
        Ar1[] own = {new Ar1(random, phi), new Ar1(random, phi), new Ar1(random, phi)};
        List<Row> rows = new ArrayList<>();
        for (int t = 1; t <= length; t++) {
            double[] energies = new double[STATES * STATES];
            double both = Math.sqrt(shared) * common.next();
            for (int j = 0; j < STATES; j++) {
                double x = j * separation + (both + Math.sqrt(1 - shared) * own[j].next()) / Math.sqrt(1 << j);
                for (int k = 0; k < STATES; k++) {
                    energies[j * STATES + k] = 500 * k + 0.5 * (1 << k) * Math.pow(x - k * separation, 2);
                }
            }
            rows.add(new Row(t, energies));
        }
        return rows;
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.8, 0.7"})
    void errorBarsCoverTheExactFreeEnergy(double phi, double shared) {
        ErrorCoverage coverage = new ErrorCoverage();
        for (int trial = 0; trial < 400; trial++) {
            Estimate last =
                    Mbar.solve(rows(1000, phi, shared, 1), STATES).orElseThrow().get(1);
            coverage.add(last.getMean() - 2 * STEP, last.getError());
        }
        coverage.assertNominal("a free energy, " + List.of(phi, shared));
    }

    /** The bound comes from the springs themselves, so a wide error bar cannot excuse a wrong value. */
    @ParameterizedTest
    @ValueSource(doubles = {2, 3, 4})
    void aSmallOverlapGivesTheFreeEnergyAsSharplyAsItAllows(double separation) {
        int length = 200_000;
        double errorKt = Math.sqrt((bennettVariance(0, separation) + bennettVariance(1, separation)) / length);
        Estimate last =
                Mbar.solve(rows(length, 0, 0, separation), STATES).orElseThrow().get(1);
        assertThat(last.getMean()).isCloseTo(2 * STEP, within(4 * errorKt));
        assertThat(last.getError()).isCloseTo(errorKt, withinPercentage(20));
    }

    /** Returns N times the variance of f_(k+1) − f_k from N samples of each: 1 / ∫ p q / (p + q) dx − 2. */
    private static double bennettVariance(int k, double separation) {
        NormalDistribution p = new NormalDistribution(0, 1 / Math.sqrt(1 << k));
        NormalDistribution q = new NormalDistribution(separation, 1 / Math.sqrt(2 << k));
        double overlap = 0;
        for (int i = -1000; i <= 1000; i++) {
            overlap += 0.01 / (1 / p.density(0.01 * i) + 1 / q.density(0.01 * i));
        }
        return 1 / overlap - 2;
    }

    /** Fewer than one sample is expected where the last two states meet, so the answer cannot be good to 1 kT. */
    @Test
    void anOverlapThatIsHardlySampledGetsAWideErrorBar() {
        for (int trial = 0; trial < 20; trial++) {
            Estimate last = Mbar.solve(rows(500, 0, 0, 5), STATES).orElseThrow().get(1);
            assertThat(last.getError()).isGreaterThan(1);
            assertThat(last.getMean()).isCloseTo(2 * STEP, within(4 * last.getError()));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 12, 40})
    void statesThatDoNotOverlapGetNoAnswer(double separation) {
        assertThat(Mbar.solve(rows(500, 0, 0, separation), STATES)).isEmpty();
    }

    @Test
    void identicalStatesHaveEqualFreeEnergies() {
        List<Row> rows = new ArrayList<>();
        for (int t = 0; t < 100; t++) {
            rows.add(new Row(t, new double[STATES * STATES]));
        }
        for (Estimate estimate : Mbar.solve(rows, STATES).orElseThrow()) {
            assertThat(estimate.getMean()).isZero();
            assertThat(estimate.getError()).isLessThan(1e-8);
        }
    }

    @Test
    void thinningKeepsEvenlySpacedRows() {
        ThinnedRows thinned = new ThinnedRows(5);
        for (int t = 0; t < 35; t++) {
            thinned.add(t, new double[0]);
        }
        assertThat(thinned.rows()).extracting(Row::sweeps).containsExactly(0L, 8L, 16L, 24L, 32L);
    }
}
