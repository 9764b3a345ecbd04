package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A wall does not keep a body on the side where it started, or else the simulation says so. */
class CrossingTest {
    private static final int SAMPLES = 1600;

    private static Estimate average(Replica replica, Method method, ToDoubleFunction<Replica> observable) {
        int every = method == Method.EXACT ? 2 : 20;
        replica.sweep(every * SAMPLES / 10);
        double[] series = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            replica.sweep(every);
            series[i] = observable.applyAsDouble(replica);
        }
        return Estimate.of(series);
    }

    /** Counts the bodies between the walls at z = 0 and 4. */
    private static double inGap(Replica replica) {
        int[] positions = replica.positions();
        return IntStream.range(0, positions.length / 3)
                .filter(body -> Math.floorMod(positions[3 * body + 2], 16) < 4)
                .count();
    }

    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void counterIonsFindTheirShareOfTheGapBetweenTwoPlates(Method method) {
        Simulation simulation = Sampling.simulation(
                Systems.slits(80, 4, -2, -2).add(new Ions("Na", 1, 4)).build(), method);
        Replica replica = simulation.start(0, 1, new int[] {0, 0, 9, 4, 0, 9, 0, 4, 9, 4, 4, 9});
        average(replica, method, CrossingTest::inGap)
                .agreesWith(1.57, 0.003)
                .differsFrom(1)
                .differsFrom(2);
        average(replica, method, Replica::electrostaticEnergyKt)
                .agreesWith(15.854, 0)
                .differsFrom(16.21);
        assertThat(replica.gaussResidual()).isZero();
    }

    /** With no charge every free site is as good as another, and 3 of the 14 free layers are in the gap. */
    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void particlesSpreadEvenlyOverBothSlitsAndStayUnbiased(Method method) {
        int count = 128;
        Simulation simulation = Sampling.simulation(
                Systems.slits(10, 4, 0, 0)
                        .add(new Species("oil", 10.5))
                        .add(new Particles("oil", count))
                        .build(),
                method);
        int[] outside = IntStream.range(0, count)
                .flatMap(i -> IntStream.of(i % 8, i / 8 % 8, 8 + 3 * (i / 64)))
                .toArray();
        Replica replica = simulation.start(0, 1, outside);
        average(replica, method, CrossingTest::inGap)
                .agreesWith(count * 3 / 14.0, 0)
                .differsFrom(count * 3 / 14.0 + 1);
        // Four of the free layers lose 9 of their 26 neighbours to a wall.
        double neighbours = (26 - 9 * 4 / 14.0) * (count - 1) / (14 * 64 - 1);
        average(replica, method, sample -> Observable.NEIGHBOURS.of(sample, simulation.topology()))
                .agreesWith(neighbours, 0)
                .differsFrom(1.02 * neighbours);
    }

    /** The box is swept in tiles 8 sites wide, and so are its walls. */
    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void particlesCrossWallsAsThickAsATile(Method method) {
        int count = 400;
        SystemSpec system = Systems.water(new Box(32, 16, 256))
                .add(new Species("solid", 80))
                .add(Systems.block("solid", new Point(0, 0, 0), new Point(7, 15, 255)))
                .add(Systems.block("solid", new Point(16, 0, 0), new Point(23, 15, 255)))
                .add(new Particles("solid", count))
                .build();
        int[] inOneSlit = IntStream.range(0, count)
                .flatMap(i -> IntStream.of(8 + i % 8, 0, i / 8))
                .toArray();
        Replica replica = Sampling.simulation(system, method).start(0, 1, inOneSlit);
        replica.sweep(method == Method.EXACT ? 20 : 400);
        int[] positions = replica.positions();
        assertThat(IntStream.range(0, count)
                        .filter(body -> Math.floorMod(positions[3 * body], 32) > 16)
                        .count())
                .as("half of them, give or take 10")
                .isBetween(155L, 245L);
    }

    /** The slits lie one tile's width apart, so they are never in tiles of one colour. */
    @Test
    void particlesJumpBetweenAnyTwoTiles() {
        SystemSpec system = Systems.water(Box.cube(48))
                .add(new Species("solid", 80))
                .add(Systems.block("solid", new Point(1, 0, 0), new Point(11, 47, 47)))
                .add(Systems.block("solid", new Point(13, 0, 0), new Point(47, 47, 47)))
                .add(new Particles("solid", 400))
                .build();
        Simulation simulation = Sampling.simulation(system, Method.EXACT);
        Replica replica = simulation.start(
                0,
                simulation
                        .rung(1)
                        .withMix(List.of(MoveQuota.of(Hop.ofParticles(simulation.topology(), Reach.ANYWHERE))
                                .withTurns(8000))),
                IntStream.range(0, 400)
                        .flatMap(i -> IntStream.of(0, i / 20, i % 20))
                        .toArray());
        replica.sweep(150);
        int[] positions = replica.positions();
        assertThat(IntStream.range(0, 400)
                        .filter(body -> positions[3 * body] == 12)
                        .count())
                .as("half of them, give or take 10")
                .isBetween(155L, 245L);
    }

    /** The ions are bound by 20 kT, so they cross only together. The walls are as polar as the liquid. */
    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void aBoundPairCrossesAsOne(Method method) {
        Simulation simulation = Sampling.simulation(
                Systems.salted(Systems.slits(80, 4, 0, 0).temperatureKelvin(30), 1)
                        .build(),
                method);
        Replica replica = simulation.start(0, 1, new int[] {0, 0, 9, 1, 0, 9});
        // A pair that lies flat has 3 of 14 layers in the gap, and one that stands has 2 of 12.
        double share = (2 * 3 + 2) / (2 * 14 + 12.0);
        average(replica, method, CrossingTest::inGap)
                .agreesWith(2 * share, 0.004)
                .differsFrom(0)
                .differsFrom(1);
        assertThat(MoveTally.find(replica.tallies(), "ion-pair-jump").accepted())
                .isPositive();
    }

    @Test
    void ionsJumpBetweenDomainsButNotThroughOpenWater() {
        SystemSpec droplets = SystemSpec.builder(Box.cube(8), new Species("oil", 10.5))
                .add(new Species("water", 80))
                .add(new Particles("water", 100))
                .add(new Ions("cation", 1, 2, List.of("water")))
                .add(new Ions("anion", -1, 2, List.of("water")))
                .build();
        assertThat(jumpsIn(droplets)).isPositive();
        assertThat(jumpsIn(Systems.polymerSalt(10, 25, 6, 10))).isZero();
    }

    private static long jumpsIn(SystemSpec system) {
        Replica replica = Sampling.simulation(system, Method.CORRECTED).start(0, 1);
        replica.sweep(1000);
        return MoveTally.find(replica.tallies(), "ion-jump").attempted();
    }

    @Test
    void whatCannotCrossIsNamed() {
        SystemSpec.Builder system = Systems.salted(Systems.slits(10, 4, 0, 0), 1)
                .add(new Species("oil", 10.5))
                .add(new Particles("oil", 2))
                .add(new Ions("permeant", 0, 1, List.of("wall")))
                .add(new Chains(List.of(new Block("oil", 5)), 2, "wall at 0"));
        assertThat(traps(system, SamplerSpec.of(Method.CORRECTED))).isEmpty();
        assertThat(traps(system, SamplerSpec.of(Method.EXACT))).isEmpty();
        for (SamplerSpec local : List.of(
                SamplerSpec.of(Method.MAGGS), SamplerSpec.of(Method.EXACT).withSingleSiteMoves(true))) {
            assertThat(String.join(" ", traps(system, local)))
                    .contains("The particles", "\"cation\" ions", "\"anion\" ions", "2 compartments")
                    .doesNotContain("permeant", "chains");
        }
        assertThat(traps(system.add(Chains.of("oil", 5, 2)), SamplerSpec.of(Method.EXACT)))
                .singleElement()
                .asString()
                .contains("free chains", "the start fixes their shares");
    }

    @Test
    void anOpeningOrASingleWallIsNoTrap() {
        Box box = new Box(8, 8, 16);
        SystemSpec.Builder system = Systems.water(box)
                .add(new Species("oil", 10.5))
                .add(Chains.of("oil", 5, 2))
                .add(Systems.wall("oil", box, 0, 0));
        assertThat(traps(system, SamplerSpec.of(Method.MAGGS))).isEmpty();
        system.add(Systems.block("oil", new Point(0, 0, 4), new Point(7, 6, 4)));
        assertThat(traps(system, SamplerSpec.of(Method.MAGGS))).isEmpty();
    }

    private static List<String> traps(SystemSpec.Builder system, SamplerSpec sampler) {
        return Sampling.simulation(system.build(), sampler).traps();
    }
}
