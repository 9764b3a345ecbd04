package org.dielmc.engine.tuning;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Layering;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.mix.Candidates;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.move.KinkIonSwap;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.reservoir.Filling;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Sampler;
import org.dielmc.engine.sampler.Workspace;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;

/**
 * A short run of the system that is thrown away, to learn what suits a rung. It has a seed of its own, so every process of
 * every run learns the same.
 */
final class Pilot {
    /** A pilot settles for this many sweeps, or for {@link #MOST_SETTLING_TURNS} turns if those are fewer. */
    private static final int SETTLING_SWEEPS = 12;

    private static final int MOST_SETTLING_TURNS = 100_000;

    /** Charges get this many sweeps to pair, or as many as visit {@link #MOST_PAIRING_SITES} if those are fewer. */
    private static final int PAIRING_SWEEPS = 300;

    private static final int MOST_PAIRING_SITES = 30_000_000;

    private static final long SEED = 0;
    private static final int RUN = 4;

    private Pilot() {}

    /** Returns nothing if the matter cannot be packed at random, as when only a given start has room for it. */
    static Optional<Workspace> workspace(Topology topology, Start start) {
        return workspace(topology, start, Layering.USUAL);
    }

    private static Optional<Workspace> workspace(Topology topology, Start start, Layering layering) {
        Rng rng = new Rng(SEED, start == Start.RANDOM ? 0 : 1);
        try {
            return Optional.of(
                    Workspace.of(RandomStart.draw(topology, SEED, rng, start, layering), rng, Kernel.fastest()));
        } catch (InvalidSystemException e) {
            return start == Start.LAMELLAE ? workspace(topology, Start.GATHERED) : Optional.empty();
        }
    }

    /** As {@link #workspace(Topology, Start)}, with about the salt that a reservoir gives on a rung. */
    static Optional<Workspace> workspace(Rung rung, Start start) {
        Optional<Workspace> made =
                workspace(rung.topology(), start, start.isSlab() ? rung.layering(start) : Layering.USUAL);
        made.ifPresent(work -> StartingSalt.settle(rung, work.matter(), work.rng()));
        return made;
    }

    /** Returns the starts of a rung's pilots. Where contacts or other terms can demix the matter, a scattered start may not do so within a pilot, so another starts as a drop, or as lamellae. A slab's pilot is a slab. */
    static List<Start> starts(Rung rung) {
        if (rung.startsAsSlab()) {
            return List.of(Start.LOOSE_SLAB);
        }
        return mayDemix(rung) ? List.of(Start.RANDOM, Start.RANDOM.forCopy(1, rung.system())) : List.of(Start.RANDOM);
    }

    static boolean mayDemix(Rung rung) {
        return rung.contacts().hasSpeciesContacts() || rung.conditionsAtZeroMu().hasAddedTerms();
    }

    /** Runs something on a pilot from each start that has room, one at a time. */
    static void forEach(Rung rung, Consumer<Workspace> run) {
        starts(rung).forEach(start -> workspace(rung, start).ifPresent(run));
    }

    /** Takes a pilot, whose sweeper has its mix, some way toward equilibrium. */
    static void settle(Workspace work, Acceptor acceptor) {
        work.sweeper()
                .attemptRandom(
                        (int) Math.min(
                                MOST_SETTLING_TURNS,
                                (long) SETTLING_SWEEPS * work.sweeper().turns()),
                        acceptor);
    }

    /** Sweeps a pilot of charged chains until their charges have paired. Before that, they slide in a field far more often than in the run. */
    static void pairCharges(Topology topology, Sampler sampler) {
        int sweeps =
                Math.min(PAIRING_SWEEPS, MOST_PAIRING_SITES / topology.box().sites());
        for (int sweep = 0; sweep < sweeps && topology.spec().hasChargedBeads(); sweep++) {
            sampler.sweep(0);
        }
    }

    /** Returns a mix that needs no tuning, for a pilot under a surrogate. It has no swaps of kinks, which move no charge and so teach a fit nothing. */
    static List<MoveQuota> mix(Rung rung, Configuration matter) {
        return Candidates.evenly(rung.candidates(Filling.allowedFor(matter)).withoutField()).stream()
                .filter(quota -> !quota.move().name().equals(KinkIonSwap.NAME))
                .map(quota -> quota.inRunsOf(RUN))
                .toList();
    }
}
