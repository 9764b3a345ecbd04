package org.dielmc.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.cache.Cache;
import org.dielmc.engine.counterterm.CounterTermStore;
import org.dielmc.engine.counterterm.Residual;
import org.dielmc.engine.energy.EnergyTerm;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.GivenPositions;
import org.dielmc.engine.matter.Layering;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.reservoir.ReservoirPressure;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Sampler;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.sampler.SharedTables;
import org.dielmc.engine.sampler.Traps;
import org.dielmc.engine.sampler.Workspace;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.tuning.RungPreparer;
import org.dielmc.engine.tuning.StartingSalt;

/**
 * The engine's entry point: a system, a sampler and a seed, from which replicas are made. Thread-safe.
 *
 * <p>A replica's whole history follows from these three, its index and the calls made on it, on any machine.
 */
public final class Simulation {

    private final Topology topology;
    private final SamplerSpec samplerSpec;
    private final long seed;
    private final Start firstStart;
    private final int startPeriods;
    private final Kernel kernel;
    private final CounterTermStore store;
    private final List<Function<SystemSpec, EnergyTerm>> otherTerms;
    private final RungFactory rungs;
    private final Set<Rung> claimed = ConcurrentHashMap.newKeySet();

    /**
     * Checks a system for a sampler.
     *
     * @throws InvalidSystemException if the system is invalid, or beyond that sampler
     */
    public static Simulation of(SystemSpec system, SamplerSpec sampler, long seed) {
        return of(system, sampler, seed, CounterTermStore.NONE);
    }

    /** As {@link #of(SystemSpec, SamplerSpec, long)}, keeping fitted counter-terms in a store. */
    public static Simulation of(SystemSpec system, SamplerSpec sampler, long seed, CounterTermStore store) {
        return ofLadder(List.of(system), sampler, seed, store);
    }

    /** As {@link #of(SystemSpec, SamplerSpec, long, CounterTermStore)}, for systems that differ only in their energies. */
    public static Simulation ofLadder(
            List<SystemSpec> systems, SamplerSpec sampler, long seed, CounterTermStore store) {
        return ofLadder(systems, sampler, seed, store, Start.RANDOM);
    }

    /** As {@link #ofLadder(List, SamplerSpec, long, CounterTermStore)}, with the {@link #startOf start} of the first copy. */
    public static Simulation ofLadder(
            List<SystemSpec> systems, SamplerSpec sampler, long seed, CounterTermStore store, Start start) {
        return new Simulation(Topology.of(systems), sampler, seed, store, start, 0, List.of());
    }

    /** Returns a new simulation with one more term in the energy, which a function makes for each of the ladder's systems. */
    public Simulation withTerm(Function<SystemSpec, EnergyTerm> term) {
        // A topology of its own tells its rungs from this one's.
        return new Simulation(
                topology.with(List.of()),
                samplerSpec,
                seed,
                store,
                firstStart,
                startPeriods,
                Stream.concat(otherTerms.stream(), Stream.of(term)).toList());
    }

    /** Returns a new simulation under one more constraint. */
    public Simulation withConstraint(Constraint constraint) {
        return new Simulation(
                topology.with(List.of(constraint)), samplerSpec, seed, store, firstStart, startPeriods, otherTerms);
    }

    /** Returns a simulation whose {@link Start#LAMELLAE} have so many periods. With 0 they follow from the length of the chains. */
    public Simulation withStartPeriods(int periods) {
        return periods == startPeriods
                ? this
                : new Simulation(topology.with(List.of()), samplerSpec, seed, store, firstStart, periods, otherTerms);
    }

    private Simulation(
            Topology topology,
            SamplerSpec samplerSpec,
            long seed,
            CounterTermStore store,
            Start firstStart,
            int startPeriods,
            List<Function<SystemSpec, EnergyTerm>> otherTerms) {
        this.store = store;
        this.otherTerms = otherTerms;
        this.firstStart = firstStart;
        this.startPeriods = startPeriods;
        this.topology = topology;
        this.samplerSpec = samplerSpec;
        this.seed = seed;
        kernel = samplerSpec.kernel();
        rungs = new RungFactory(
                new SharedTables(topology, samplerSpec, firstStart, startPeriods),
                new RungPreparer(new Cache(store)),
                otherTerms);
        if (topology.exchanged().isPresent() && !samplerSpec.canJump()) {
            throw new InvalidSystemException(
                    "A reservoir needs the corrected or the exact sampler, with all of its moves.");
        }
        if (samplerSpec.method().bias().isPresent()
                && topology.variants().stream().anyMatch(SystemSpec::hasVoltages)) {
            throw new InvalidSystemException("Electrodes and applied fields need the corrected or the exact sampler.");
        }
        if (samplerSpec.method() != Method.CORRECTED) {
            return;
        }
        if (topology.box().shortestEdge() < Method.CORRECTED_MIN_EDGE) {
            throw new InvalidSystemException("The corrected sampler needs box edges of at least "
                    + Method.CORRECTED_MIN_EDGE + ". Use the exact sampler for a smaller box.");
        }
        if (topology.variants().stream()
                .anyMatch(system -> topology.permittivities(Dielectric.of(system, 1)).length
                        > Method.CORRECTED_MAX_PERMITTIVITIES)) {
            throw new InvalidSystemException("The corrected sampler handles at most "
                    + Method.CORRECTED_MAX_PERMITTIVITIES + " different permittivities. Use the exact sampler.");
        }
    }

    /** Returns an upper estimate of the heap that one replica keeps. */
    public static long bytesPerReplica(SystemSpec system, SamplerSpec sampler) {
        return HeapEstimate.ofReplica(system, sampler.method());
    }

    /** Returns the heap that the replicas of one process share. */
    public static long sharedBytes(SystemSpec system, SamplerSpec sampler) {
        return HeapEstimate.shared(system, sampler.method());
    }

    public Topology topology() {
        return topology;
    }

    /** Returns the start that a copy of the ladder is meant to have. Neighbours get unlike ones: in a melt of copolymers, a disordered and an ordered one. */
    public Start startOf(int copy) {
        return firstStart.forCopy(copy, topology.spec());
    }

    /** Returns whether the sampler keeps an auxiliary field. */
    public boolean hasField() {
        return samplerSpec.method() != Method.EXACT;
    }

    /** Returns {@code vector} or {@code plain}. */
    public String kernelName() {
        return kernel.name().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns the rung of a contrast in the first system, which is always the same object.
     *
     * @throws InvalidSystemException if η makes a permittivity zero or negative
     */
    public Rung rung(double eta) {
        return rungs.rung(0, eta);
    }

    /** Returns a rung for each contrast. If there are several systems, the i-th rung has the i-th system. */
    public List<Rung> ladder(List<Double> etas) {
        int systems = topology.variants().size();
        if (systems > 1 && systems != etas.size()) {
            throw new IllegalArgumentException("there are " + systems + " systems and " + etas.size() + " contrasts");
        }
        return IntStream.range(0, etas.size())
                .mapToObj(i -> rungs.rung(i % systems, etas.get(i)))
                .toList();
    }

    /**
     * Fits and tunes what a rung needs now, rather than when a replica first takes it. That briefly needs as much memory as one replica.
     * So a host that is short of memory prepares every rung before it makes any replica.
     */
    public void prepare(Rung rung) {
        counterTermResidual(rung);
        rung.tuning();
    }

    /** Prepares every rung of a ladder. Threads that call this at once share the work. */
    public void prepare(List<Rung> ladder) {
        ladder.stream().filter(claimed::add).forEachOrdered(this::prepare);
        ladder.forEach(this::prepare);
    }

    /** As {@link #prepare(Rung)}, for the rung of a contrast. */
    public void prepare(double eta) {
        prepare(rung(eta));
    }

    /** Returns the residual of a rung's counter-term, if the sampler uses one there. */
    public Optional<Residual> counterTermResidual(Rung rung) {
        return samplerSpec.method() == Method.CORRECTED
                ? rung.counterTerm().map(matched -> matched.term().residual())
                : Optional.empty();
    }

    /** As {@link #counterTermResidual(Rung)}, on the rung of a contrast. */
    public Optional<Residual> counterTermResidual(double eta) {
        return counterTermResidual(rung(eta));
    }

    /**
     * Returns the osmotic pressure of a rung's reservoir. The first call for a salt and a level takes some seconds.
     *
     * @throws InvalidSystemException if the reservoir is too dilute for that to be found
     */
    public ReservoirPressure reservoirPressure(Rung rung) {
        return ReservoirPressure.of(
                topology, rung.system(), rung.conditionsAtZeroMu(), rung.chemicalPotentialKt(), new Cache(store));
    }

    /** Returns a sentence for each kind of body that cannot leave its compartment. If there is any, the results depend on the start. */
    public List<String> traps() {
        return Traps.of(topology, samplerSpec);
    }

    /**
     * As {@link #traps()}, and adds a sentence if a reservoir's salt would last both dissolved and as a solid on some rung.
     *
     * @param unlikeStarts whether some copies start with solid salt and some without, so that the run tries both states
     */
    public List<String> traps(List<Rung> ladder, boolean unlikeStarts) {
        List<String> traps = new ArrayList<>(traps());
        if (!unlikeStarts && ladder.stream().anyMatch(Rung::saltDependsOnStart)) {
            traps.add(
                    "The reservoir's salt may crystallise: a box that starts with solid salt keeps it, and a box that starts empty may never form it. The amount of salt can therefore depend on the start. Lower the reservoir's level. Two copies that draw their own starts would try both.");
        }
        return traps;
    }

    /**
     * Lays out a replica's matter as {@link #start(int, Rung, Start)} would, and does nothing more.
     *
     * @throws InvalidSystemException if there is no room
     */
    public void requireRoom(int index, Start start) {
        RandomStart.draw(topology, seed, new Rng(seed, index), start, new Layering(startPeriods, 0));
    }

    /**
     * Starts a replica from a configuration drawn at random. Replicas of different indices are independent.
     *
     * @throws InvalidSystemException if there is no room
     */
    public Replica start(int index, Rung rung, Start start) {
        Rng rng = new Rng(seed, index);
        rungs.requireOwn(rung);
        Configuration matter = RandomStart.draw(topology, seed, rng, start, rung.layering(start));
        StartingSalt.fill(rung, matter, rng, start);
        return start(index, rung, Workspace.of(matter, rng, kernel));
    }

    /** As {@link #start(int, Rung, Start)}, with the matter scattered. */
    public Replica start(int index, Rung rung) {
        return start(index, rung, Start.RANDOM);
    }

    /** As {@link #start(int, Rung)}, on the rung of a contrast. */
    public Replica start(int index, double eta) {
        return start(index, rung(eta));
    }

    /**
     * Starts a replica from the unwrapped x, y and z of every body. Titratable groups start neutral, and the ions as whole formula units. To keep a
     * replica's ionisation, give its kinds too.
     *
     * @throws InvalidSystemException if they break a rule of the model
     */
    public Replica start(int index, Rung rung, int[] positions) {
        return start(index, rung, positions, new int[0]);
    }

    /** As {@link #start(int, Rung, int[])}, with the {@linkplain Replica#kinds kind} of every body. With no kinds, it is that method. */
    public Replica start(int index, Rung rung, int[] positions, int[] kinds) {
        return start(index, rung, Workspace.of(place(positions, kinds), new Rng(seed, index), kernel));
    }

    private Configuration place(int[] positions, int[] kinds) {
        return kinds.length == 0
                ? GivenPositions.place(topology, positions)
                : GivenPositions.place(topology, positions, kinds);
    }

    /** As {@link #start(int, Rung, int[])}, on the rung of a contrast. */
    public Replica start(int index, double eta, int[] positions) {
        return start(index, rung(eta), positions);
    }

    private Replica start(int index, Rung rung, Workspace work) {
        rungs.requireOwn(rung);
        Sampler sampler = rung.sampler(work);
        sampler.start();
        return new Replica(rungs, index, rung, 0, work, sampler);
    }

    /** Goes on from a state that a replica of an equal simulation gave on this rung. */
    public Replica restore(ReplicaState state, Rung rung) {
        if (state.eta() != rung.eta()) {
            throw new IllegalArgumentException("the state is from eta = " + state.eta() + ", not " + rung.eta());
        }
        Rng rng = new Rng(seed);
        rng.restore(state.random());
        Workspace work = Workspace.of(place(state.positions(), state.kinds()), rng, kernel);
        work.tallies().reset(state.tallies());
        rungs.requireOwn(rung);
        Sampler sampler = rung.sampler(work);
        sampler.field().ifPresent(field -> field.load(state.field()));
        return new Replica(rungs, state.index(), rung, state.sweeps(), work, sampler);
    }

    /** As {@link #restore(ReplicaState, Rung)}, on the rung of the state's contrast. There must be only one system. */
    public Replica restore(ReplicaState state) {
        if (topology.variants().size() > 1) {
            throw new IllegalStateException("eta does not tell these rungs apart, so name the state's rung");
        }
        return restore(state, rung(state.eta()));
    }
}
