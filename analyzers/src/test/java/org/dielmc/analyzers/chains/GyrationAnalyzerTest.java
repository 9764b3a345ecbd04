package org.dielmc.analyzers.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.analyzers.TestRun.A;
import static org.dielmc.analyzers.TestRun.B;
import static org.dielmc.analyzers.TestRun.estimate;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.RungResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GyrationAnalyzerTest {
    private static RungResults straight(TestRun run, int firstX) {
        int[] positions = IntStream.range(0, 8)
                .flatMap(i -> IntStream.of(firstX + i, 3, -4))
                .toArray();
        return run.analyze("gyration", List.of(run.at(positions)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6, -3, 2_000_000_000})
    void aStraightChainOfEightHasTheSameRadiusOnEitherSideOfTheBoundary(int firstX) {
        RungResults results = straight(new TestRun(10, 10, 10).chain(A, A, A, A, A, A, A, A), firstX);
        assertThat(estimate(results, "rg2.A").getMean()).isEqualTo(5.25);
        assertThat(estimate(results, "rg.A").getMean()).isEqualTo(Math.sqrt(5.25));
    }

    @Test
    void aCopolymerIsMeasuredByBlockAndAsAWhole() {
        RungResults results = straight(new TestRun(10, 10, 10).chain(B, B, A, A, A, A, A, A), 0);
        assertThat(estimate(results, "rg2.B").getMean()).isEqualTo(0.25);
        assertThat(estimate(results, "rg2.A").getMean()).isEqualTo(35 / 12.0);
        assertThat(estimate(results, "chain_rg2.B-A").getMean()).isEqualTo(5.25);
    }

    @Test
    void rgIsTheRootOfTheMeanSquareWithHalfItsRelativeError() {
        TestRun run = new TestRun(6, 6, 6).chain(A, A, A);
        RungResults results = run.analyze("gyration", run.random(100));
        Estimate squared = estimate(results, "rg2.A");
        Estimate root = estimate(results, "rg.A");
        assertThat(root.getMean() * root.getMean()).isCloseTo(squared.getMean(), within(1e-9));
        assertThat(root.getError() / root.getMean())
                .isPositive()
                .isCloseTo(squared.getError() / squared.getMean() / 2, within(1e-12));
    }

    /** Straight chains along x: n beads in a row have R_g² = (n² − 1) / 12, and the ends of ABA have 1. */
    @Test
    void eachTableOfChainsIsReportedWhereSeveralArePooled() {
        TestRun run = new TestRun(8, 8, 8)
                .chain(A, B)
                .chain(A, B, A)
                .chain(A, A, A, A, A)
                .chain(A, A, A, A, A);
        IntStream.range(0, 4)
                .forEach(chain ->
                        run.manifest.getBodiesBuilder().getChainsBuilder(chain).setGroup(Math.min(2, chain)));
        int[] positions =
                IntStream.range(0, 45).map(i -> i % 3 == 0 ? i / 3 : 0).toArray();
        RungResults results = run.analyze("gyration", List.of(run.at(positions)));
        Map.of(
                        "rg2.A",
                        (0 + 1 + 2 + 2) / 4.0,
                        "group_rg2.0.A",
                        0.0,
                        "group_rg2.1.A",
                        1.0,
                        "group_rg.2.A",
                        Math.sqrt(2),
                        "chain_rg2.A-B",
                        (0.25 + 2.0 / 3) / 2,
                        "group_chain_rg.0",
                        0.5,
                        "group_chain_rg2.1",
                        2.0 / 3)
                .forEach((name, value) -> assertThat(
                                TestRun.estimate(results, name).getMean())
                        .as(name)
                        .isCloseTo(value, within(1e-12)));

        TestRun one = new TestRun(8, 8, 8).chain(A, B).chain(A, B);
        assertThat(one.analyze("gyration", one.random(1)).getObservablesList())
                .isNotEmpty()
                .noneMatch(each -> each.getName().startsWith("group"));
    }
}
