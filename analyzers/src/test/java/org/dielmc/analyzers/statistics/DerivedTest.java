package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;

class DerivedTest {
    private final Random random = new Random(1);

    /** Two copies of a pair with the means given and 5, which share most of their noise. */
    private Estimate estimate(double first, ToDoubleFunction<double[]> function) {
        List<VectorSeries> copies = List.of(new VectorSeries(2, 256), new VectorSeries(2, 256));
        for (VectorSeries copy : copies) {
            Ar1 common = new Ar1(random, 0.7);
            for (int t = 1; t <= 2000; t++) {
                double noise = common.next();
                copy.add(t, new double[] {first + noise, 5 + noise + 0.2 * random.nextGaussian()});
            }
        }
        return Derived.of(copies, new long[2], Estimate.getDefaultInstance())
                .observable("", "", function)
                .getEstimate();
    }

    @Test
    void aRatioOfCorrelatedMeansHasNominalErrors() {
        ErrorCoverage coverage = new ErrorCoverage();
        for (int trial = 0; trial < 600; trial++) {
            Estimate ratio = estimate(4, means -> means[0] / means[1]);
            coverage.add(ratio.getMean() - 0.8, ratio.getError());
        }
        coverage.assertNominal("a ratio");
    }

    /** The mean's error is 0.04. */
    @Test
    void aFunctionThatBendsWithinOneErrorIsNotConverged() {
        assertThat(estimate(4, means -> Math.exp(means[0])).getConvergence())
                .isEqualTo(Convergence.CONVERGENCE_CONVERGED);
        assertThat(estimate(0, means -> Math.exp(30 * means[0])).getConvergence())
                .isEqualTo(Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
    }

    @Test
    void oneThatIsNotDefinedHasNoMean() {
        assertThat(estimate(-4, means -> Math.log(means[0])).hasMean()).isFalse();
    }
}
