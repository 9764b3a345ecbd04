package org.dielmc.engine.matter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Shape;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StartTest {
    @ParameterizedTest
    @CsvSource({"20, 50, 96", "10, 200, 3", "20, 20, 360", "12, 100, 16", "10, 20, 50", "30, 5000, 3"})
    void denseChainsFindRoom(int edge, int length, int chains) {
        Topology topology = Topology.of(
                Systems.oilInWater(edge).add(Chains.of("oil", length, chains)).build());
        Configuration drawn = RandomStart.draw(topology, 0, new Rng(Sampling.SEED));
        assertThat(GivenPositions.place(topology, drawn.positions()).species()).isEqualTo(drawn.species());
    }

    private static void assertLegalForManySeeds(SystemSpec system, int seeds) {
        Topology topology = Topology.of(system);
        for (int seed = 0; seed < seeds; seed++) {
            Configuration drawn = RandomStart.draw(topology, seed, new Rng(seed), Start.ofCopy(seed));
            assertThat(GivenPositions.place(topology, drawn.positions()).species())
                    .isEqualTo(drawn.species());
        }
    }

    /** The wall has 128 sites beside it. In the shortest box the brush takes 95% of the free sites. */
    @ParameterizedTest
    @CsvSource({"64, 12, 40", "64, 12, 100", "64, 12, 128", "64, 30, 128", "22, 10, 128", "16, 20, 40"})
    void brushesStartAtUpToOneChainASurfaceSite(int height, int length, int chains) {
        Box box = new Box(8, 8, height);
        assertLegalForManySeeds(
                Systems.water(box)
                        .add(new Species("oil", 10.5))
                        .add(Systems.wall("oil", box, 0, 0))
                        .add(new Chains(List.of(new Block("oil", length)), chains, "wall at 0"))
                        .build(),
                10);
    }

    static Stream<Shape> curvedSurfaces() {
        return Stream.of(
                new Shape.Sphere(12, 12, 12, 3.2),
                new Shape.Cylinder(2, 12, 12, 0, 2.5),
                new Shape.Cuboid(new Point(3, 3, 3), new Point(8, 6, 4)));
    }

    @ParameterizedTest
    @MethodSource("curvedSurfaces")
    void fullBrushesStartOnOtherShapesAmongFreeChains(Shape shape) {
        IntFunction<SystemSpec> withChains = chains -> Systems.oilInWater(24)
                .add(new FixedRegion("core", "oil", shape, 0))
                .add(new Chains(List.of(new Block("oil", 12)), chains, "core"))
                .add(Chains.of("oil", 20, 10))
                .build();
        int surface = GraftSites.beside(Topology.of(withChains.apply(1)), 0).cardinality();
        assertLegalForManySeeds(withChains.apply(surface), 4);
    }

    @ParameterizedTest
    @CsvSource({"1, 1000", "25, 40"})
    void neighbouringCopiesStartUnlike(int length, int chains) {
        Topology topology = Topology.of(
                Systems.oilInWater(20).add(Chains.of("oil", length, chains)).build());
        double[] longestWave = IntStream.range(0, 2)
                .mapToObj(copy -> RandomStart.draw(topology, 0, new Rng(Sampling.SEED), Start.ofCopy(copy)))
                .mapToDouble(matter -> Observable.LONGEST_WAVE.of(matter.positions(), topology))
                .toArray();
        assertThat(longestWave[1]).isGreaterThan(5 * longestWave[0]);
    }

    @Test
    void ionsWithoutRoomAreRefused() {
        Topology topology = Topology.of(Systems.salted(Systems.oilInWater(3).add(new Particles("oil", 24)), 2)
                .build());
        assertThatThrownBy(() -> RandomStart.draw(topology, 0, new Rng(Sampling.SEED)))
                .isInstanceOf(InvalidSystemException.class)
                .hasMessageContaining("only 3 of 4");
    }

    @Test
    void givenPositionsAreHeldToTheRules() {
        Topology topology = Topology.of(Systems.chain(4, 8));
        assertThatThrownBy(() -> GivenPositions.place(topology, new int[] {0, 0, 0, 1, 1, 0, 1, 0, 0, 0, 1, 0}))
                .hasMessageContaining("crosses");
        assertThatThrownBy(() -> GivenPositions.place(topology, new int[] {0, 0, 0, 1, 0, 0, 3, 0, 0, 4, 0, 0}))
                .hasMessageContainingAll("too far", "[3, 0, 0]");
        assertThatThrownBy(() -> GivenPositions.place(topology, new int[] {0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0}))
                .hasMessageContaining("taken");
        assertThatThrownBy(() -> GivenPositions.place(topology, new int[3])).hasMessageContaining("has 4");
    }

    @ParameterizedTest
    @CsvSource({"SLAB, 16", "LOOSE_SLAB, 22"})
    void aSlabFillsPlanesInTheMiddleOfTheLongestAxis(Start start, int planes) {
        Topology topology = Topology.of(Systems.salted(Systems.water(new Box(8, 40, 9)), 5)
                .add(new Species("oil", 10.5))
                .add(Chains.of("oil", 10, 60))
                .add(new Particles("oil", 264))
                .build());
        for (int seed = 0; seed < 10; seed++) {
            int[] positions =
                    RandomStart.draw(topology, seed, new Rng(seed), start).positions();
            GivenPositions.place(topology, positions);
            IntToDoubleFunction shareWithin = middle -> IntStream.range(0, 864)
                            .filter(body -> Math.abs(Math.floorMod(positions[3 * body + 1], 40) - 19.5) < middle / 2.0)
                            .count()
                    / 864.0;
            assertThat(shareWithin.applyAsDouble(planes - 4)).isLessThan(0.9);
            assertThat(shareWithin.applyAsDouble(planes)).isGreaterThan(0.95);
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 10, 3, 0.9", "6, 14, 2, 0.8"})
    void everyOtherCopyOfADiblockMeltStartsAsLamellae(int first, int second, int periods, double least) {
        Simulation simulation = Sampling.simulation(
                        Systems.water(new Box(12, 36, 12))
                                .add(new Species("A", 80))
                                .add(new Species("B", 80))
                                .add(new Chains(List.of(new Block("A", first), new Block("B", second)), 207, null))
                                .build(),
                        SamplerSpec.of(Method.MAGGS))
                .withStartPeriods(periods);
        double period = 36.0 / periods;
        double[] inOwnLayer = IntStream.range(0, 2)
                .mapToObj(copy -> simulation
                        .start(copy, simulation.rung(1), simulation.startOf(copy))
                        .positions())
                .mapToDouble(positions -> IntStream.range(0, 4140)
                                .filter(bead -> (bead % 20 < first)
                                        == (Math.floorMod(positions[3 * bead + 1], 36) % period + 0.5
                                                < period * first / 20))
                                .count()
                        / 4140.0)
                .toArray();

        assertThat(inOwnLayer[0]).isLessThan(0.65);
        assertThat(inOwnLayer[1]).isGreaterThan(least);
    }

    static Stream<SystemSpec.Builder> chargedDrops() {
        Chains polycations = new Chains(List.of(new Block("oil", 20, 1)), 150, null);
        return Stream.of(
                Systems.oilInWater(40)
                        .add(new Particles("oil", 760))
                        .add(new Chains(List.of(new Block("oil", 1, 1), new Block("oil", 1, -1)), 1, null)),
                Systems.oilInWater(40).add(polycations).add(new Chains(List.of(new Block("oil", 20, -1)), 150, null)),
                Systems.oilInWater(40)
                        .add(polycations)
                        .add(new Ions("cation", 1, 100))
                        .add(new Ions("anion", -1, 3100)),
                Systems.oilInWater(72)
                        .add(new Chains(List.of(new Block("oil", 20, 1)), 2000, null))
                        .add(new Ions("anion", -1, 40_000)));
    }

    /** Scattered, a body has under 7 neighbours here. A field must be able to hold the drop's flux. */
    @ParameterizedTest
    @MethodSource("chargedDrops")
    void chargedMatterStartsAsADropToo(SystemSpec.Builder system) {
        Simulation simulation = Sampling.simulation(system.build(), SamplerSpec.of(Method.MAGGS));
        for (int index = 0; index < (simulation.topology().beads() < 10_000 ? 5 : 1); index++) {
            Replica replica = simulation.start(index, simulation.rung(1).withMix(List.of()), Start.GATHERED);
            replica.sweep(2);
            assertThat(Observable.NEIGHBOURS.of(replica, simulation.topology())).isGreaterThan(8);
            assertThat(replica.gaussResidual()).isZero();
        }
    }
}
