package org.dielmc.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

class SlabPilotTest {
    private static SystemSpec.Builder attracting(Box box, double contactKt) {
        return Systems.water(box).add(new Species("oil", 80)).add(new Contact("oil", "oil", contactKt));
    }

    private static double pilot(SystemSpec.Builder system) {
        return Sampling.simulation(system.build(), Method.EXACT)
                .rung(1)
                .layering(Start.SLAB)
                .slabDensity();
    }

    /** The Ising model's magnetisation at K = 0.25 is 0.751. */
    @Test
    void findsTheDensityOfTheLatticeGasLiquid() {
        assertThat(pilot(attracting(new Box(16, 40, 16), -1).add(new Particles("oil", 4096))))
                .isCloseTo(0.8755, withinPercentage(3));
    }

    @Test
    void thereIsNoneForASmallSystemForVeryLongChainsOrForAGas() {
        assertThat(pilot(attracting(new Box(32, 32, 80), -1).add(Chains.of("oil", 500, 20))))
                .isZero();
        assertThat(pilot(attracting(new Box(16, 40, 16), -0.2).add(new Particles("oil", 2560))))
                .isZero();
        assertThat(pilot(attracting(new Box(8, 40, 8), -1).add(new Particles("oil", 1280))))
                .isZero();
    }

    @Test
    void theTwoStartsLieOnEitherSideOfAThinLiquid() {
        Simulation simulation = Sampling.simulation(
                attracting(new Box(16, 16, 80), -0.35)
                        .add(Chains.of("oil", 20, 150))
                        .build(),
                Method.EXACT);
        double expected = simulation.rung(1).layering(Start.SLAB).slabDensity();

        assertThat(expected).isBetween(0.3, 0.6);
        assertThat(inMiddle(simulation.start(0, simulation.rung(1), Start.SLAB)) / expected)
                .isBetween(1.05, 1.35);
        assertThat(inMiddle(simulation.start(1, simulation.rung(1), Start.LOOSE_SLAB)) / expected)
                .isBetween(0.7, 0.95);
    }

    /** Only a multiple of seven short chains is neutral with the long ones. The lattice packs such strongly bound charges nearly full. */
    @Test
    void aChargedPilotIsNeutral() {
        assertThat(pilot(attracting(new Box(16, 16, 40), -0.6)
                        .add(new Chains(List.of(new Block("oil", 4, 1)), 210, null))
                        .add(new Chains(List.of(new Block("oil", 7, -1)), 120, null))))
                .isGreaterThan(0.8);
    }

    private static double inMiddle(Replica replica) {
        int[] positions = replica.positions();
        return IntStream.range(0, positions.length / 3)
                        .filter(body -> Math.abs(Math.floorMod(positions[3 * body + 2], 80) - 39.5) < 8)
                        .count()
                / 4096.0;
    }
}
