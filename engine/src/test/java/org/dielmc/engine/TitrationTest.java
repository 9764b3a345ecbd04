package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.sweep.RegionSweep;
import org.dielmc.engine.system.AcidBase;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.GrandReactionSum;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weak acids and bases in the grand-reaction ensemble. */
class TitrationTest {
    /** The lattice's Green's function at the origin. */
    private static final double WATSON = 0.252731;

    private static SystemSpec.Builder tiny(Box box, Ions cation, Ions anion, Salt.Supply supply, double level) {
        return Systems.acidAndBase(Systems.water(box))
                .add(cation)
                .add(anion)
                .salt(new Salt("cation", "anion", supply, level));
    }

    private static Chains chain(String... beads) {
        return new Chains(Stream.of(beads).map(species -> new Block(species, 1)).toList(), 1, null);
    }

    static Stream<Named<SystemSpec>> systems() {
        Ions cation = new Ions("cation", 1, 0);
        Ions anion = new Ions("anion", -1, 0);
        Salt.Supply level = Salt.Supply.CHEMICAL_POTENTIAL_KT;
        Box slit = new Box(2, 2, 3);
        return Stream.of(
                Named.of(
                        "an acid that binds its cations",
                        Systems.atPh(
                                4,
                                tiny(new Box(3, 2, 2), cation, anion, level, -1.5)
                                        .add(chain("acid", "acid"))
                                        .add(new Contact("cation", "acid", -0.5)))),
                Named.of(
                        "an ampholyte in a 2:1 salt",
                        Systems.atPh(
                                5,
                                tiny(Box.cube(2), new Ions("cation", 2, 0), anion, Salt.Supply.RESERVOIR_MOLAR, 0.5)
                                        .add(chain("acid", "acid", "base")))),
                Named.of(
                        "particles in a 2:2 salt",
                        Systems.atPh(
                                5,
                                tiny(Box.cube(2), new Ions("cation", 2, 0), new Ions("anion", -2, 0), level, 0)
                                        .temperatureKelvin(1000)
                                        .add(new Particles("base", 1))
                                        .add(new Particles("acid", 1))
                                        .add(new Particles("acid", 1))
                                        .add(new Particles("base", 1)))),
                Named.of(
                        "Born radii and cores",
                        Systems.atPh(
                                4.5,
                                tiny(new Box(3, 2, 2), cation.withHardRadius(1), anion.withBornRadius(2), level, -2)
                                        .add(new Chains(List.of(new Block("acid", 2)), 1, null, 1.5, 2.2)))),
                Named.of(
                        "an acid grafted to a basic surface",
                        Systems.atPh(
                                5,
                                tiny(slit, cation, anion, level, -1.5)
                                        .add(Systems.wall("base", slit, 0, 0))
                                        .add(new Chains(List.of(new Block("acid", 2)), 1, "wall at 0")))));
    }

    /** The weights as the manual's model gives them. */
    private static double logActivity(SystemSpec system, double chemicalPotentialKt, String name) {
        if (system.ionIndex(name) < 0) {
            AcidBase group = system.acidBaseOf(name).orElseThrow();
            Cloud cloud = Cloud.ofIon(system.chains().stream()
                            .mapToDouble(Chains::bornRadiusAngstrom)
                            .sum()
                    / system.spacingAngstrom());
            double contrast =
                    1 / system.species().get(system.speciesIndex(name)).permittivity() - 1 / 80.0;
            return -group.charge()
                            * Math.log(10)
                            * (system.salt().orElseThrow().ph().orElseThrow() - group.pka())
                    + system.kappa() * (cloud.selfEnergy() / 80 + Math.pow(1 - 2 * cloud.spread(), 6) * contrast / 24);
        }
        int plus = system.ions().get(0).charge();
        int minus = -system.ions().get(1).charge();
        double[] inUnit = plus == minus ? new double[] {1, 1} : new double[] {minus, plus};
        double density = plus == minus ? 0.01 : system.salt().orElseThrow().level() * 6.02214e-4 * Math.pow(2.8, 3);
        double[] ideal = new double[2];
        Arrays.setAll(
                ideal,
                kind -> Math.log(inUnit[kind] * density)
                        + Math.pow(system.ions().get(kind).charge(), 2)
                                * system.kappa()
                                / 80
                                * system.cloudOf(system.ions().get(kind)).selfEnergy());
        double logGamma = (chemicalPotentialKt - inUnit[0] * ideal[0] - inUnit[1] * ideal[1]) / (inUnit[0] + inUnit[1]);
        int kind = system.ionIndex(name);
        return ideal[kind] + Math.pow(system.ions().get(kind).charge(), 2) / (plus * minus) * logGamma;
    }

    private static double ionised(Replica replica, Topology topology) {
        return Arrays.stream(replica.kinds(), 0, topology.firstIon())
                .map(kind -> Math.abs(topology.kinds().get(kind).charge()))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("systems")
    void aTinyBoxMatchesTheSumOverAllItsStates(SystemSpec system) {
        // A batch of one move is tried too. Elsewhere it has no surrogate, and no group could then lose its charge.
        Simulation simulation = Sampling.simulation(
                system,
                SamplerSpec.of(Method.EXACT).withExactBatch(system.particles().isEmpty() ? 0 : 1));
        Replica replica = simulation.start(0, 1);
        int[] start = replica.positions();
        GrandReactionSum right = new GrandReactionSum(
                system,
                new Point(start[0], start[1], start[2]),
                name -> logActivity(system, replica.rung().chemicalPotentialKt(), name));
        double[][] series = new double[3][32_000];
        for (int i = 0; i < series[0].length; i++) {
            replica.sweep(2);
            series[0][i] = ionised(replica, simulation.topology());
            series[1][i] =
                    IntStream.of(replica.kinds()).filter(kind -> kind == 1).count();
            series[2][i] = replica.electrostaticEnergyKt();
        }
        Estimate.of(series[0]).agreesWith(right.ionised(), 0).differsFrom(right.ionised() + 0.15);
        Estimate.of(series[1]).agreesWith(right.anions(), 0).differsFrom(right.anions() + 0.15);
        Estimate.of(series[2]).agreesWith(right.energyKt(), 0);
    }

    private static SystemSpec monomer(
            Box box, double solvent, double permittivity, double bornAngstrom, double levelKt) {
        return Systems.atPh(
                4,
                Systems.open(SystemSpec.builder(box, new Species("solvent", solvent)), 1, 0, levelKt)
                        .add(new Species("acid", permittivity, Optional.of(new AcidBase(4, -1))))
                        .add(new Particles("acid", 1, 0, bornAngstrom, 0)));
    }

    private static double logConstant(SystemSpec monomer) {
        Rung rung = Sampling.simulation(monomer, Method.EXACT).rung(1);
        return rung.conditions()
                .activities()
                .logActivities()[rung.topology().ionisedKind(0).number()];
    }

    /** In a dense solve, a site of another permittivity changes a cloud's energy by nearly as much as in the infinite solvent. */
    @Test
    void atItsPkaAGroupsConstantCancelsItsSelfEnergy() {
        Box box = Box.cube(7);
        assertThat(logConstant(monomer(box, 80, 10.5, 0, -4))).isCloseTo(12.64457, within(1e-5));
        SystemSpec spread = monomer(box, 80, 10.5, 1.2, -4);
        assertThat(logConstant(monomer(box, 80, 80, 0, -4))).isCloseTo(spread.kappa() / 2 * WATSON / 80, within(1e-5));
        double[] charge = new double[box.sites()];
        Arrays.fill(charge, -1.0 / box.sites());
        Cloud.ofIon(1.2 / 2.8).deposit(1, new Grid(box), 0, charge);
        ToDoubleFunction<Double> solvedKt = own -> new DenseMedium(
                        box,
                        IntStream.range(0, box.sites())
                                .mapToDouble(site -> site == 0 ? own : 80)
                                .toArray())
                .energyKt(spread.kappa(), charge);
        double raisedKt = solvedKt.applyAsDouble(10.5) - solvedKt.applyAsDouble(80.0);
        assertThat(logConstant(spread) - logConstant(monomer(box, 80, 80, 1.2, -4)))
                .isGreaterThan(1)
                .isCloseTo(raisedKt, within(0.015 * raisedKt));
    }

    /** The solvent is so polar that the salt is ideal. Its 13 pairs then ionise 0.495 of the monomer, since the box must be neutral. */
    @ParameterizedTest
    @ValueSource(doubles = {10.5, 80, 1e5})
    void aLoneMonomerTitratesAtItsPka(double permittivity) {
        Simulation simulation = Sampling.simulation(monomer(Box.cube(10), 1e4, permittivity, 0, -8.6), Method.EXACT);
        Replica replica = simulation.start(0, 1);
        double[] series = new double[1600];
        for (int i = 0; i < series.length; i++) {
            replica.sweep(4);
            series[i] = ionised(replica, simulation.topology());
        }
        Estimate.of(series).agreesWith(0.495, 0.002).differsFrom(0.58);
    }

    @Test
    void oneCopyStartsIonisedAndTheNextNeutral() {
        Simulation simulation = Sampling.simulation(
                Systems.atPh(
                        4,
                        Systems.open(Systems.acidAndBase(Systems.water(Box.cube(12))), 1, 0, -4)
                                .add(Chains.of("acid", 20, 2))),
                Method.EXACT);
        assertThat(IntStream.range(0, 2)
                        .mapToObj(copy -> ionised(
                                simulation.start(copy, simulation.rung(1), simulation.startOf(copy)),
                                simulation.topology())))
                .containsExactly(40.0, 0.0);
    }

    @Test
    void correctedAgreesWithExactAmongAcidsBasesAndSurfaces() {
        Function<Method, Estimate> ionised = method -> {
            Simulation simulation = Sampling.simulation(Systems.titrating(8, new Rng(Sampling.SEED, 0)), method);
            Replica replica = simulation.start(0, 1);
            replica.sweep(500);
            return Estimate.of(DoubleStream.generate(() -> {
                        replica.sweep(method == Method.EXACT ? 1 : 4);
                        return ionised(replica, simulation.topology());
                    })
                    .limit(2000)
                    .toArray());
        };
        Estimate exact = ionised.apply(Method.EXACT);
        ionised.apply(Method.CORRECTED).agreesWith(exact).differsFrom(1.05 * exact.mean());
    }

    @ParameterizedTest
    @EnumSource(names = {"CORRECTED", "EXACT"})
    void aRestoredReplicaGoesOnAlike(Method method) {
        Simulation simulation = Sampling.simulation(Systems.titrating(8, new Rng(Sampling.SEED, 0)), method);
        Replica unbroken = simulation.start(0, 1);
        for (int round = 0; round < 4; round++) {
            Replica broken = simulation.restore(unbroken.state());
            int[] before = unbroken.kinds();
            unbroken.sweep(40);
            broken.sweep(40);
            assertThat(broken.state()).usingRecursiveComparison().isEqualTo(unbroken.state());
            assertThat(unbroken.kinds()).isNotEqualTo(before);
            assertThat(unbroken.gaussResidual()).isZero();
        }
    }

    /** A charge that a slide or a bridge moved without its flux would break Gauss's law. The heat lets those moves be accepted. */
    @Test
    void tilesLeaveEachIonisedGroupWithItsField() {
        Simulation simulation = Sampling.simulation(
                Systems.atPh(
                        4,
                        Systems.open(Systems.water(Box.cube(47)), 1, 0, -14)
                                .add(new Species("acid", 80, Optional.of(new AcidBase(4, -1))))
                                .add(new Species("base", 80, Optional.of(new AcidBase(4, 1))))
                                .add(Chains.of("acid", 8, 150))
                                .add(Chains.of("base", 8, 150))
                                .add(new Chains(
                                        Stream.of("acid", "base", "acid", "base")
                                                .map(species -> new Block(species, 1))
                                                .toList(),
                                        100,
                                        null))
                                .temperatureKelvin(3000)),
                Method.CORRECTED);
        Topology topology = simulation.topology();
        Rung rung = simulation
                .rung(1)
                .withMix(Moves.inRuns(topology, Flux.FIXED).stream()
                        .filter(quota -> RegionSweep.takes(quota.move(), List.of(), List.of())
                                && !quota.move().name().startsWith("ion-"))
                        .map(quota -> quota.withTurns(quota.move().name().equals("double-bridge") ? 50_000 : 2000))
                        .toList());
        ReplicaState ionised = simulation.start(0, rung).state();
        int[] kinds = ionised.kinds();
        // Neutralising as many acids as bases keeps the box neutral.
        IntStream.range(0, topology.beads())
                .filter(bead -> bead % 4 < 2)
                .forEach(bead -> kinds[bead] = topology.kind(bead).number());
        Replica alone = simulation.start(0, rung, ionised.positions(), kinds);
        Replica helped = simulation.restore(alone.state(), rung);
        alone.sweep(3);
        new Cores(3).run(() -> helped.sweep(3));
        assertThat(helped.state()).usingRecursiveComparison().isEqualTo(alone.state());
        assertThat(alone.gaussResidual()).isZero();
        assertThat(alone.kinds()).isNotEqualTo(kinds).containsExactlyInAnyOrder(kinds);
        assertThat(alone.tallies())
                .filteredOn(tally -> tally.accepted() > 0)
                .extracting(MoveTally::move)
                .contains("reptation", "repeat-reptation", "kink-transport", "backbite", "double-bridge");
    }
}
