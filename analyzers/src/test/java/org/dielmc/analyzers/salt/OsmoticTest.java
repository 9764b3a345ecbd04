package org.dielmc.analyzers.salt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.dielmc.analyzers.TestRun.estimate;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.TestRun;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.RungResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OsmoticTest {
    /** With ln γ± = −a √n / (1 + √n / 10) + b n, the Gibbs–Duhem integral is known in closed form. */
    private static double logGamma(double units) {
        return -0.08 * Math.sqrt(units) / (1 + Math.sqrt(units) / 10) + 0.002 * units;
    }

    private static double coefficient(double units) {
        double x = Math.sqrt(units) / 10;
        return 1 - 0.8 * (1 + x - 1 / (1 + x) - 2 * Math.log1p(x)) / (x * x) + 0.001 * units;
    }

    /** A 2:1 salt whose rungs hold these amounts, give or take one formula unit. */
    private static List<RungResults> analyze(int particles, int... units) {
        TestRun run = TestRun.reservoirs(IntStream.of(units)
                .mapToDouble(n -> Math.log(n / 1000.0) + 2 * Math.log(2 * n / 1000.0) + 3 * logGamma(n))
                .toArray());
        run.particles(TestRun.A, particles).manifest.setKappa(1e-9);
        Analyzer analyzer = run.start("osmotic");
        Random random = new Random(1);
        for (int i = 0; i < 1500 * units.length; i++) {
            int present = units[i % units.length] - 1 + random.nextInt(3);
            analyzer.accept(run.header(i % units.length, 1 + i / units.length)
                    .addSaltIons(present)
                    .addSaltIons(2 * present)
                    .build());
        }
        return analyzer.results();
    }

    @Test
    void itIsTheGibbsDuhemIntegralInWhateverOrderTheRungsCome() {
        int[] units = {40, 5, 200, 12, 100};
        List<RungResults> rungs = analyze(0, units);
        for (int rung = 0; rung < units.length; rung++) {
            Estimate found = estimate(rungs.get(rung), "osmotic_coefficient.salt");
            assertThat(found.getError()).isLessThan(0.01);
            assertThat(found.getMean()).isCloseTo(coefficient(units[rung]), within(3 * found.getError()));
            assertThat(found.getConvergence()).isEqualTo(Convergence.CONVERGENCE_CONVERGED);
        }
    }

    /** Among particles, γ± at no salt is not known, so three rungs give only three points. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aLadderThatStartsFarFromNoSaltGetsAWideErrorAndACaveat(int particles) {
        RungResults lowest = analyze(particles, 100, 200, 300).get(0);
        Estimate found = estimate(lowest, "osmotic_coefficient.salt");
        assertThat(found.getMean()).isCloseTo(coefficient(100), within(2 * found.getError()));
        assertThat(lowest.getCaveatsList()).singleElement().asString().contains("lower concentrations");
    }

    @Test
    void oneConcentrationIsRefusedWithTheRemedy() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TestRun.reservoirs(-3).start("osmotic"))
                .withMessageContaining("salt.reservoir_molar");
    }
}
