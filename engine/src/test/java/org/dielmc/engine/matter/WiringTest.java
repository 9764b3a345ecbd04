package org.dielmc.engine.matter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.random.Metropolis;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Picture;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

class WiringTest {
    private final Rng rng = new Rng(Sampling.SEED);

    /** Tries so many bridges between one reading and one writing, and returns how many were made. */
    private int rewire(Configuration matter, int attempts) {
        return rewire(matter, attempts, rng);
    }

    private int rewire(Configuration matter, int attempts, Metropolis test) {
        Topology topology = matter.topology();
        Footprint.Bridge footprint = (Footprint.Bridge) new DoubleBridge(topology).footprint();
        Wiring wiring = new Wiring(matter);
        IntStream.range(0, topology.chains())
                .forEach(chain -> wiring.read(chain, footprint.reversible().test(chain)));
        int made = 0;
        for (int i = 0; i < attempts; i++) {
            made += wiring.bridge(
                            rng.nextInt(topology.beads()),
                            rng.nextInt(Steps.ALL),
                            topology.spec().chains().get(0).bendingKt(),
                            test)
                    ? 1
                    : 0;
        }
        IntStream.range(0, topology.chains()).forEach(wiring::write);
        return made;
    }

    /** Placing the positions afresh checks every rule of the model. A thin box has chains touch their own images. */
    @Test
    void bridgesLeaveLegalChainsOnTheSameSites() {
        for (int trial = 0; trial < 24; trial++) {
            Topology topology = Topology.of(
                    trial % 2 == 0
                            ? Systems.tangle(6, rng)
                            : Systems.salted(Systems.water(new Box(9, 8, 2 + trial % 3)), 1)
                                    .add(new Species("oil", 10.5))
                                    .add(Chains.of("oil", 2 + trial / 2 % 7, 12))
                                    .bondCrossing(trial % 4 == 1)
                                    .build());
            Configuration matter = RandomStart.draw(topology, 0, rng);
            Picture before = Picture.of(matter);
            int made = 0;
            for (int round = 0; round < 5; round++) {
                made += rewire(matter, 5000);
                Configuration afresh = GivenPositions.place(topology, matter.positions());
                assertThat(Picture.of(matter).matches(Picture.of(afresh))).isTrue();
                assertThat(matter.midpoints().taken).isEqualTo(afresh.midpoints().taken);
                assertThat(IntStream.range(0, topology.box().sites()))
                        .allMatch(site -> matter.chainAt(site) == afresh.chainAt(site));
            }
            assertThat(made).isGreaterThan(5);
            assertThat(matter.species()).isEqualTo(before.species());
            assertThat(Picture.of(matter).charges()).isEqualTo(before.charges());
        }
    }

    /** Three straight chains lie side by side. At each of two bonds, three ways of joining them can be reached, and are equally likely. */
    @Test
    void everyWiringIsAsLikelyAsAnother() {
        Topology topology = Topology.of(Systems.oilInWater(8)
                .add(new Species("polar", 80))
                .add(new Chains(List.of(new Block("oil", 1), new Block("polar", 2)), 3, null))
                .bondCrossing(true)
                .build());
        Configuration matter = GivenPositions.place(
                topology,
                IntStream.range(0, 9)
                        .flatMap(bead -> IntStream.of(bead % 3, bead / 3, 0))
                        .toArray());
        Map<List<Integer>, Integer> visits = new HashMap<>();
        for (int sample = 0; sample < 9000; sample++) {
            rewire(matter, 600);
            visits.merge(IntStream.of(matter.positions()).boxed().toList(), 1, Integer::sum);
        }
        assertThat(visits.values())
                .hasSize(9)
                .allSatisfy(count -> assertThat(count).isBetween(870, 1130));
    }

    /** A chain that is linked from its middle has angles at its roots too. */
    @Test
    void aBridgeIsPricedAtTheChangeInTheBendingEnergy() {
        for (int length = 3; length <= 7; length++) {
            Topology topology = Topology.of(Systems.oilInWater(6)
                    .add(Chains.of("oil", length, 140 / length).withBending(0.7))
                    .build());
            Configuration matter = RandomStart.draw(topology, 0, rng);
            double[] expectedKt = {Observable.BENDING_ENERGY.of(matter.positions(), topology)};
            assertThat(rewire(matter, 20_000, costKt -> {
                        expectedKt[0] += costKt;
                        return true;
                    }))
                    .isGreaterThan(20);
            assertThat(Observable.BENDING_ENERGY.of(matter.positions(), topology))
                    .isCloseTo(expectedKt[0], within(1e-9));
        }
    }
}
