package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Shape;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Electrodes and applied fields under both right samplers. */
class ElectrodesTest {
    private static final double THERMAL_VOLTS = 0.025692579;

    private static Estimate mean(Replica replica, int samples, int every, ToDoubleFunction<Replica> value) {
        replica.sweep(samples * every / 10);
        double[] series = new double[samples];
        for (int i = 0; i < samples; i++) {
            replica.sweep(every);
            series[i] = value.applyAsDouble(replica);
        }
        assertThat(replica.gaussResidual()).isLessThan(1e-5);
        return Estimate.of(series);
    }

    /** Jumps are decided as under exact, and would hide a fault of the field. */
    private static Replica withoutJumps(Simulation simulation) {
        return simulation.start(
                0, simulation.rung(1).withMix(simulation.rung(1).tuning().mix()));
    }

    private static void assertLocalMovesGive(Estimate exact, SystemSpec system, int samples) {
        Replica replica = withoutJumps(Sampling.simulation(system, Method.CORRECTED));
        assertThat(mean(replica, samples, 10, Replica::electrostaticEnergyKt)
                        .agreesWith(exact)
                        .error())
                .isLessThan(0.4);
        assertThat(exact.error()).isLessThan(0.4);
    }

    private static Estimate energy(SystemSpec system, Method method, int samples, int every) {
        return mean(Sampling.simulation(system, method).start(0, 1), samples, every, Replica::electrostaticEnergyKt);
    }

    @Test
    void aTinyCellMatchesItsEnumeration() {
        SystemSpec tiny = Systems.salted(Systems.capacitor(new Box(3, 3, 8), 0.1), 1)
                .add(new Species("oil", 10.5))
                .add(new Particles("oil", 2))
                .build();
        assertThat(energy(tiny, Method.EXACT, 20_000, 4).agreesWith(2.138493, 0).error())
                .isLessThan(0.015);
    }

    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void saltWaterHasItsKnownEnergy(Method method) {
        SystemSpec cell =
                Systems.salted(Systems.capacitor(new Box(8, 8, 12), 0.1), 8).build();
        assertThat(energy(cell, method, 4000, 10).agreesWith(23.264, 0.012).error())
                .isLessThan(0.12);
    }

    @Test
    void theFieldAloneChargesADoubleLayer() {
        Box box = new Box(8, 8, 10);
        SystemSpec cell = Systems.salted(Systems.withMetal(Systems.water(box)), 8)
                .add(new Species("oil", 2))
                .add(Systems.wall("metal", box, 0, 0).at(0.2))
                .add(Systems.wall("metal", box, 8, 0).at(0))
                .add(Systems.wall("oil", box, 9, 0))
                .build();
        Estimate exact = energy(cell, Method.EXACT, 8000, 4);
        assertLocalMovesGive(exact, cell, 1500);
    }

    /** With no charge and no voltage U_D is zero, so the particles are spread evenly. Z_fluc would drive them from the electrodes. */
    @Test
    void unchargedParticlesFeelNoForceFromAnElectrode() {
        SystemSpec system = Systems.capacitor(new Box(8, 8, 14), 0)
                .add(new Species("oil", 2))
                .add(new Particles("oil", 80))
                .build();
        Simulation simulation = Sampling.simulation(system, Method.CORRECTED);
        Estimate touching = mean(withoutJumps(simulation), 8000, 3, each -> {
            int[] positions = each.positions();
            return IntStream.range(0, 80)
                            .map(body -> Math.floorMod(positions[3 * body + 2], 7))
                            .filter(z -> z == 1 || z == 6)
                            .count()
                    / 80.0;
        });
        assertThat(touching.agreesWith(1.0 / 3, 0).error()).isLessThan(0.002);
        assertThat(simulation.counterTermResidual(1).orElseThrow().perMoveKt()).isLessThan(0.03);
    }

    @Test
    void polarisableMatterBetweenCurvedElectrodesIsAlikeUnderBothSamplers() {
        SystemSpec system = Systems.withMetal(Systems.oilInWater(8))
                .add(Systems.electrode("ball", new Shape.Sphere(0, 0, 0, 1.5), 0.3))
                .add(Systems.electrode("wire", new Shape.Cylinder(0, 0, 4, 4, 1), 0))
                .add(new Particles("oil", 30))
                .add(new Ions("cation", 1, 3).withBornRadius(2))
                .add(new Ions("anion", -1, 3))
                .build();
        Estimate exact = energy(system, Method.EXACT, 2500, 2);
        assertLocalMovesGive(exact, system, 3000);
    }

    /** The reference sums over the two ions' sites. The wall is in series with the water, which is left with a weaker field. */
    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void ionsBehindAWallFollowTheField(Method method) {
        Box box = Box.cube(8);
        SystemSpec system = Systems.salted(Systems.water(box), 1)
                .add(new Species("wall", 20))
                .add(Systems.wall("wall", box, 5, 0))
                .fieldVoltsPerNm(0, 0, 0.05)
                .build();
        double dropKt = 8 * 0.05 * 0.28 / THERMAL_VOLTS;
        double series = 7 / 80.0 + 1 / 20.0;
        DenseMedium medium = new DenseMedium(
                box,
                IntStream.range(0, 512)
                        .mapToDouble(site -> site % 8 == 5 ? 20 : 80)
                        .toArray());
        double weights = 0;
        double moment = 0;
        for (int pair = 0; pair < 8 * 512; pair++) {
            int cation = pair / 512;
            int anion = pair % 512;
            if (cation != 5 && anion % 8 != 5 && cation != anion) {
                double[] charge = new double[512];
                charge[cation] = 1;
                charge[anion] = -1;
                double energyKt = medium.energyKt(system.kappa(), charge)
                        - dropKt / series / 80 * ((cation + 3) % 8 - (anion + 3) % 8);
                weights += Math.exp(-energyKt);
                moment += Math.exp(-energyKt) * energyKt;
            }
        }
        double emptyKt = -64 * dropKt * dropKt / series / (2 * system.kappa());
        assertThat(energy(system, method, 5000, 20)
                        .agreesWith(moment / weights + emptyKt, 0)
                        .error())
                .isLessThan(0.02);
    }

    /** A neutral molecule has an equilibrium in an open field. Two opposite charges on a bond have only 26 states. */
    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void aDipoleTurnsAlongAnOpenField(Method method) {
        Box box = Box.cube(8);
        SystemSpec system = Systems.water(box)
                .add(new Species("bead", 80))
                .add(new Chains(List.of(new Block("bead", 1, -1), new Block("bead", 1, 1)), 1, null))
                .fieldVoltsPerNm(0, 0.1, 0)
                .build();
        DenseMedium medium = new DenseMedium(
                box, IntStream.range(0, 512).mapToDouble(site -> 80).toArray());
        double weights = 0;
        double moment = 0;
        for (int bond = 0; bond < 27; bond++) {
            double[] charge = new double[512];
            charge[0] = -1;
            charge[box.index(bond / 9 - 1, bond / 3 % 3 - 1, bond % 3 - 1)] = 1;
            double weight = bond == 13
                    ? 0
                    : Math.exp((bond / 3 % 3 - 1) * 0.028 / THERMAL_VOLTS - medium.energyKt(system.kappa(), charge));
            weights += weight;
            moment += weight * (bond / 3 % 3 - 1);
        }
        Estimate along = mean(
                Sampling.simulation(system, method).start(0, 1),
                8000,
                10,
                each -> each.positions()[4] - each.positions()[1]);
        assertThat(along.agreesWith(moment / weights, 0).error()).isLessThan(0.015);
    }

    @Test
    void unchargedParticlesLineUpAlikeUnderBothSamplers() {
        SystemSpec system = Systems.oilInWater(8)
                .add(new Particles("oil", 40))
                .fieldVoltsPerNm(0.8, 0, 0)
                .build();
        Estimate exact = energy(system, Method.EXACT, 1500, 2);
        assertThat(energy(system, Method.CORRECTED, 4000, 3).agreesWith(exact).error())
                .isLessThan(0.15);
        assertThat(exact.error()).isLessThan(0.15);
    }

    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void aLadderInTheVoltageRestoresBitForBit(Method method) {
        SystemSpec.Builder cell = Systems.open(Systems.capacitor(new Box(8, 8, 12), 0), 1, 0, -3);
        Simulation simulation = Simulation.ofLadder(
                List.of(cell.build(), cell.build().withVoltages(region -> 0.2 * region, List.of(0.0, 0.0, 0.0))),
                SamplerSpec.of(method),
                1,
                Sampling.STORE);
        List<Rung> ladder = simulation.ladder(List.of(1.0, 1.0));
        Replica unbroken = simulation.start(0, ladder.get(0));
        Replica broken = simulation.start(0, ladder.get(0));
        for (int round = 1; round <= 4; round++) {
            unbroken.sweep(33);
            broken.sweep(14);
            broken = simulation.restore(broken.state(), broken.rung());
            broken.sweep(19);
            unbroken.moveTo(ladder.get(round % 2));
            broken.moveTo(ladder.get(round % 2));
            assertThat(broken.state()).usingRecursiveComparison().isEqualTo(unbroken.state());
        }
    }
}
