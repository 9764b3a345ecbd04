package org.dielmc.engine;

import static org.dielmc.engine.testing.Observable.CONTACT_ENERGY;
import static org.dielmc.engine.testing.Observable.ENERGY;
import static org.dielmc.engine.testing.Observable.GYRATION_SQUARED;
import static org.dielmc.engine.testing.Observable.ION_CONTACTS;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.KinkIonSwap;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Architecture;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.FixedRegion;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Shape;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Enumeration;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every ingredient and every move against a sum over all configurations. {@code maggs} has a known distribution too,
 * with Z_fluc in it, and so checks the field's part of each move exactly.
 */
class EnumerationTest {
    private static final Map<List<Object>, Enumeration> SUMS = new ConcurrentHashMap<>();

    private static SystemSpec.Builder mixed(Box box) {
        return Systems.water(box)
                .add(new Species("a", 10.5))
                .add(new Species("b", 35))
                .add(new Contact("a", "b", 0.4))
                .add(new Contact("b", "b", -0.3));
    }

    private static SystemSpec.Builder saltOnB(SystemSpec.Builder system) {
        return system.add(new Ions("cation", 1, 1, List.of("b"))).add(new Ions("anion", -1, 1));
    }

    static Stream<Named<SystemSpec>> systems() {
        Shape floor = new Shape.Cuboid(new Point(0, 0, 0), new Point(2, 2, 0));
        return Stream.of(
                Named.of(
                        "charged particles with Born radii and cores",
                        mixed(new Box(3, 3, 4))
                                .add(new Particles("a", 1, 1, 2, 2))
                                .add(new Particles("b", 1, -1, 0, 1.5))
                                .add(new Particles("b", 1))
                                .build()),
                Named.of(
                        "a chain of spread beads with cores",
                        mixed(new Box(3, 4, 4))
                                .add(new Chains(
                                        List.of(new Block("b", 2, -1), new Block("a", 1, -1)), 1, null, 1.5, 2.2))
                                .add(new Ions("counter", 3, 1).withHardRadius(1))
                                .build()),
                Named.of(
                        "four permittivities, and an ion allowed on one",
                        saltOnB(mixed(new Box(3, 2, 3)))
                                .add(new Species("c", 5))
                                .add(new Particles("a", 1))
                                .add(new Particles("b", 1))
                                .add(new Particles("c", 1))
                                .build()),
                Named.of(
                        "a block copolymer with salt",
                        saltOnB(mixed(Box.cube(3)))
                                .add(new Chains(List.of(new Block("a", 1), new Block("b", 2)), 1, null))
                                .build()),
                Named.of(
                        "a charged chain with a divalent counter-ion",
                        mixed(new Box(3, 4, 3))
                                .add(new Chains(
                                        List.of(new Block("b", 1, -1), new Block("a", 1), new Block("b", 1, -1)),
                                        1,
                                        null))
                                .add(new Ions("counter", 2, 1, List.of("a")))
                                .build()),
                Named.of(
                        "a chain that repeats two charged beads",
                        mixed(new Box(3, 4, 4))
                                .add(new Chains(
                                        List.of(
                                                new Block("a", 1, 1),
                                                new Block("b", 1, -1),
                                                new Block("a", 1, 1),
                                                new Block("b", 1, -1)),
                                        1,
                                        null))
                                .build()),
                Named.of(
                        "a chain that repeats three beads",
                        mixed(new Box(3, 2, 3))
                                .add(new Chains(
                                        List.of(new Block("b", 2), new Block("a", 1), new Block("b", 2)), 1, null))
                                .build()),
                Named.of(
                        "two palindromes that bridge",
                        mixed(new Box(2, 3, 2))
                                .add(new Chains(
                                        List.of(new Block("b", 1), new Block("a", 1), new Block("b", 1)), 2, null))
                                .build()),
                Named.of(
                        "two dipoles that bridge",
                        mixed(Box.cube(3))
                                .add(new Chains(List.of(new Block("a", 1, 1), new Block("b", 1, -1)), 2, null))
                                .build()),
                Named.of(
                        "two stiff palindromes that bridge",
                        mixed(new Box(2, 3, 2))
                                .add(new Chains(
                                                List.of(new Block("b", 1), new Block("a", 1), new Block("b", 1)),
                                                2,
                                                null)
                                        .withBending(1.2))
                                .build()),
                Named.of(
                        "a stiff ring with a tail",
                        mixed(Box.cube(3))
                                .add(new Chains(
                                                List.of(new Block("b", 1, 1), new Block("b", 3), new Block("b", 1, -1)),
                                                1,
                                                null)
                                        .with(Architecture.ofBonds(5, 0, 1, 1, 2, 2, 3, 3, 0, 2, 4))
                                        .withBending(0.8))
                                .build()),
                Named.of(
                        "a star whose cores reach past its centre",
                        Systems.water(new Box(3, 4, 4))
                                .add(new Species("polar", 80))
                                .add(new Chains(
                                                List.of(
                                                        new Block("polar", 1, 1),
                                                        new Block("polar", 2, -1),
                                                        new Block("polar", 1),
                                                        new Block("polar", 1, 1)),
                                                1,
                                                null,
                                                0,
                                                3.1)
                                        .with(Architecture.ofBonds(5, 0, 1, 0, 2, 0, 3, 3, 4))
                                        .withBending(1))
                                .build()),
                Named.of(
                        "ions that cluster",
                        Systems.salted(
                                        mixed(new Box(4, 3, 2))
                                                .temperatureKelvin(120)
                                                .add(new Particles("b", 1)),
                                        2)
                                .build()),
                Named.of(
                        "ions of two radii that bind to a chain",
                        mixed(new Box(3, 4, 3))
                                .add(new Chains(List.of(new Block("a", 1), new Block("b", 1, -1)), 1, null))
                                .add(new Ions("cation", 2, 1, List.of("a")).withBornRadius(1.6))
                                .add(new Ions("anion", -1, 1, List.of("a", "b")).withBornRadius(3.5))
                                .add(new Contact("cation", "a", -0.8))
                                .add(new Contact("anion", "b", -0.5))
                                .build()),
                Named.of(
                        "a chain grafted to a charged wall",
                        mixed(new Box(3, 3, 4))
                                .add(new FixedRegion("floor", "a", floor, -1))
                                .add(new Chains(List.of(new Block("b", 3)), 1, "floor"))
                                .add(new Ions("counter", 1, 1))
                                .build()));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void exactSamplesTheBoltzmannDistribution(SystemSpec system) {
        compare(system, SamplerSpec.of(Method.EXACT), Flux.FIXED, 20_000, 1);
    }

    @ParameterizedTest
    @MethodSource("systems")
    void oneSolveAMoveSamplesItToo(SystemSpec system) {
        compare(system, SamplerSpec.of(Method.EXACT).withExactBatch(1), Flux.FIXED, 8_000, 1);
    }

    @ParameterizedTest
    @MethodSource("systems")
    void maggsSamplesItTimesZFluc(SystemSpec system) {
        compare(system, SamplerSpec.of(Method.MAGGS), Flux.FIXED, 20_000, 2);
    }

    /** ln det S and the order of the sites are all that stand between this and a wrong distribution. */
    @ParameterizedTest
    @MethodSource("systems")
    void soItDoesWithTheFluxRescaled(SystemSpec system) {
        compare(system, SamplerSpec.of(Method.MAGGS), Flux.RESCALED, 20_000, 1);
    }

    private static SystemSpec.Builder withCoIon(Box box, int valence, double angstrom, int counterCharge) {
        return mixed(box)
                .temperatureKelvin(1500 * valence * valence)
                .add(new Ions("anion", -valence, 1).withBornRadius(angstrom))
                .add(new Ions("counter", counterCharge, 1))
                .add(new Contact("anion", "a", -0.6));
    }

    static Stream<Arguments> swapping() {
        Chains blocks = new Chains(List.of(new Block("a", 1, -1), new Block("b", 3, -1)), 1, null).withBending(0.5);
        Named<SystemSpec> points = Named.of(
                "point charges",
                withCoIon(new Box(2, 3, 3), 1, 0, 5).add(blocks).build());
        Named<SystemSpec> spread = Named.of(
                "a spread ion", withCoIon(new Box(2, 3, 3), 1, 2, 5).add(blocks).build());
        Named<SystemSpec> divalent = Named.of(
                "three spread, divalent beads",
                withCoIon(Box.cube(3), 2, 0, 8)
                        .add(new Chains(List.of(new Block("b", 3, -2)), 1, null, 2, 0))
                        .build());
        Named<SystemSpec> grafted = Named.of(
                "a grafted chain",
                withCoIon(new Box(2, 3, 4), 1, 0, 5)
                        .add(Systems.wall("a", new Box(2, 3, 4), 0, 0))
                        .add(new Chains(List.of(new Block("b", 4, -1)), 1, "wall at 0"))
                        .build());
        return Stream.of(
                Arguments.of(points, Method.EXACT, Flux.FIXED),
                Arguments.of(spread, Method.EXACT, Flux.FIXED),
                Arguments.of(spread, Method.MAGGS, Flux.RESCALED),
                Arguments.of(divalent, Method.MAGGS, Flux.FIXED),
                Arguments.of(grafted, Method.MAGGS, Flux.FIXED));
    }

    /** Heat lets the anion come near the chain, and swaps then reshape that far more often than the steps that make every shape reachable. */
    @ParameterizedTest
    @MethodSource("swapping")
    void swapsOfKinksWithIonsKeepTheDistribution(SystemSpec system, Method method, Flux flux) {
        Simulation simulation = Sampling.simulation(system, method);
        Topology topology = simulation.topology();
        Replica replica = simulation.start(
                0,
                simulation
                        .rung(1)
                        .withMix(List.of(
                                MoveQuota.of(new KinkIonSwap(topology, 2))
                                        .withTurns(120)
                                        .with(flux),
                                MoveQuota.of(new BeadStep(topology)),
                                MoveQuota.of(Hop.ofIons(topology, Reach.AXIAL, 1)))));
        compare(replica, topology, method == Method.MAGGS, 20_000, 1);
    }

    @ParameterizedTest
    @MethodSource("systems")
    void theTunedMixSamplesTheBoltzmannDistribution(SystemSpec system) {
        Simulation simulation = Sampling.simulation(system, Method.EXACT);
        compare(simulation.start(0, 1), simulation.topology(), false, 10_000, 4);
    }

    /** Against Σ exp(μn) Z_n, up to a full box. One more anion than the salt has balances a charged bead. */
    @ParameterizedTest
    @CsvSource({"1, 0, -0.5", "1, 2.0, -1.5", "2, 0, 8"})
    void aReservoirGivesTheGrandCanonicalSum(int valence, double anionAngstrom, double levelKt) {
        IntFunction<SystemSpec.Builder> withUnits = units -> mixed(new Box(3, 2, 2))
                .add(new Chains(List.of(new Block("a", 1, 1), new Block("b", 1)), 1, null))
                .add(new Ions("cation", valence, units, List.of("b")))
                .add(new Ions("anion", -1, 1 + valence * units).withBornRadius(anionAngstrom))
                .add(new Contact("cation", "a", -0.7));
        double weights = 0;
        double units = 0;
        double energyKt = 0;
        for (int n = 0; (1 + valence) * n <= 10; n++) {
            Enumeration closed = new Enumeration(withUnits.apply(n).build(), 1, new Point(0, 0, 0), false);
            double weight = Math.exp(levelKt * n + closed.lnSum());
            weights += weight;
            units += weight * n;
            energyKt += weight * closed.mean(ENERGY);
        }

        Replica replica = Sampling.simulation(
                        withUnits
                                .apply(0)
                                .salt(new Salt("cation", "anion", Salt.Supply.CHEMICAL_POTENTIAL_KT, levelKt))
                                .build(),
                        Method.EXACT)
                .start(0, 1);
        double[][] series = new double[2][70_000];
        for (int i = 0; i < series[0].length; i++) {
            replica.sweep(2);
            series[0][i] = replica.saltUnits();
            series[1][i] = replica.electrostaticEnergyKt();
        }
        Estimate.of(series[0]).agreesWith(units / weights, 0).differsFrom(1.1 * units / weights);
        Estimate.of(series[1]).agreesWith(energyKt / weights, 0);
    }

    private static void compare(SystemSpec system, SamplerSpec sampler, Flux flux, int samples, int every) {
        Simulation simulation = Sampling.simulation(system, sampler);
        Replica replica = simulation.start(0, simulation.rung(1).withMix(Moves.inRuns(simulation.topology(), flux)));
        compare(replica, simulation.topology(), sampler.method() == Method.MAGGS, samples, every);
    }

    private static void compare(Replica replica, Topology topology, boolean biased, int samples, int every) {
        int[] p = replica.positions();
        Point first = new Point(p[0], p[1], p[2]);
        Enumeration right = SUMS.computeIfAbsent(
                List.of(topology.spec(), biased), key -> new Enumeration(topology.spec(), 1, first, biased));
        Map<Observable, Estimate> found = Sampling.run(
                replica,
                topology,
                samples,
                every,
                ENERGY,
                CONTACT_ENERGY,
                ION_CONTACTS,
                GYRATION_SQUARED,
                Observable.BENDING_ENERGY);
        found.forEach((observable, estimate) -> estimate.agreesWith(right.mean(observable), 0));
    }
}
