package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dielmc.engine.counterterm.CounterTermStore;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplicaTest {
    private static void assertSame(Replica first, Replica second) {
        assertThat(first.state()).usingRecursiveComparison().isEqualTo(second.state());
        assertThat(first.electrostaticEnergyKt()).isEqualTo(second.electrostaticEnergyKt());
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void vectorAndPlainKernelsGiveTheSameBits(Method method) {
        Rng rng = new Rng(Sampling.SEED);
        for (int trial = 0; trial < 4; trial++) {
            SystemSpec system = trial < 3 ? Systems.everything(8, rng) : Systems.denseSalted(new Box(8, 9, 11));
            Simulation vector = Sampling.simulation(system, method);
            Simulation plain =
                    Sampling.simulation(system, SamplerSpec.of(method).withPlainKernels(true));
            assertThat(vector.kernelName()).isEqualTo("vector");
            assertThat(plain.kernelName()).isEqualTo("plain");
            Replica first = vector.start(0, 1);
            Replica second = plain.start(0, 1);
            first.sweep(100);
            second.sweep(100);
            assertSame(first, second);
        }
    }

    @ParameterizedTest
    @CsvSource({"CORRECTED, false", "EXACT, false", "MAGGS, false", "DUAN, false", "CORRECTED, true", "EXACT, true"})
    void neitherMeasuringNorRestoringChangesWhatFollows(Method method, boolean dense) {
        Simulation simulation = Sampling.simulation(
                dense ? Systems.denseSalted(new Box(8, 9, 11)) : Systems.everything(8, new Rng(Sampling.SEED)), method);
        Replica unbroken = simulation.start(3, 1);
        Replica broken = simulation.start(3, 1);
        for (int round = 0; round < 6; round++) {
            double eta = (2 - (round + 1) % 3) / 2.0; // 0.5, 0 and 1: the uniform rung makes no solves
            unbroken.sweep(30);
            unbroken.setEta(eta);
            broken = simulation.restore(broken.state());
            broken.sweep(7);
            assertThat(broken.field()).hasSize(3 * simulation.topology().box().sites());
            assertThat(broken.swapEnergyKt(0.7)).isPositive();
            broken = simulation.restore(broken.state());
            broken.sweep(23);
            broken.setEta(eta);
            assertSame(unbroken, broken);
        }
    }

    @Test
    void aBoxCutIntoTilesRestoresToo() {
        Simulation simulation = Sampling.simulation(Systems.polymerSalt(48, 20, 100, 200), Method.CORRECTED);
        Replica unbroken = simulation.start(0, 1);
        unbroken.sweep(3);
        Replica broken = simulation.restore(unbroken.state());
        unbroken.sweep(3);
        broken.sweep(3);
        assertThat(broken.positions()).isEqualTo(unbroken.positions());
        assertThat(broken.field()).isEqualTo(unbroken.field());
        assertThat(broken.gaussResidual()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void measuringToFewerDigitsChangesNothingThatFollows(Method method) {
        Simulation simulation = Sampling.simulation(Systems.polymerSalt(10, 25, 6, 10), method);
        Replica watched = simulation.start(0, 1);
        Replica unwatched = simulation.start(0, 1);
        Rung other = simulation.rung(0.5);
        for (int round = 0; round < 20; round++) {
            watched.sweep(3);
            unwatched.sweep(3);
            double measured = watched.measuredEnergyKt(other);
            double own = watched.measuredEnergyKt(watched.rung());
            assertThat(watched.swapEnergyKt(other)).isEqualTo(unwatched.swapEnergyKt(other));
            assertThat(unwatched.electrostaticEnergyKt(other))
                    .isCloseTo(measured, withinPercentage(2e-4))
                    .isNotEqualTo(measured);
            assertThat(unwatched.electrostaticEnergyKt()).isCloseTo(own, withinPercentage(2e-4));
            assertThat(simulation.restore(watched.state()).measuredEnergyKt(watched.rung()))
                    .isEqualTo(own);
        }
        assertSame(watched, unwatched);
    }

    /** The second system has rounds of jumps, and the third a reservoir. */
    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void aStoredTuningGivesTheReplicaOfAFreshOne(Method method) {
        for (SystemSpec system : List.of(
                Systems.polymerSalt(10, 25, 6, 10),
                Systems.salted(Systems.slits(10, 4, 0, 0), 2).build(),
                Systems.open(Systems.slits(10, 4, 0, 0), 1, 0, -3).build())) {
            Sampling.simulation(system, method).prepare(1);
            Replica stored = Simulation.of(system, SamplerSpec.of(method), 2, new Shelf(true))
                    .start(0, 1);
            Replica fresh = Simulation.of(system, SamplerSpec.of(method), 2, new Shelf(false))
                    .start(0, 1);
            stored.sweep(200);
            fresh.sweep(200);
            assertSame(stored, fresh);
        }
    }

    /** A hot rung coarsens the whole ladder's flux, and so changes what the pilots of the others find. */
    @Test
    void aTuningIsNotTakenFromAnotherLadder() {
        SystemSpec.Builder system = Systems.salted(Systems.oilInWater(8), 4);
        SystemSpec base = system.build();
        SamplerSpec corrected = SamplerSpec.of(Method.CORRECTED);
        Sampling.simulation(base, corrected).prepare(1);
        Simulation wider = Simulation.ofLadder(
                List.of(base, system.temperatureKelvin(2400).build()), corrected, 1, new Shelf(true));
        assertThatThrownBy(() -> wider.prepare(1)).hasMessageContaining("had to be found again");
    }

    @Test
    void gaussLawHoldsExactlyAfterALongRun() {
        Replica replica =
                Sampling.simulation(Systems.mixtureSalt(), Method.CORRECTED).start(0, 1);
        replica.sweep(30_000);
        assertThat(replica.gaussResidual()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 20})
    void soItDoesForSpreadIonsOfAnyValence(int valence) {
        Replica replica = Sampling.simulation(
                        Systems.water(Box.cube(8))
                                .add(new Ions("cation", valence, 1).withBornRadius(3))
                                .add(new Ions("anion", -1, valence).withBornRadius(2))
                                .build(),
                        Method.MAGGS)
                .start(0, 1);
        replica.sweep(300);
        assertThat(replica.gaussResidual()).isZero();
    }

    /** A surface charge is no multiple of the field's quantum, so the law holds to that quantum. */
    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMoveIsAcceptedAndKeepsGaussLaw(Method method) {
        Set<String> accepted = new HashSet<>();
        for (SystemSpec system :
                List.of(Systems.everything(8, new Rng(Sampling.SEED)), Systems.tangle(8, new Rng(Sampling.SEED)))) {
            Simulation simulation = Sampling.simulation(system, method);
            Flux flux = method == Method.CORRECTED ? Flux.RESCALED : Flux.FIXED;
            Replica replica =
                    simulation.start(0, simulation.rung(1).withMix(Moves.inRuns(simulation.topology(), flux)));
            replica.sweep(accepted.isEmpty() ? 4000 : 100);
            assertThat(replica.gaussResidual()).isLessThan(2e-6);
            replica.tallies().stream()
                    .filter(tally -> tally.accepted() > 0)
                    .forEach(tally -> accepted.add(tally.move()));
        }
        assertThat(accepted)
                .containsAll(Moves.every(Topology.of(Systems.tiny())).stream()
                        .map(Move::name)
                        .toList());
    }

    @Test
    void boundIonsStillTravelInAMeltOfPermittivitySeven() {
        SystemSpec melt = SystemSpec.builder(Box.cube(10), new Species("vacancy", 1))
                .add(new Species("PEO", 7.5))
                .add(Chains.of("PEO", 10, 90))
                .add(new Ions("cation", 1, 1, List.of("PEO")))
                .add(new Ions("anion", -1, 1, List.of("PEO")))
                .build();
        Replica replica = Sampling.simulation(melt, Method.CORRECTED).start(0, 1);
        replica.sweep(2000);
        MoveTally together = MoveTally.find(replica.tallies(), "ion-cluster-hop");
        assertThat(together.accepted()).isGreaterThan(together.attempted() / 20);
        assertThat(replica.gaussResidual()).isZero();
    }

    @Test
    void replicasDifferButShareTheirGrafts() {
        Simulation simulation = Sampling.simulation(Systems.everything(8, new Rng(Sampling.SEED)), Method.MAGGS);
        Replica first = simulation.start(0, 1);
        Replica second = simulation.start(1, 1);
        first.sweep(50);
        assertThat(first.positions()).isNotEqualTo(second.positions());
        int graft = 3 * simulation.topology().chainStart(2);
        for (int axis = 0; axis < 3; axis++) {
            assertThat(first.positions()[graft + axis]).isEqualTo(second.positions()[graft + axis]);
        }
    }

    @Test
    void correctedNamesExactWhereItDoesNotApply() {
        assertThatThrownBy(() -> Sampling.simulation(Systems.tiny(), Method.CORRECTED))
                .isInstanceOf(InvalidSystemException.class)
                .hasMessageContainingAll("at least 8", "exact");
        SystemSpec.Builder five = Systems.water(Box.cube(8));
        for (int i = 1; i <= 4; i++) {
            five.add(new Species("s" + i, 10 * i)).add(new Particles("s" + i, 2));
        }
        assertThatThrownBy(() -> Sampling.simulation(five.build(), Method.CORRECTED))
                .hasMessageContainingAll("at most 4", "exact");
        assertThat(Sampling.simulation(five.build(), Method.EXACT).start(0, 1).positions())
                .hasSize(24);
    }

    @Test
    void aNetChargeIsRefused() {
        SystemSpec charged = Systems.oilInWater(8).add(new Ions("cation", 2, 3)).build();
        assertThatThrownBy(() -> Topology.of(charged)).hasMessageContainingAll("neutral", "6");
    }

    /** The shared store, with everything in it already, or else with its counter-terms alone. */
    private record Shelf(boolean whole) implements CounterTermStore {
        @Override
        public Optional<double[]> load(String key) {
            return Sampling.STORE.load(key).filter(found -> whole || key.startsWith("fit"));
        }

        @Override
        public void save(String key, double[] values) {
            assertThat(whole).as("%s had to be found again", key).isFalse();
        }
    }
}
