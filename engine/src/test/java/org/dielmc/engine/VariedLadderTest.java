package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.dielmc.engine.exchange.SwapRule;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Enumeration;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rungs that differ in their temperature, permittivities and contacts, against each one's enumeration. */
class VariedLadderTest {
    private static SystemSpec system(double kelvin, double permittivity, double contactKt) {
        return Systems.salted(Systems.water(Box.cube(3)), 1)
                .add(new Species("oil", permittivity))
                .add(new Particles("oil", 3))
                .add(new Contact("oil", "oil", contactKt))
                .temperatureKelvin(kelvin)
                .build();
    }

    /** At a permittivity of 80 the second rung is uniform, and {@code exact} makes no solves there. */
    @ParameterizedTest
    @CsvSource({"EXACT, 10.5, 12", "MAGGS, 10.5, 12", "EXACT, 40, 80"})
    void swapsKeepEachRungsDistribution(Method method, double first, double second) {
        List<SystemSpec> systems = List.of(system(298.15, first, 0.5), system(330, second, -1.5));
        Simulation simulation = Simulation.ofLadder(systems, SamplerSpec.of(method), Sampling.SEED, Sampling.STORE);
        List<Rung> ladder = simulation.ladder(List.of(1.0, 1.0));
        List<Replica> on = Arrays.asList(simulation.start(0, ladder.get(0)), simulation.start(1, ladder.get(1)));
        double[][] series = new double[4][40_000];
        int swaps = 0;
        for (int round = 0; round < series[0].length; round++) {
            on.forEach(replica -> replica.sweep(4));
            if (SwapRule.accepts(
                    Sampling.SEED,
                    round,
                    0,
                    on.get(0).swapEnergyKt(ladder.get(0)),
                    on.get(0).swapEnergyKt(ladder.get(1)),
                    on.get(1).swapEnergyKt(ladder.get(1)),
                    on.get(1).swapEnergyKt(ladder.get(0)))) {
                Collections.reverse(on);
                swaps++;
            }
            for (int rung = 0; rung < 2; rung++) {
                on.get(rung).moveTo(ladder.get(rung));
                series[rung][round] = on.get(rung).electrostaticEnergyKt();
                series[2 + rung][round] = on.get(rung).contactEnergyKt();
            }
        }
        assertThat(swaps).isGreaterThan(series[0].length / 10);
        for (int rung = 0; rung < 2; rung++) {
            Enumeration right = new Enumeration(systems.get(rung), 1, new Point(0, 0, 0), method == Method.MAGGS);
            Estimate.of(series[rung]).agreesWith(right.mean(Observable.ENERGY), 0);
            Estimate.of(series[2 + rung])
                    .agreesWith(right.mean(Observable.CONTACT_ENERGY), 0)
                    .differsFrom(1.05 * right.mean(Observable.CONTACT_ENERGY));
        }
    }

    /** The hot rung's flux is far larger than the first's, and must still be a whole number of quanta. */
    @Test
    void gaussLawHoldsOnTheHottestRung() {
        Simulation simulation = Simulation.ofLadder(
                List.of(system(300, 10.5, 0), system(3e6, 10.5, 0)),
                SamplerSpec.of(Method.MAGGS),
                Sampling.SEED,
                Sampling.STORE);
        Replica replica =
                simulation.start(0, simulation.ladder(List.of(1.0, 1.0)).get(1));
        replica.sweep(1000);
        assertThat(replica.gaussResidual()).isZero();
    }

    @Test
    void rungsMustHoldTheSameMatter() {
        assertThatThrownBy(() -> Topology.of(List.of(system(300, 10.5, 0), Systems.tiny())))
                .isInstanceOf(InvalidSystemException.class)
                .hasMessageContaining("may differ only");
    }

    /** The two rungs have the same list of contacts, and no charge for the temperature to act on. */
    @Test
    void aContactInKilojoulesCountsInTheSwapsOfATemperatureLadder() {
        Function<Double, SystemSpec> at = kelvin -> Systems.oilInWater(4)
                .add(new Particles("oil", 30))
                .add(new Contact("oil", "oil", 0.1, -2))
                .temperatureKelvin(kelvin)
                .build();
        Simulation simulation = Simulation.ofLadder(
                List.of(at.apply(300.0), at.apply(600.0)), SamplerSpec.of(Method.EXACT), Sampling.SEED, Sampling.STORE);
        List<Rung> ladder = simulation.ladder(List.of(1.0, 1.0));
        Replica replica = simulation.start(0, ladder.get(0));
        double contacts = replica.contactEnergyKt() / (0.1 - 2 / 2.494339);
        assertThat(contacts).isGreaterThan(10).isCloseTo(Math.rint(contacts), within(1e-4));
        assertThat(replica.swapEnergyKt(ladder.get(1))).isCloseTo(contacts * (0.1 - 2 / 4.988678), within(1e-4));
    }
}
