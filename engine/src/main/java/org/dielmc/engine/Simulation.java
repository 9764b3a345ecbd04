package org.dielmc.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dielmc.engine.counterterm.CounterTermStore;
import org.dielmc.engine.counterterm.Residual;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.GivenPositions;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Commons;
import org.dielmc.engine.sampler.Filling;
import org.dielmc.engine.sampler.JumpPlan;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Sampler;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.sampler.Traps;
import org.dielmc.engine.sampler.Workspace;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.IdealSalt;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/**
 * The engine's entry point: a system, a sampler and a seed, from which replicas are made. Thread-safe.
 *
 * <p>A replica's whole history follows from these three, its index and the calls made on it, on any machine.
 */
public final class Simulation {
    private static final int BYTES_PER_SITE = 124;
    private static final int BYTES_PER_SITE_FOR_JUMPS = 95;
    private static final int SHARED_BYTES_PER_SITE = 32;
    private static final int BYTES_PER_SITE_FOR_CLOUDS = 8;
    private static final int BYTES_PER_BODY = 48;
    private static final int BYTES_PER_FACE_SITE = 100;
    private static final int FEWEST_NOISY_CHARGES = 16;

    /** Which of the systems a rung has, and its contrast. */
    private record Place(int system, double eta) {}

    private final Topology topology;
    private final SamplerSpec samplerSpec;
    private final long seed;
    private final Start firstStart;
    private final Kernel kernel;
    private final Commons commons;
    private final boolean variesContacts;
    private final boolean noisyEnergy;
    private final Map<Place, Rung> rungs = new ConcurrentHashMap<>();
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
        return new Simulation(Topology.of(systems), sampler, seed, store, start);
    }

    private Simulation(
            Topology topology, SamplerSpec samplerSpec, long seed, CounterTermStore store, Start firstStart) {
        this.firstStart = firstStart;
        this.topology = topology;
        this.samplerSpec = samplerSpec;
        this.seed = seed;
        kernel = samplerSpec.plainKernels() ? Kernel.PLAIN : Kernel.fastest();
        commons = new Commons(topology, samplerSpec, store);
        variesContacts = topology.variants().stream()
                        .map(SystemSpec::contacts)
                        .distinct()
                        .count()
                > 1;
        noisyEnergy = topology.mobileCharges() >= FEWEST_NOISY_CHARGES
                && topology.fixedCharges().isEmpty();
        if (topology.exchanged().isPresent() && !samplerSpec.canJump()) {
            throw new InvalidSystemException(
                    "A reservoir needs the corrected or the exact sampler, with all of its moves.");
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
        long bodies = system.chains().stream()
                        .mapToLong(c -> c.length() * c.count())
                        .sum()
                + system.particles().stream().mapToLong(p -> p.count()).sum()
                + IdealSalt.ionsOf(system).stream().mapToLong(i -> i.count()).sum();
        long sites = system.box().sites();
        long faces = 3 * sites / system.box().shortestEdge();
        int perSite = BYTES_PER_SITE
                + (system.ions().stream().anyMatch(ions -> ions.bornRadiusAngstrom() > 0)
                        ? BYTES_PER_SITE_FOR_CLOUDS
                        : 0)
                + switch (sampler.method()) {
                    case DUAN -> 14;
                    case EXACT -> 58;
                    case CORRECTED -> JumpPlan.isPossible(system) ? BYTES_PER_SITE_FOR_JUMPS : 0;
                    case MAGGS -> 0;
                };
        return perSite * sites + BYTES_PER_FACE_SITE * faces + BYTES_PER_BODY * bodies;
    }

    /** Returns the heap that the replicas of one process share: the lattice's Green's function, for each pair of radii. */
    public static long sharedBytes(SystemSpec system, SamplerSpec sampler) {
        long radii = Math.max(
                1,
                DoubleStream.concat(
                                system.ions().stream().mapToDouble(Ions::bornRadiusAngstrom),
                                system.hasChargedBeads() ? DoubleStream.of(0) : DoubleStream.empty())
                        .distinct()
                        .count());
        return sampler.method().bias().isEmpty()
                ? SHARED_BYTES_PER_SITE * radii * radii * system.box().sites()
                : 0;
    }

    public Topology topology() {
        return topology;
    }

    /** Returns the start that a copy of the ladder is meant to have. Neighbours get unlike ones. */
    public Start startOf(int copy) {
        return firstStart.forCopy(copy);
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
        return rung(0, eta);
    }

    private Rung rung(int system, double eta) {
        return rungs.computeIfAbsent(
                new Place(system, eta + 0.0), // −0.0 + 0.0 is 0.0
                place -> new Rung(commons, topology.variants().get(system), place.eta));
    }

    /** Returns a rung for each contrast. Where there are several systems, each has the one in its place. */
    public List<Rung> ladder(List<Double> etas) {
        int systems = topology.variants().size();
        if (systems > 1 && systems != etas.size()) {
            throw new IllegalArgumentException("there are " + systems + " systems and " + etas.size() + " contrasts");
        }
        return IntStream.range(0, etas.size())
                .mapToObj(i -> rung(i % systems, etas.get(i)))
                .toList();
    }

    /** Returns whether the contact energy differs between rungs, and so counts in swaps. */
    boolean variesContacts() {
        return variesContacts;
    }

    /** Returns whether U_D is that of many charges, none of them fixed. It then fluctuates by far more than a millionth. */
    boolean hasNoisyEnergy() {
        return noisyEnergy;
    }

    /**
     * Fits and tunes what a rung needs now, rather than when a replica first takes it. For a moment that needs up to the
     * memory of one replica, so a host that is short of it prepares every rung before it makes any.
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

    /** Returns a sentence for each kind of body that cannot leave its compartment. Any makes results depend on the start. */
    public List<String> traps() {
        return Traps.of(topology, samplerSpec);
    }

    /**
     * As {@link #traps()}, for a run on a ladder. Unless its copies start unlike, it also cannot tell whether a reservoir's salt is
     * dissolved or solid, where both last.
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
        RandomStart.draw(topology, seed, new Rng(seed, index), start);
    }

    /**
     * Starts a replica from a configuration drawn at random. Replicas of different indices are independent.
     *
     * @throws InvalidSystemException if there is no room
     */
    public Replica start(int index, Rung rung, Start start) {
        Rng rng = new Rng(seed, index);
        requireOwn(rung);
        Configuration matter = RandomStart.draw(topology, seed, rng, start);
        Filling.fill(rung, matter, rng, start);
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
     * Starts a replica from the unwrapped x, y and z of every body.
     *
     * @throws InvalidSystemException if they break a rule of the model
     */
    public Replica start(int index, Rung rung, int[] positions) {
        return start(
                index, rung, Workspace.of(GivenPositions.place(topology, positions), new Rng(seed, index), kernel));
    }

    /** As {@link #start(int, Rung, int[])}, on the rung of a contrast. */
    public Replica start(int index, double eta, int[] positions) {
        return start(index, rung(eta), positions);
    }

    private Replica start(int index, Rung rung, Workspace work) {
        Sampler sampler = sampler(work, rung);
        sampler.start();
        return new Replica(this, index, rung, 0, work, sampler);
    }

    /** Goes on from a state that a replica of an equal simulation gave on this rung. */
    public Replica restore(ReplicaState state, Rung rung) {
        if (state.eta() != rung.eta()) {
            throw new IllegalArgumentException("the state is from eta = " + state.eta() + ", not " + rung.eta());
        }
        Rng rng = new Rng(seed);
        rng.restore(state.random());
        Workspace work = Workspace.of(GivenPositions.place(topology, state.positions()), rng, kernel);
        work.tallies().reset(state.tallies());
        Sampler sampler = sampler(work, rung);
        sampler.field().ifPresent(field -> field.load(state.field()));
        return new Replica(this, state.index(), rung, state.sweeps(), work, sampler);
    }

    /** As {@link #restore(ReplicaState, Rung)}, on the rung of the state's contrast. There must be only one system. */
    public Replica restore(ReplicaState state) {
        if (topology.variants().size() > 1) {
            throw new IllegalStateException("eta does not tell these rungs apart, so name the state's rung");
        }
        return restore(state, rung(state.eta()));
    }

    /** Refuses a rung that was made for another simulation. */
    void requireOwn(Rung rung) {
        if (rung.topology() != topology) {
            throw new IllegalArgumentException("the rung belongs to another simulation");
        }
    }

    Sampler sampler(Workspace work, Rung rung) {
        requireOwn(rung);
        return rung.sampler(work);
    }
}
