package org.dielmc.engine.counterterm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.support.LeastSquares;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The counter-term is fitted and measured on the system that it is for. */
class OwnFitTest {
    private static Residual residual(SystemSpec system) {
        return Sampling.simulation(system, Method.CORRECTED)
                .counterTermResidual(1)
                .orElseThrow();
    }

    /** The bounds are half of what stars and pairs alone leave: 0.054, 0.36 and 0.29. */
    @ParameterizedTest
    @CsvSource({"10.5, 10.5, 150, 0.027", "2, 2, 150, 0.18", "2.5, 10.5, 200, 0.145"})
    void littleIsLeftOnOilInWater(double first, double second, int each, double boundKt) {
        Residual residual = residual(Systems.water(Box.cube(10))
                .add(new Species("a", first))
                .add(new Species("b", second))
                .add(new Particles("a", each))
                .add(new Particles("b", each))
                .build());
        assertThat(residual.residualKt()).isLessThan(boundKt).isLessThan(residual.rawKt() / 10);
        assertThat(residual.matters()).isFalse();
    }

    /** Near 0.3 the polar sites percolate, and ln Z_fluc is least local. */
    @Test
    void theResidualIsThatOfTheSystemsOwnComposition() {
        assertThat(residual(Systems.polarMinority(10, 100)).matters()).isFalse();
        assertThat(residual(Systems.polarMinority(10, 300)).matters()).isTrue();
    }

    /**
     * A spurious contact energy w changes the touching neighbours in a random mixture by the fraction w (1 − φ)². It is
     * the slope of what the fit misses of a site's change against that site's like neighbours, here on fresh mixtures.
     */
    @ParameterizedTest
    @CsvSource({"10, 0.1", "10, 0.3", "20, 0.1"})
    void aPolarMinorityIsBiasedByLessThanAFifthOfAPercent(int edge, double fraction) {
        Box box = Box.cube(10);
        SystemSpec system = Systems.polarMinority(edge, (int) Math.round(fraction * edge * edge * edge));
        Simulation simulation = Sampling.simulation(system, Method.CORRECTED);
        CounterTerm term = simulation.rung(1).counterTerm().orElseThrow().term();
        Rng rng = new Rng(Sampling.SEED);
        int mixtures = 24;
        double slopeKt = 0;
        for (int i = 0; i < mixtures; i++) {
            slopeKt += slopeKt(term, box, Mixtures.draw(box, new double[] {1 - fraction}, 0, rng)) / mixtures;
        }
        assertThat(slopeKt * (1 - fraction) * (1 - fraction)).isCloseTo(0, within(0.002));
    }

    private static double slopeKt(CounterTerm term, Box box, byte[] kinds) {
        Fluctuations.Changes exact = new Fluctuations(box, new Dielectric(1, new double[] {2, 80}), kinds).changes();
        Grid grid = new Grid(box);
        CounterTermTracker tracker =
                new CounterTermTracker(new CounterTermFitter.Matched(term, new byte[] {0, 1}), grid, kinds);
        LeastSquares line = new LeastSquares(2);
        for (int site = 0; site < kinds.length; site++) {
            int from = kinds[site];
            double missedKt = exact.of(site, 1 - from) - tracker.changeKt(grid.cellOfSite(site), from, 1 - from);
            for (int d = 0; d < 6; d++) {
                int other = kinds[box.neighbour(site, d / 2, 1 - 2 * (d % 2))];
                missedKt -= term.contactKt(1 - from, other) - term.contactKt(from, other);
                line.add(1, other);
            }
            line.add(0, 1);
            line.endRow(from == 0 ? missedKt : -missedKt, 1);
        }
        return line.solve()[1];
    }

    @Test
    void aStoredFitServesEverySeedAndNoOtherSystem() {
        List<String> asked = new ArrayList<>();
        CounterTermStore store = new CounterTermStore() {
            @Override
            public Optional<double[]> load(String key) {
                if (key.startsWith("fit")) {
                    asked.add(key);
                }
                return Sampling.STORE.load(key);
            }

            @Override
            public void save(String key, double[] values) {
                Sampling.STORE.save(key, values);
            }
        };
        SystemSpec.Builder system = Systems.oilInWater(8).add(new Particles("oil", 20));
        SamplerSpec corrected = SamplerSpec.of(Method.CORRECTED);
        Optional<Residual> fitted = Simulation.of(system.build(), corrected, 1).counterTermResidual(1);
        assertThat(Simulation.of(system.build(), corrected, 2, store).counterTermResidual(1))
                .isEqualTo(fitted);
        Simulation.of(system.build(), corrected, 3, store).prepare(1);
        Simulation.of(system.add(new Contact("oil", "oil", -1)).build(), corrected, 3, store)
                .prepare(1);
        assertThat(asked.get(1)).isEqualTo(asked.get(0)).isNotEqualTo(asked.get(2));
    }

    @Test
    void noneIsNeededWhereAllThatMovesHasOnePermittivity() {
        SystemSpec system = Systems.slits(4, 8, 0, 0)
                .add(new Species("alike", 80))
                .add(new Particles("alike", 20))
                .build();
        assertThat(Sampling.simulation(system, Method.CORRECTED).counterTermResidual(1))
                .isEmpty();
    }
}
