package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dielmc.engine.energy.EnergyTerm;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sweep.RegionSweep;
import org.dielmc.engine.system.Architecture;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Shape;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Scrambler;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** However many threads sweep a large box, and in whatever order they come to its tasks, the bits are the same. */
class LargeBoxTest {
    private static final int SWEEPS = 3;

    private static SystemSpec.Builder crowded(Box box) {
        return Systems.water(box)
                .add(new Species("oil", 10.5))
                .add(new Species("polar", 80))
                .add(Chains.of("oil", 8, 1500))
                .add(new Chains(List.of(new Block("oil", 90), new Block("polar", 90)), 30, null))
                .add(new Particles("oil", 6000))
                .add(new Particles("polar", 3000))
                .add(new Contact("oil", "polar", 0.2));
    }

    /** Odd edges have seams, and a narrow box is cut along z. At 100 K, a hop's flux is spread wide. */
    static Stream<Arguments> systems() {
        List<Block> ampholyte = List.of(
                new Block("oil", 1, 1), new Block("oil", 1, -1), new Block("oil", 1, 1), new Block("oil", 1, -1));
        return Stream.of(
                Arguments.of(
                        Named.of("salted", Systems.salted(crowded(new Box(64, 41, 40)), 2000)),
                        Method.CORRECTED,
                        Flux.RESCALED),
                Arguments.of(
                        Named.of(
                                "cold, with charged chains",
                                Systems.salted(crowded(new Box(24, 25, 170)), 2000)
                                        .add(new Chains(ampholyte, 500, null))
                                        .temperatureKelvin(100)),
                        Method.MAGGS,
                        Flux.REDRAWN),
                Arguments.of(
                        Named.of(
                                "narrow in y, with a brush",
                                Systems.salted(crowded(new Box(180, 24, 24)), 500)
                                        .add(Systems.wall("oil", new Box(180, 24, 24), 0, 0))
                                        .add(new Chains(List.of(new Block("polar", 6)), 1000, "wall at 0"))),
                        Method.DUAN,
                        Flux.FIXED),
                Arguments.of(
                        Named.of(
                                "with cores that reach further than the flux",
                                crowded(new Box(64, 41, 40))
                                        .add(new Chains(ampholyte, 500, null, 0, 1.6))
                                        .add(new Particles("oil", 40, 1, 2, 7))
                                        .add(new Ions("cation", 1, 20).withHardRadius(13))
                                        .add(new Ions("anion", -1, 60).withHardRadius(3))
                                        .temperatureKelvin(1000) // or no repeat-reptation would be accepted
                                ),
                        Method.MAGGS,
                        Flux.FIXED),
                Arguments.of(
                        Named.of(
                                "with electrodes, in a field",
                                Systems.salted(Systems.withMetal(crowded(new Box(64, 41, 40))), 500)
                                        .add(Systems.wall("oil", new Box(64, 41, 40), 3, 0))
                                        .add(Systems.electrode("wire", new Shape.Cylinder(0, 0, 20, 10, 3), 0.2))
                                        .add(Systems.electrode("ball", new Shape.Sphere(0, 0, 20, 8), 0))
                                        .fieldVoltsPerNm(0, 0, 0.1)),
                        Method.CORRECTED,
                        Flux.RESCALED),
                Arguments.of(Named.of("uncharged", crowded(Box.cube(47))), Method.EXACT, Flux.FIXED),
                Arguments.of(
                        Named.of(
                                "stiff, with rings and a network",
                                crowded(Box.cube(47))
                                        .add(Chains.of("oil", 10, 2000).withBending(1))
                                        .add(Chains.of("oil", 20, 100)
                                                .with(Architecture.ring(20))
                                                .withBending(1))
                                        .add(Chains.of("polar", 8 * (8 + 16 * 10), 1)
                                                .with(Architecture.network(new Point(2, 2, 2), 10)))),
                        Method.EXACT,
                        Flux.FIXED));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void noOrderOfTasksChangesAReplica(SystemSpec.Builder system, Method method, Flux flux) {
        Simulation simulation = Sampling.simulation(system.build(), method);
        List<MoveQuota> mix = Moves.inRuns(simulation.topology(), flux).stream()
                .filter(quota -> RegionSweep.takes(
                        quota.move(), List.of(), simulation.topology().constraints()))
                .map(quota -> quota.withTurns(
                        quota.move().name().equals("double-bridge") ? 100_000 : Math.min(5000, quota.turns())))
                .toList();
        Rung rung = simulation.rung(1).withMix(mix);
        Replica alone = simulation.start(0, rung);
        ReplicaState start = alone.state();
        alone.sweep(SWEEPS);
        assertThat(alone.gaussResidual()).isZero();
        assertThat(alone.tallies())
                .filteredOn(tally ->
                        !tally.move().startsWith("ion-") || tally.move().equals("ion-hop"))
                .allSatisfy(
                        tally -> assertThat(tally.accepted()).as(tally.move()).isPositive());

        Scrambler scrambler = new Scrambler();
        for (Consumer<Runnable> team : List.<Consumer<Runnable>>of(scrambler::lead, new Cores(3)::run)) {
            Replica helped = simulation.restore(start, rung);
            team.accept(() -> {
                helped.sweep(SWEEPS);
                assertThat(helped.positions()).isEqualTo(alone.positions());
                assertThat(helped.field()).isEqualTo(alone.field());
                assertThat(helped.tallies()).isEqualTo(alone.tallies());
            });
            assertThat(energies(helped, team)).isEqualTo(energies(alone, Runnable::run));
        }
        assertThat(scrambler.overtakings).isGreaterThan(20);
    }

    /** It forbids every double bridge that it is asked about. */
    private record NoBridges(int reach, boolean dependsOnBonds) implements EnergyTerm {
        @Override
        public String name() {
            return "test";
        }

        @Override
        public double totalKt(Configuration matter) {
            return 0;
        }

        @Override
        public double changeKt(Configuration matter, Proposal proposal) {
            return proposal.movedBodies() > 0 && proposal.landings() == 0 ? Double.POSITIVE_INFINITY : 0;
        }
    }

    @Test
    void tilesMakeNoBridgeUnpricedIfATermDependsOnTheBonds() {
        for (boolean dependsOnBonds : new boolean[] {false, true}) {
            Simulation simulation = Sampling.simulation(crowded(Box.cube(47)).build(), Method.EXACT)
                    .withTerm(system -> new NoBridges(0, dependsOnBonds));
            Replica replica = simulation.start(
                    0,
                    simulation
                            .rung(1)
                            .withMix(List.of(MoveQuota.of(new DoubleBridge(simulation.topology()))
                                    .withTurns(100_000))));
            replica.sweep(1);
            assertThat(MoveTally.find(replica.tallies(), "double-bridge").accepted() == 0)
                    .isEqualTo(dependsOnBonds);
        }
    }

    @Test
    void tilesChargeTheirBridgesForBending() {
        Simulation simulation = Sampling.simulation(
                Systems.oilInWater(47)
                        .add(Chains.of("oil", 20, 2000).withBending(50))
                        .build(),
                Method.EXACT);
        Move bridge = new DoubleBridge(simulation.topology());
        assertThat(RegionSweep.takes(bridge, simulation.rung(1).conditions().terms(), List.of()))
                .isTrue();
        Replica replica = simulation.start(
                0, simulation.rung(1).withMix(List.of(MoveQuota.of(bridge).withTurns(1_000_000))));
        double beforeKt = replica.otherEnergiesKt().get("bending");
        replica.sweep(1);
        long made = MoveTally.find(replica.tallies(), "double-bridge").accepted();
        assertThat(made).isGreaterThan(500);
        assertThat(replica.otherEnergiesKt().get("bending"))
                .as("At this stiffness only bridges that straighten are made")
                .isLessThan(beforeKt - 25 * made);
    }

    private static double[] energies(Replica replica, Consumer<Runnable> team) {
        double[] energies = new double[3];
        team.accept(() -> {
            energies[0] = replica.electrostaticEnergyKt();
            energies[1] = replica.measuredEnergyKt(replica.rung());
            energies[2] = replica.contactEnergyKt();
        });
        return energies;
    }
}
