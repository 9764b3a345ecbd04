package org.dielmc.analyzers.pressure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.junit.jupiter.api.Test;

class SwellingTest {
    /** The pressure times the volume of an ideal gel with 100 counterions, whose edge is 20. */
    private static double ideal(double edge) {
        return 100 - edge * edge / 4;
    }

    private final Random random = new Random(1);

    private List<Pressure> measured(DoubleUnaryOperator product, double error, Convergence verdict, int... edges) {
        return IntStream.of(edges)
                .mapToObj(edge -> {
                    double volume = edge * edge * (edge + 0.5);
                    Estimate estimate = Verdict.limit(
                                    Estimate.newBuilder()
                                            .setMean((product.applyAsDouble(edge + 1 / 3.0)
                                                            + error * random.nextGaussian())
                                                    / volume)
                                            .setError(error / volume),
                                    verdict)
                            .build();
                    return new Pressure(edge * edge * edge, edge * edge, estimate, estimate, List.of());
                })
                .toList();
    }

    @Test
    void theErrorCoversTheScatterOfTheEdge() {
        List<Estimate> edges = IntStream.range(0, 400)
                .mapToObj(trial -> Swelling.edge(
                        measured(SwellingTest::ideal, 5, Convergence.CONVERGENCE_CONVERGED, 26, 10, 14, 18, 22)))
                .toList();
        assertThat(edges).allMatch(edge -> edge.getConvergence() == Convergence.CONVERGENCE_CONVERGED);
        assertThat(edges.stream().mapToDouble(Estimate::getMean).average().orElseThrow())
                .isCloseTo(20, within(0.1));
        assertThat(Math.sqrt(edges.stream()
                        .mapToDouble(edge -> Math.pow((edge.getMean() - 20) / edge.getError(), 2))
                        .average()
                        .orElseThrow()))
                .isBetween(0.75, 1.1);
    }

    @Test
    void twoBoxesOrUnconvergedOnesOnlyBracketIt() {
        assertThat(Swelling.edge(measured(SwellingTest::ideal, 0.1, Convergence.CONVERGENCE_CONVERGED, 16, 24))
                        .getError())
                .isCloseTo(4, within(0.01));
        Estimate unconverged =
                Swelling.edge(measured(SwellingTest::ideal, 0.1, Convergence.CONVERGENCE_DRIFTING, 14, 18, 22, 26));
        assertThat(unconverged.getConvergence()).isEqualTo(Convergence.CONVERGENCE_DRIFTING);
        assertThat(unconverged.getError()).isCloseTo(2, within(0.01));
    }

    @Test
    void thereIsNoneUnlessThePressureFallsThroughZeroOnce() {
        for (DoubleUnaryOperator product : List.<DoubleUnaryOperator>of(
                edge -> 40 - edge, edge -> edge - 20, edge -> (20 - edge) * (edge - 13) * (edge - 25))) {
            assertThat(Swelling.edge(measured(product, 0.1, Convergence.CONVERGENCE_CONVERGED, 10, 14, 18, 22, 26))
                            .hasMean())
                    .isFalse();
        }
    }
}
