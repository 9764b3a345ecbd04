package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.crystal.Crystal;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.ChainJump;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.KinkIonSwap;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.MoveTally;
import org.dielmc.engine.move.OfAnyIon;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.move.Reaction;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.FixedCharge;
import org.dielmc.engine.system.HardCores;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Enumeration;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Overlaps;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HardCoresTest {
    private static final Map<SystemSpec, Double> ENERGY_KT = new ConcurrentHashMap<>();

    /** Crowded chains whose charges have cores, a charged brush, and cores on everything else. The radii are drawn. */
    private static SystemSpec everything(Rng rng) {
        Box box = new Box(7, 8, 11);
        DoubleSupplier radius = () -> 1.5 + 1.8 * rng.nextDouble();
        List<Block> repeat = List.of(new Block("a", 1, 1), new Block("b", 1), new Block("b", 1, -1));
        return Systems.atPh(
                5,
                Systems.acidAndBase(Systems.water(box))
                        .add(new Chains(
                                List.of(new Block("acid", 3), new Block("base", 1), new Block("acid", 3)),
                                3,
                                null,
                                0,
                                radius.getAsDouble()))
                        .add(new Species("a", 80))
                        .add(new Species("b", 80))
                        .add(Systems.wall("a", box, 0, -1))
                        .add(new FixedCharge(new Point(3, 3, 6), 1, 0, radius.getAsDouble()))
                        .add(new Chains(
                                Stream.of(repeat, repeat).flatMap(List::stream).toList(),
                                2,
                                null,
                                0,
                                radius.getAsDouble()))
                        .add(new Chains(
                                List.of(new Block("b", 2), new Block("a", 2, 1), new Block("b", 2)),
                                6,
                                null,
                                0,
                                radius.getAsDouble()))
                        .add(new Chains(List.of(new Block("a", 4, -1)), 2, "wall at 0", 0, radius.getAsDouble()))
                        .add(new Particles("a", 4, -1, 0, radius.getAsDouble()))
                        .add(new Particles("b", 4))
                        .add(new Ions("cation", 1, 0).withHardRadius(radius.getAsDouble()))
                        .add(new Ions("anion", -1, 0))
                        .salt(new Salt("cation", "anion", Salt.Supply.CHEMICAL_POTENTIAL_KT, -5)));
    }

    private static int addedIons(Proposal proposal) {
        return IntStream.range(0, proposal.kindChanges())
                .map(change -> (proposal.oldKind(change) == Proposal.ABSENT ? 1 : 0)
                        - (proposal.newKind(change) == Proposal.ABSENT ? 1 : 0))
                .sum();
    }

    /** A walk over legal configurations, in which each proposal is also made on a copy, and that is searched for overlaps. */
    @Test
    void aProposalIsRefusedJustWhenItWouldLeaveAnOverlap() {
        Rng rng = new Rng(Sampling.SEED);
        Set<String> refused = new TreeSet<>();
        Set<String> allowed = new TreeSet<>();
        // Few double bridges are refused, so the walk goes on until one has been.
        for (int system = 0; system < 6 || (system < 40 && !refused.equals(allowed)); system++) {
            Topology topology = Topology.of(everything(rng));
            Configuration matter = RandomStart.draw(topology, system, rng);
            Configuration after = matter.copy();
            assertThat(Overlaps.any(topology, matter.positions(), matter.kinds()))
                    .isFalse();
            List<Move> moves = movesOfCharges(topology).stream()
                    .map(move -> move.name().startsWith("ion-") ? new OfAnyIon(move, 1) : move)
                    .toList();
            Proposal proposal = new Proposal();
            for (int round = 0; round < 150; round++) {
                for (Move move : moves) {
                    boolean legal = false;
                    for (int draw = 0; draw < 500 && !legal; draw++) {
                        proposal.clear();
                        legal = move.propose(rng.nextInt(move.turns()), matter, rng, proposal)
                                && matter.ions() + addedIons(proposal) <= 8
                                && (proposal.isSwap() || !move.name().equals(KinkIonSwap.NAME));
                    }
                    if (legal) {
                        after.copyFrom(matter);
                        after.apply(proposal);
                        boolean overlaps = Overlaps.any(topology, after.positions(), after.kinds());
                        assertThat(matter.obeys(proposal)).as(move.name()).isEqualTo(!overlaps);
                        (overlaps ? refused : allowed).add(move.name());
                        if (!overlaps) {
                            matter.apply(proposal);
                        }
                    }
                }
            }
            HardCores cores = topology.cores().orElseThrow();
            for (BodyKind ion : topology.kinds().subList(0, 2)) {
                assertThat(cores.closedTo(matter, ion).stream().toArray())
                        .isEqualTo(IntStream.range(0, topology.box().sites())
                                .filter(site -> !cores.admits(matter, site, ion))
                                .toArray());
            }
        }
        assertThat(refused)
                .isEqualTo(allowed)
                .hasSize(movesOfCharges(Topology.of(everything(rng))).size());
    }

    /** Only uncharged chains jump, and those have no cores. */
    private static List<Move> movesOfCharges(Topology topology) {
        return Moves.every(topology).stream()
                .filter(move -> !(move instanceof ChainJump))
                .toList();
    }

    /** The move under test gets four times the turns of the plain jump that makes every configuration reachable. */
    @ParameterizedTest
    @ValueSource(strings = {"ion-transfer", "ion-pair-transfer", "ion-pair-hop", "ion-pair-jump", "ion-cluster-hop"})
    void boundIonsMoveAtTheirDistanceOfContactAndKeepTheDistribution(String name) {
        SystemSpec system = Systems.water(new Box(4, 4, 7))
                .temperatureKelvin(200)
                .add(new Ions("cation", 2, 1).withHardRadius(2))
                .add(new Ions("anion", -1, 2).withHardRadius(2.5))
                .build();
        Simulation simulation = Sampling.simulation(system, Method.EXACT);
        Replica replica = simulation.start(
                0,
                simulation
                        .rung(1)
                        .withMix(Moves.every(simulation.topology()).stream()
                                .filter(move ->
                                        move.name().equals(name) || move.name().equals("ion-jump"))
                                .map(move ->
                                        MoveQuota.of(move).withTurns(move.name().equals(name) ? 60 : 15))
                                .toList()));
        double right = ENERGY_KT.computeIfAbsent(
                system, key -> new Enumeration(system, 1, new Point(0, 0, 0), false).mean(Observable.ENERGY));
        Sampling.run(replica, simulation.topology(), 6000, 2, Observable.ENERGY)
                .get(Observable.ENERGY)
                .agreesWith(right, 0)
                .differsFrom(right + 0.1);
        assertThat(MoveTally.find(replica.tallies(), name).accepted()).isGreaterThan(1000);
    }

    /** Four pairs would hardly fit, and are left out. The sums hold the first cation on one site. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReservoirGivesTheGrandCanonicalSum(boolean touching) {
        Box box = new Box(3, 4, 4);
        IntFunction<SystemSpec.Builder> withPairs = pairs -> Systems.water(box)
                .add(new Ions("cation", 1, pairs).withHardRadius(2))
                .add(new Ions("anion", -1, pairs).withHardRadius(2.5));
        double levelKt = -1;
        double[] weights = {1, 0, 0, 0};
        for (int pairs = 1; pairs < weights.length; pairs++) {
            weights[pairs] = box.sites()
                    / (double) pairs
                    * Math.exp(levelKt * pairs
                            + new Enumeration(withPairs.apply(pairs).build(), 1, new Point(0, 0, 0), false).lnSum());
        }
        Simulation simulation = Sampling.simulation(
                withPairs
                        .apply(0)
                        .salt(new Salt("cation", "anion", Salt.Supply.CHEMICAL_POTENTIAL_KT, levelKt))
                        .build(),
                Method.EXACT);
        Topology topology = simulation.topology();
        Replica replica = simulation.start(
                0,
                simulation
                        .rung(1)
                        .withMoves(List.of(
                                Reaction.ofSalt(topology, touching, 10),
                                new OfAnyIon(Hop.ofIons(topology, Reach.ANYWHERE, 1), 4))));
        double right = (weights[1] + 2 * weights[2] + 3 * weights[3])
                / Arrays.stream(weights).sum();
        Estimate.of(DoubleStream.generate(() -> {
                            replica.sweep(1);
                            return replica.saltUnits();
                        })
                        .limit(64_000)
                        .toArray())
                .agreesWith(right, 0)
                .differsFrom(1.1 * right);
    }

    @Test
    void theClosestApproachIsThatOfTheShortestVectorOutsideTheCores() {
        Rng rng = new Rng(Sampling.SEED);
        for (int trial = 0; trial < 200; trial++) {
            double sum = trial < 9 ? trial : 8 * rng.nextDouble();
            assertThat(HardCores.closestSquared(sum))
                    .isEqualTo(IntStream.range(1, 1000)
                            .map(i -> new Point(i / 100, i / 10 % 10, i % 10).squaredLength())
                            .filter(squared -> squared >= sum * sum)
                            .min()
                            .orElseThrow());
        }
        assertThat(HardCores.closestSquared(0.1 * 3 / 0.1))
                .as("a sum that only rounding takes past 3")
                .isEqualTo(9);
    }

    private static Topology spheres(double packing) {
        int pairs = (int) (packing * 24 * 24 * 24 / HardCores.volume(1.75) / 2);
        return Topology.of(Systems.water(Box.cube(24))
                .spacingAngstrom(2)
                .add(new Ions("cation", 1, pairs).withHardRadius(3.5))
                .add(new Ions("anion", -1, pairs).withHardRadius(3.5))
                .build());
    }

    /** Spheres that are added at random jam at a packing fraction of 0.38, and on this lattice sooner. */
    @Test
    void aDenseFluidGetsAStartAndSaltThatCannotBePackedIsRefused() {
        Configuration dense = RandomStart.draw(spheres(0.45), 0, new Rng(Sampling.SEED));
        assertThat(Overlaps.any(dense.topology(), dense.positions(), dense.kinds()))
                .isFalse();
        assertThatThrownBy(() -> RandomStart.draw(spheres(0.76), 0, new Rng(Sampling.SEED)))
                .isInstanceOf(InvalidSystemException.class)
                .hasMessageContainingAll("too dense to pack", "76%");
    }

    /** Cores of 1.75 spacings make rock salt with four between neighbours, whose cell holds four pairs. Its cores do not quite touch. */
    @Test
    void theSolidHasRoomForTheCoresAndCostsALittleMoreThanTheBound() {
        SystemSpec salt = spheres(0.1).spec();
        Crystal crystal = Crystal.of(salt);
        Box cell = Box.cube(8);
        double[] charges = new double[cell.sites()];
        Arrays.setAll(charges, site -> new int[] {1, -1, 0}[crystal.kindAt(site / 64, site / 8 % 8, site % 8)]);
        assertThat(Arrays.stream(charges).map(Math::abs).sum()).isEqualTo(8);
        double binding = 2 * Cloud.POINT.selfEnergy()
                - new DenseMedium(
                                        cell,
                                        DoubleStream.generate(() -> 1)
                                                .limit(cell.sites())
                                                .toArray())
                                .energyKt(1, charges)
                        / 4;
        assertThat(2 * Cloud.POINT.selfEnergy() - Crystal.leastEnergy(salt)).isBetween(binding, 1.3 * binding);
    }

    @Test
    void coresCloseAPoreThatPointChargesPass() {
        Function<Double, List<String>> traps = angstrom -> Sampling.simulation(
                        Systems.water(new Box(5, 5, 16))
                                .add(new Species("wall", 80))
                                .add(Systems.block("wall", new Point(0, 0, 0), new Point(3, 4, 0)))
                                .add(Systems.block("wall", new Point(0, 0, 8), new Point(3, 4, 8)))
                                .add(new Ions("cation", 1, 1).withHardRadius(angstrom))
                                .add(new Ions("anion", -1, 1))
                                .build(),
                        Method.MAGGS)
                .traps();
        assertThat(traps.apply(0.0)).isEmpty();
        assertThat(traps.apply(2.0)).singleElement().asString().contains("\"cation\" ions cannot pass");
    }
}
