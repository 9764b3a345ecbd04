package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.cache.Cache;
import org.dielmc.engine.energy.Bending;
import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.energy.Contacts;
import org.dielmc.engine.field.Field;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.GivenPositions;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.KinkIonSwap;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.Reaction;
import org.dielmc.engine.random.Metropolis;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Sampler;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.sampler.SharedTables;
import org.dielmc.engine.sampler.Workspace;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Picture;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.dielmc.engine.tuning.RungPreparer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What detailed balance asks of every move, one at a time, and of every sampler that prices it. */
class MoveContractTest {
    private static final int MOST_DRAWS = 20_000_000;

    private static final int DRAWS_FOR_RATIO = 1_000_000;
    private static final Set<String> FOR_TANGLES = Set.of("repeat-reptation", "backbite", "double-bridge");

    /** Begins the name of a move that is tried among titratable groups. */
    private static final String TITRATING = "titrating ";

    /** Begins the name of a move that is tried on rings, branched molecules and networks. */
    private static final String BRANCHED = "branched ";

    /** The moves that pass the ionisation on from bead to bead. */
    private static final Set<String> RELABELLING =
            Set.of("reptation", "repeat-reptation", "kink-transport", "backbite", "double-bridge");

    /** Shared, so that each surrogate is fitted once. */
    private static final Map<List<Object>, Simulation> SIMULATIONS = new ConcurrentHashMap<>();

    private static SystemSpec systemFor(String move, int shortest, Rng rng) {
        if (move.startsWith(TITRATING)) {
            return Systems.titrating(shortest, rng);
        } else if (move.startsWith(BRANCHED)) {
            return Systems.architectures(shortest, rng);
        } else if (move.endsWith("with-counterion")) {
            return Systems.polyelectrolyte(move.startsWith("repeat") ? 2 : 1);
        } else if (move.equals(KinkIonSwap.NAME)) {
            return Systems.saltedPolyions(shortest, rng);
        } else if (isExchange(move)) {
            return Systems.open(Systems.oilInWater(shortest).add(new Particles("oil", shortest)), 1, 0, -3)
                    .add(new Contact("anion", "oil", -0.2))
                    .build();
        }
        return FOR_TANGLES.contains(move) ? Systems.tangle(shortest, rng) : Systems.everything(shortest, rng);
    }

    /** Returns whether ions come and go in a move's systems. */
    private static boolean isExchange(String move) {
        return move.endsWith("salt-exchange") || move.startsWith(TITRATING);
    }

    /** Returns the cheapest sampler that can make a move. */
    private static Method methodFor(String move) {
        return isExchange(move) ? Method.EXACT : Method.MAGGS;
    }

    static Stream<String> moves() {
        return Moves.every(Topology.of(
                        Systems.open(Systems.oilInWater(4), 1, 0, -3).build()))
                .stream()
                .map(Move::name);
    }

    private static Stream<String> movesOfBranched() {
        return Moves.every(Topology.of(Systems.architectures(4, new Rng(Sampling.SEED)))).stream()
                .filter(move -> move.turns() > 0 && !move.name().startsWith("ion-"))
                .map(move -> BRANCHED + move.name());
    }

    static Stream<String> allMoves() {
        List<String> others = moves().toList();
        return Stream.concat(
                Stream.concat(others.stream(), movesOfBranched()),
                Moves.every(Topology.of(Systems.titrating(4, new Rng(Sampling.SEED)))).stream()
                        .map(Move::name)
                        .filter(name ->
                                RELABELLING.contains(name) || name.equals(KinkIonSwap.NAME) || !others.contains(name))
                        .map(name -> TITRATING + name));
    }

    /** Ionisation plays no part in how a slide is drawn, and every slide draws its counterion alike. */
    static Stream<String> movesWithRatiosOfTheirOwn() {
        return allMoves()
                .filter(name -> !name.equals("repeat-reptation-with-counterion")
                        && !(name.startsWith(TITRATING) && RELABELLING.contains(name.substring(TITRATING.length()))));
    }

    static Stream<Arguments> movesAndSamplers() {
        return allMoves()
                .flatMap(move -> Stream.concat(
                        Stream.of(Method.values())
                                .filter(method ->
                                        !isExchange(move) || method.bias().isEmpty())
                                .map(method -> Arguments.of(move, method, Flux.FIXED)),
                        Stream.of(Arguments.of(move, Method.CORRECTED, Flux.RESCALED))));
    }

    @ParameterizedTest
    @MethodSource("allMoves")
    void aProposalDescribesTheLegalChangeThatApplyingItMakes(String name) {
        Rng rng = new Rng(Sampling.SEED);
        for (int system = 0; system < 30; system++) {
            Bench bench = new Bench(systemFor(name, 4, rng), methodFor(name), rng);
            for (int trial = 0; trial < 20; trial++) {
                Proposal proposal = bench.draw(bench.move(name));
                Picture expected = described(bench.matter, proposal);
                if (isExchange(name)) {
                    bench.decide(proposal, bench.stages()); // The exact sampler lists the ions, and must see them come.
                } else {
                    bench.matter.apply(proposal);
                }
                Picture found = Picture.of(bench.matter);
                assertThat(found.species()).isEqualTo(expected.species());
                assertArrayEquals(expected.charges(), found.charges(), 1e-14);
                Configuration rebuilt =
                        GivenPositions.place(bench.matter.topology(), bench.matter.positions(), bench.matter.kinds());
                assertThat(found.matches(Picture.of(rebuilt))).isTrue();
            }
        }
    }

    /** Returns the species and charges that a proposal says it leads to. */
    private static Picture described(Configuration matter, Proposal proposal) {
        Grid grid = matter.grid();
        Picture picture = Picture.of(matter);
        for (int i = 0; i < proposal.sites(); i++) {
            assertThat((int) picture.species()[grid.site(proposal.cell(i))]).isEqualTo(proposal.oldSpecies(i));
            picture.species()[grid.site(proposal.cell(i))] = (byte) proposal.newSpecies(i);
        }
        for (int i = 0; i < proposal.shifts(); i++) {
            int from = proposal.fromCell(i);
            int to = proposal.toCell(i);
            if (from != Proposal.NOWHERE && to != Proposal.NOWHERE) {
                assertThat(grid.cell(
                                Grid.x(from) + proposal.displacement(i, 0),
                                Grid.y(from) + proposal.displacement(i, 1),
                                Grid.z(from) + proposal.displacement(i, 2)))
                        .isEqualTo(to);
            }
            int kind = proposal.kind(i);
            Cloud cloud = kind >= matter.topology().spec().ions().size()
                    ? Cloud.POINT
                    : matter.topology()
                            .spec()
                            .cloudOf(matter.topology().spec().ions().get(kind));
            if (from != Proposal.NOWHERE) {
                cloud.deposit(-proposal.charge(i), grid, from, picture.charges());
            }
            if (to != Proposal.NOWHERE) {
                cloud.deposit(proposal.charge(i), grid, to, picture.charges());
            }
        }
        return picture;
    }

    /** Each change is drawn 600 times each way, or 50 if it is rare. A right move misses by 5 σ once in 10^4 runs of this test. */
    @ParameterizedTest
    @MethodSource("movesWithRatiosOfTheirOwn")
    void aChangeAndItsReverseAreProposedInTheStatedRatio(String name) {
        Rng rng = new Rng(Sampling.SEED);

        for (int trial = 0; trial < 12; trial++) {
            Bench bench = new Bench(systemFor(name, 4, rng), methodFor(name), rng);
            Move move = bench.move(name);
            Proposal proposal = bench.draw(move);
            Configuration before = bench.matter.copy();
            bench.matter.apply(proposal);
            Search forward = new Search(move, bench.turn, before, bench.matter, signature(proposal));
            Search backward = new Search(move, bench.turn, bench.matter, before, -signature(proposal));
            int hits = 0;
            for (; hits < 50 || (hits < 600 && forward.draws + backward.draws < DRAWS_FOR_RATIO); hits++) {
                forward.next(rng);
                backward.next(rng);
            }
            assertThat(Math.log((double) forward.draws / backward.draws))
                    .isCloseTo(proposal.logRatio(), within(5 * Math.sqrt(2.0 / hits)));
        }
    }

    @ParameterizedTest
    @MethodSource("movesAndSamplers")
    void aRejectionRestoresEveryBitAndTheReverseCostsTheNegative(String name, Method method, Flux flux) {
        Rng rng = new Rng(Sampling.SEED);
        for (int system = 0; system < 3; system++) {
            Bench bench = new Bench(systemFor(name, 8, new Rng(Sampling.SEED, system)), method, rng);
            bench.handling = flux;
            for (int trial = 0; trial < 25; trial++) {
                checkThereAndBack(bench, bench.move(name));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "EXACT, 1, 2.5, -5",
        "EXACT, 2, 0, -3",
        "CORRECTED, 1, 2.5, -5",
        "CORRECTED, 1, 0, -3",
        "CORRECTED, 2, 0, -3"
    })
    void ionsThatComeAndGoAreRestoredAndCostTheNegativeToo(
            Method method, int valence, double angstrom, double levelKt) {
        SystemSpec system = Systems.open(
                        Systems.oilInWater(8).add(new Particles("oil", 200)), valence, angstrom, levelKt)
                .add(new Contact("anion", "oil", -0.2))
                .build();
        Bench bench = new Bench(system, method, new Rng(Sampling.SEED));
        for (int trial = 0; trial < 8; trial++) {
            checkThereAndBack(bench, Reaction.ofSalt(Topology.of(system), true, 1));
        }
    }

    /** The charges are spread unlike, and the field between the pair's two places must still stay as it was. */
    @Test
    void aNeutralPairJumpsWithoutLeavingFluxOnItsWay() {
        Box box = new Box(8, 8, 60);
        SystemSpec system = Systems.water(box)
                .add(new Ions("cation", 1, 1))
                .add(new Ions("anion", -1, 1).withBornRadius(3))
                .build();
        Bench bench = new Bench(system, Method.MAGGS, new Rng(Sampling.SEED));
        for (int trial = 0; trial < 5; trial++) {
            Proposal proposal = bench.draw(bench.move("ion-pair-jump"));
            float[] before = bench.flux();
            bench.decide(proposal, bench.stages());
            float[] after = bench.flux();
            assertThat(IntStream.range(0, after.length)
                            .filter(link -> after[link] != before[link])
                            .map(link -> link % box.nz()))
                    .isNotEmpty()
                    .allMatch(z -> IntStream.of(proposal.fromCell(0), proposal.toCell(0))
                            .anyMatch(cell -> Math.floorMod(z - Grid.z(cell) + 2, box.nz()) <= 4));
            assertThat(bench.gaussResidual()).isZero();
        }
    }

    @Test
    void pairsJumpThereAndBackBesideElectrodes() {
        SystemSpec system = Systems.capacitor(Box.cube(8), 0.2)
                .add(new Species("wax", 20))
                .add(new Particles("wax", 20))
                .add(new Ions("cation", 2, 3))
                .add(new Ions("anion", -1, 6).withBornRadius(3))
                .build();
        Bench bench = new Bench(system, Method.CORRECTED, new Rng(Sampling.SEED));
        for (int trial = 0; trial < 10; trial++) {
            checkThereAndBack(bench, bench.move("ion-pair-jump"));
        }
    }

    @ParameterizedTest
    @CsvSource({"CORRECTED, 0.2, 0", "CORRECTED, 0, 0.1", "EXACT, 0.2, 0", "EXACT, 0, 0.1"})
    void kinksSwapThereAndBackUnderAVoltage(Method method, double volts, double voltsPerNm) {
        Box box = Box.cube(8);
        SystemSpec.Builder walled =
                volts > 0 ? Systems.capacitor(box, volts) : Systems.water(box).add(Systems.wall("wax", box, 0, 0));
        SystemSpec system = walled.add(new Species("wax", 20))
                .fieldVoltsPerNm(0, 0, voltsPerNm)
                .add(new Chains(List.of(new Block("wax", 6, 1)), 3, null))
                .add(new Ions("cation", 1, 10).withBornRadius(3))
                .add(new Ions("anion", -2, 14))
                .build();
        Bench bench = new Bench(system, method, new Rng(Sampling.SEED));
        for (int trial = 0; trial < 10; trial++) {
            checkThereAndBack(bench, bench.move(KinkIonSwap.NAME));
        }
    }

    @Test
    void anUnchargedIonNeverSwaps() {
        Topology topology = Topology.of(Systems.salted(Systems.oilInWater(5), 0)
                .add(new Chains(List.of(new Block("oil", 4), new Block("oil", 2, 1), new Block("oil", 2, -1)), 5, null))
                .add(new Ions("tracer", 0, 20))
                .build());
        Rng rng = new Rng(Sampling.SEED);
        Configuration matter = RandomStart.draw(topology, 0, rng);
        Move swap = new KinkIonSwap(topology, topology.ions());
        assertThat(IntStream.range(0, 10_000))
                .noneMatch(draw -> swap.propose(draw % swap.turns(), matter, rng, new Proposal()));
    }

    @ParameterizedTest
    @MethodSource("moves")
    void aRefinedSurrogateIsRestoredAndCostsTheNegativeToo(String name) {
        Box box = new Box(5, 6, 7);
        SystemSpec system = FOR_TANGLES.contains(name.replace("-with-counterion", ""))
                ? Systems.tangle(6, new Rng(Sampling.SEED))
                : isExchange(name)
                        ? Systems.open(Systems.denseCharges(box), 1, 2.5, -3).build()
                        : name.equals("chain-jump")
                                ? Systems.denseCharges(box)
                                        .add(Chains.of("a", 3, 2))
                                        .build()
                                : Systems.denseSalted(box);
        Bench bench = new Bench(system, Method.EXACT, new Rng(Sampling.SEED));
        assertThat(bench.rung.surrogate().isRefined()).isTrue();
        for (int trial = 0; trial < 10; trial++) {
            checkThereAndBack(bench, bench.move(name));
        }
    }

    /**
     * Each proposal is priced with all the local terms and with none, under one counter-term and one surrogate. The differences must
     * add up to the change in the terms' totals.
     */
    @ParameterizedTest
    @MethodSource("movesAndSamplers")
    void theLocalChangesAddUpToFreshTotals(String name, Method method, Flux flux) {
        Bench bench = new Bench(systemFor(name, 8, new Rng(Sampling.SEED, 0)), method, new Rng(Sampling.SEED));
        bench.handling = flux;
        Conditions own = bench.rung.conditionsAtZeroMu();
        Contacts none = new Contacts(new ContactTable(own.dielectric().species(), 2, List.of()));
        Rung bare = bench.withFitsKept(new Conditions(1, own.dielectric(), none, List.of(), own.activities()));
        Rung full = bench.withFitsKept(new Conditions(
                1,
                own.dielectric(),
                own.contacts(),
                List.of(
                        new OwnTermTest.Force(1, 0.3),
                        new Bending(DoubleStream.iterate(0.6, kt -> kt + 0.1)
                                .limit(bench.matter.topology().spec().chains().size())
                                .toArray())),
                bench.rung.conditions().activities()));
        DoubleSupplier totalKt = () -> full.conditions().activities().totalKt(bench.matter)
                + full.conditions().terms().stream()
                        .mapToDouble(term -> term.totalKt(bench.matter))
                        .sum();
        double missedKt = 0;
        for (int trial = 0; trial < 12; trial++) {
            Proposal proposal = bench.draw(bench.move(name));
            missedKt += totalKt.getAsDouble()
                    - bench.priceKt(bare, proposal, false)
                    + bench.priceKt(full, proposal, true)
                    - totalKt.getAsDouble();
            assertThat(missedKt).isCloseTo(0, within(1e-3));
        }
    }

    private static void checkThereAndBack(Bench bench, Move move) {
        Proposal proposal = bench.draw(move);
        Configuration before = bench.matter.copy();
        float[] flux = bench.flux();
        List<List<Double>> refused = new ArrayList<>();
        for (int passing = 0; passing < bench.stages(); passing++) {
            refused.add(bench.decide(proposal, passing));
            assertArrayEquals(before.positions(), bench.matter.positions());
            assertThat(Picture.of(bench.matter).matches(Picture.of(before))).isTrue();
            assertArrayEquals(flux, bench.flux());
        }

        // Equal prices show that what the sampler keeps to itself was restored too.
        List<Double> thereKt = bench.decide(proposal, bench.stages());
        refused.forEach(costsKt -> assertThat(costsKt).isEqualTo(thereKt.subList(0, costsKt.size())));
        assertThat(bench.gaussResidual()).isLessThan(2e-6);

        Proposal reverse = new Search(move, bench.turn, bench.matter, before, -signature(proposal)).next(bench.rng);
        List<Double> backKt = bench.decide(reverse, bench.stages());
        // Rescaling rounds what it sends round each corner to the field's quantum, on the way there and on the way
        // back.
        assertArrayEquals(flux, bench.flux(), bench.handling == Flux.RESCALED ? 1e-4f : 0);
        // Duan's rule prices charges and species in different media, so a move of both has no one energy.
        boolean balanced = bench.method != Method.DUAN || proposal.sites() == 0 || proposal.shifts() == 0;
        for (int stage = 0; balanced && stage < thereKt.size(); stage++) {
            assertThat(backKt.get(stage))
                    .isCloseTo(
                            -thereKt.get(stage),
                            within((bench.handling == Flux.RESCALED ? 1e-3 : 1e-4)
                                    + 1e-5 * Math.abs(thereKt.get(stage))));
        }
    }

    /** A number that is the same for equal changes of species and charge, and negated for the reverse. */
    private static long signature(Proposal proposal) {
        long sum = 0;
        for (int i = 0; i < proposal.sites(); i++) {
            sum += hash(proposal.cell(i)) * (proposal.newSpecies(i) - proposal.oldSpecies(i));
        }
        for (int i = 0; i < proposal.shifts(); i++) {
            sum += 101L * proposal.charge(i) * (hash(proposal.toCell(i)) - hash(proposal.fromCell(i)));
        }
        return sum;
    }

    private static long hash(int cell) {
        return (cell + 1L) * (cell + 7919L) * (cell + 104729L);
    }

    /** Draws one turn of a move until it leads from one configuration to another. */
    private static final class Search {
        private final Move move;
        private final int turn;
        private final Configuration from;
        private final Configuration to;
        private final Configuration scratch;
        private final long signature;
        long draws;

        Search(Move move, int turn, Configuration from, Configuration to, long signature) {
            this.move = move;
            this.turn = turn;
            this.from = from;
            this.to = to;
            this.signature = signature;
            scratch = from.copy();
        }

        Proposal next(Rng rng) {
            Proposal proposal = new Proposal();
            for (int i = 0; i < MOST_DRAWS; i++) {
                draws++;
                proposal.clear();
                if (move.propose(turn, from, rng, proposal) && signature(proposal) == signature && arrives(proposal)) {
                    return proposal;
                }
            }
            throw new AssertionError(move.name() + " never proposes the change");
        }

        /** Ions that come and go are renumbered, so only their places can be compared. */
        private boolean arrives(Proposal proposal) {
            scratch.copyFrom(from);
            scratch.apply(proposal);
            return from.bodies() == to.bodies()
                    ? Arrays.equals(scratch.positions(), to.positions()) && Arrays.equals(scratch.kinds(), to.kinds())
                    : Picture.of(scratch).matches(Picture.of(to));
        }
    }

    /** One replica's parts, to be stepped by hand. */
    private static final class Bench {
        final Method method;
        final Rng rng;
        final Configuration matter;
        final Rung rung;
        private final Workspace work;
        private final Sampler sampler;
        private final List<Move> moves;

        Flux handling = Flux.FIXED;

        /** The turn of the last proposal that was drawn. */
        int turn;

        Bench(SystemSpec system, Method method, Rng rng) {
            this.method = method;
            this.rng = rng;
            Simulation simulation = SIMULATIONS.computeIfAbsent(
                    List.of(system, method),
                    key -> Sampling.simulation(
                            system, SamplerSpec.of(method).withDuan(0.2, 0).withExactBatch(2)));
            matter = RandomStart.draw(simulation.topology(), 0, rng);
            work = Workspace.of(matter, rng, Kernel.fastest());
            rung = simulation.rung(1);
            sampler = rung.withMix(List.of()).sampler(work);
            sampler.start();
            moves = Moves.every(simulation.topology());
        }

        /** Returns a rung of other conditions, which has this bench's counter-term and surrogate. */
        Rung withFitsKept(Conditions conditions) {
            Rung.Preparer real = new RungPreparer(new Cache(Sampling.STORE));
            InvocationHandler asForOurs = (proxy, asked, arguments) -> {
                arguments[0] = rung;
                return asked.getName().equals("activities") ? conditions.activities() : asked.invoke(real, arguments);
            };
            Object preparer = Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Rung.Preparer.class}, asForOurs);
            return new Rung(
                            new SharedTables(rung.topology(), rung.spec(), Start.RANDOM, 0),
                            rung.system(),
                            conditions,
                            (Rung.Preparer) preparer)
                    .withMix(List.of());
        }

        /** Takes a rung, and returns the sum of a proposal's costs there. */
        double priceKt(Rung other, Proposal proposal, boolean accepted) {
            sampler.setRung(other);
            return decide(proposal, accepted ? stages() : stages() - 1).stream()
                    .mapToDouble(costKt -> costKt)
                    .sum();
        }

        Move move(String name) {
            return moves.stream()
                    .filter(move ->
                            move.name().equals(name.replace(TITRATING, "").replace(BRANCHED, "")))
                    .findFirst()
                    .orElseThrow();
        }

        /** Returns a legal proposal, and checks that drawing it changed nothing. Other moves stir until there is one. */
        Proposal draw(Move move) {
            Proposal proposal = new Proposal();
            // Most legal proposals of that move are steps and jumps of ions.
            boolean mustSwap = move.name().equals(KinkIonSwap.NAME) && rng.nextInt(4) > 0;
            for (int round = 0; round < 10_000; round++) {
                stir(round < 1000 ? rng : costKt -> true);
                Picture picture = Picture.of(matter);
                int[] positions = matter.positions();
                boolean legal = false;
                for (int i = 0; i < 20 && !legal; i++) {
                    proposal.clear();
                    turn = rng.nextInt(move.turns());
                    legal = move.propose(turn, matter, rng, proposal) && (proposal.isSwap() || !mustSwap);
                }
                assertThat(matter.positions()).isEqualTo(positions);
                assertThat(Picture.of(matter).matches(picture)).isTrue();
                if (legal) {
                    return proposal;
                }
            }
            throw new AssertionError(move.name() + " never makes a legal proposal");
        }

        private void stir(Metropolis test) {
            for (Move move : moves) {
                Proposal proposal = new Proposal();
                if (move.turns() > 0 && move.propose(rng.nextInt(move.turns()), matter, rng, proposal)) {
                    conclude(proposal, sampler.accepts(proposal, handling, test));
                }
            }
        }

        /** Returns how many tests a proposal must pass. */
        int stages() {
            return method == Method.CORRECTED
                            || method == Method.DUAN
                            || (method == Method.EXACT && rung.surrogate().isRefined())
                    ? 2
                    : 1;
        }

        /** Lets a proposal pass so many tests and fail the next, and returns the costs that were put to them. */
        List<Double> decide(Proposal proposal, int passing) {
            List<Double> costsKt = new ArrayList<>();
            boolean accepted = sampler.accepts(proposal, handling, costKt -> {
                costsKt.add(costKt);
                return costsKt.size() <= passing;
            });
            assertThat(accepted).isEqualTo(passing == stages());
            conclude(proposal, accepted);
            return costsKt;
        }

        private void conclude(Proposal proposal, boolean accepted) {
            if (accepted) {
                matter.apply(proposal);
            } else {
                matter.takeBack(proposal);
            }
        }

        float[] flux() {
            return sampler.field().map(Field::toArray).orElse(new float[0]);
        }

        double gaussResidual() {
            return sampler.field()
                    .map(field -> field.gaussResidual(work.physical().charges()))
                    .orElse(0.0);
        }
    }
}
