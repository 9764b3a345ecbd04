package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.proto.Convergence.CONVERGENCE_CONVERGED;
import static org.dielmc.proto.Convergence.CONVERGENCE_COPIES_DISAGREE;
import static org.dielmc.proto.Convergence.CONVERGENCE_TOO_FEW_SAMPLES;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolTest {
    private final Random random = new Random(1);

    private static Estimate pool(int copies, int length, IntFunction<DoubleSupplier> ofCopy) {
        return Pool.of(IntStream.range(0, copies)
                .mapToObj(copy -> TestSeries.of(length, ofCopy.apply(copy)))
                .toList());
    }

    private static List<Boolean> apart(Estimate estimate) {
        return estimate.getCopiesList().stream().map(Estimate::getStandsApart).toList();
    }

    /** A false alarm has a chance of 0.1 to 0.4%, so more than 6 in 400 has one below 0.002. */
    @ParameterizedTest
    @CsvSource({"0.8, 800, true", "0.99, 200, false"})
    void copiesOfOneProcessSeldomDisagreeHoweverShort(double phi, int length, boolean longEnough) {
        ErrorCoverage coverage = new ErrorCoverage();
        int alarms = 0;
        int converged = 0;
        for (int trial = 0; trial < 400; trial++) {
            Estimate estimate = pool(4, length, copy -> new Ar1(random, phi)::next);
            coverage.add(estimate.getMean(), estimate.getError());
            alarms += estimate.getConvergence() == CONVERGENCE_COPIES_DISAGREE ? 1 : 0;
            converged += TestSeries.isConverged(estimate) ? 1 : 0;
        }
        assertThat(alarms).isLessThanOrEqualTo(6);
        if (longEnough) {
            coverage.assertNominal("four copies, " + List.of(phi, length));
            assertThat(converged).isGreaterThan(340);
        } else {
            assertThat(converged).isZero();
        }
    }

    @Test
    void aCopyThatIsOffByAFractionOfTheNoiseIsNamedAndWidensTheError() {
        Estimate estimate = pool(4, 20_000, copy -> () -> random.nextGaussian() + (copy == 2 ? 0.2 : 0));
        assertThat(estimate.getConvergence()).isEqualTo(CONVERGENCE_COPIES_DISAGREE);
        assertThat(apart(estimate)).containsExactly(false, false, true, false);
        assertThat(estimate.getMean()).isCloseTo(0.05, within(0.015));
        assertThat(estimate.getError()).as("the means' deviation over √4").isBetween(0.043, 0.08);
    }

    @Test
    void copiesThatDifferOnlyInWidthDisagree() {
        Estimate estimate = pool(3, 1000, copy -> () -> random.nextGaussian() * (copy == 0 ? 2 : 1));
        assertThat(estimate.getConvergence()).isEqualTo(CONVERGENCE_COPIES_DISAGREE);
        assertThat(apart(estimate)).containsExactly(true, false, false);
    }

    @Test
    void shortCopiesThatAreFarApartDisagreeAndAnEvenSplitHasNoMajority() {
        Estimate estimate = pool(4, 60, copy -> {
            Ar1 wander = new Ar1(random, 0.99);
            return () -> wander.next() + 50 * (copy % 2);
        });
        assertThat(estimate.getConvergence()).isEqualTo(CONVERGENCE_COPIES_DISAGREE);
        assertThat(apart(estimate)).containsOnly(true);
    }

    @Test
    void constantsAgreeOnlyIfEqualAndTiesDoNoHarm() {
        Estimate equal = pool(3, 100, copy -> () -> 0.1 + copy * Math.ulp(0.1));
        assertThat(equal.getConvergence()).isEqualTo(CONVERGENCE_CONVERGED);
        assertThat(equal.getRHat()).isOne();
        Estimate unequal = pool(2, 100, copy -> () -> copy);
        assertThat(unequal.getConvergence()).isEqualTo(CONVERGENCE_COPIES_DISAGREE);
        assertThat(unequal.getRHat()).isFinite().isGreaterThan(10);
        assertThat(pool(4, 1000, copy -> () -> random.nextInt(10) == 0 ? 1 : 0).getRHat())
                .isCloseTo(1, within(0.005));
    }

    /** The transient is a third of one copy's noise, and 2.7 times that of their average. */
    @Test
    void aTransientThatOnlyTheAverageShowsIsCutFromEveryCopy() {
        Estimate estimate = pool(64, 1000, copy -> {
            int[] time = {0};
            return () -> random.nextGaussian() + (time[0]++ < 100 ? 1 / 3.0 : 0);
        });
        assertThat(estimate.getCopiesList()).allMatch(copy -> copy.getEquilibrationSweeps() >= 100);
        assertThat(estimate.getMean()).isCloseTo(0, within(0.02));
    }

    /** The expected value is from SciPy's rankdata and norm.ppf on the same numbers. */
    @Test
    void rHatIsThatOfTheDefinition() {
        List<double[]> copies = List.of(new double[] {1, 3, 2, 2, 5, 4, 7, 3}, new double[] {6, 8, 5, 9, 7, 7, 12, 30});
        assertThat(Comparison.of(copies).rHat()).isCloseTo(1.8985486893, within(1e-9));
    }

    @Test
    void eachCopyHasItsOwnCutAndCopiesOfUnequalLengthPoolByTheirSamples() {
        int[] time = {0};
        Series late = TestSeries.of(3000, () -> random.nextGaussian() + (time[0]++ < 500 ? 20 : 0));
        Estimate estimate = Pool.of(List.of(TestSeries.of(1000, random::nextGaussian), late, new Series()));
        Estimate first = estimate.getCopies(0);
        Estimate second = estimate.getCopies(1);
        assertThat(first.getEquilibrationSweeps()).isLessThan(100);
        assertThat(second.getEquilibrationSweeps()).isBetween(500L, 900L);
        assertThat(estimate.getSamples()).isEqualTo(first.getSamples() + second.getSamples());
        assertThat(estimate.getMean() * estimate.getSamples())
                .isCloseTo(first.getMean() * first.getSamples() + second.getMean() * second.getSamples(), within(1e-9));
        assertThat(estimate.getCopies(2).getConvergence()).isEqualTo(CONVERGENCE_TOO_FEW_SAMPLES);
        assertThat(estimate.getConvergence()).as("with a copy missing").isEqualTo(CONVERGENCE_TOO_FEW_SAMPLES);
    }

    /** Two copies of a coin that shows 1 a quarter of the time, in some unit and with some zero. */
    private static Estimate coins(long seed, double zero, double unit) {
        Random coin = new Random(seed);
        return pool(2, 4000, copy -> () -> (zero + (coin.nextDouble() < 0.25 ? 1 : 0)) * unit);
    }

    @ParameterizedTest
    @CsvSource({"3, 0.14285714285714285", "-0.25, 0.3", "1000, 1e-3", "0, 1e-170", "3, 1e-300", "0, 1e100", "1, -1e200"
    })
    void noFigureDependsOnTheUnitOrTheZero(double zero, double unit) {
        for (long seed = 1; seed <= 20; seed++) {
            Estimate plain = coins(seed, 0, 1);
            Estimate scaled = coins(seed, zero, unit);
            assertThat(scaled.getConvergence()).isEqualTo(plain.getConvergence());
            assertThat(scaled.getRHat()).isCloseTo(plain.getRHat(), within(1e-9));
            assertThat(scaled.getMean() / unit - zero).isCloseTo(plain.getMean(), within(1e-9));
            assertThat(scaled.getError() / Math.abs(unit)).isCloseTo(plain.getError(), within(1e-9));
            assertThat(scaled.getEffectiveSamples()).isCloseTo(plain.getEffectiveSamples(), within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"12, CONVERGENCE_TOO_FEW_SAMPLES", "27, CONVERGENCE_COPIES_DISAGREE", "39, CONVERGENCE_COPIES_DISAGREE"
    })
    void aRareEventThatOnlyOneCopyHasSeenIsNotConverged(int events, Convergence verdict) {
        for (int trial = 0; trial < 5; trial++) {
            Set<Integer> times =
                    random.ints(0, 4000).distinct().limit(events).boxed().collect(Collectors.toSet());
            Estimate estimate = pool(2, 4000, copy -> {
                int[] time = {0};
                return () -> copy == 1 && times.contains(time[0]++) ? 1 : 0;
            });
            assertThat(estimate.getConvergence()).isEqualTo(verdict);
        }
    }

    @Test
    void aRareEventThatEveryCopySeesConverges() {
        long converged = Stream.generate(() -> pool(2, 4000, copy -> () -> random.nextDouble() < 0.005 ? 1 : 0))
                .limit(200)
                .filter(TestSeries::isConverged)
                .count();
        assertThat(converged).isGreaterThan(180);
    }
}
