package org.dielmc.engine.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dielmc.engine.counterterm.Specimen;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.move.Lookahead;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;

/**
 * A short run of the system that is thrown away, to learn what suits a rung. It has a seed of its own, so every process
 * of every run learns the same.
 */
final class Pilot {
    private static final long SEED = 0;

    /** The length of a pilot, in attempts, and the bounds on that in sweeps. */
    private static final double ATTEMPTS = 2e6;

    private static final int FEWEST_SWEEPS = 12;
    private static final int MOST_SWEEPS = 1000;

    /** Coulomb's law between n charges costs a sweep as much as n² / 8 attempts, so beyond this many it is left out. */
    private static final int MOST_INTERACTING_CHARGES = 1000;

    private Pilot() {}

    /** Returns nothing if the matter cannot be packed at random, as when only a given start has room for it. */
    static Optional<Workspace> workspace(Topology topology, Start start) {
        Rng rng = new Rng(SEED, start == Start.RANDOM ? 0 : 1);
        try {
            return Optional.of(Workspace.of(RandomStart.draw(topology, SEED, rng, start), rng, Kernel.fastest()));
        } catch (InvalidSystemException e) {
            return Optional.empty();
        }
    }

    /**
     * Returns pieces of configurations like those that a rung will hold. Where contacts can demix the matter, half come
     * from a gathered start, since a scattered one may take longer to demix than the pilot lasts.
     */
    static List<Specimen> specimens(Rung rung, int count) {
        List<Start> starts =
                rung.topology().spec().contacts().isEmpty() ? List.of(Start.RANDOM) : List.of(Start.values());
        List<Specimen> specimens = new ArrayList<>();
        for (Start start : starts) {
            workspace(rung.topology(), start)
                    .ifPresent(work -> specimens.addAll(collect(rung, work, count / starts.size())));
        }
        return specimens;
    }

    /** Sweeps under the {@link Surrogate} alone, which needs no counter-term, and cuts from the second half. */
    private static List<Specimen> collect(Rung rung, Workspace work, int count) {
        Topology topology = rung.topology();
        long charges = IntStream.range(0, topology.bodies())
                .filter(body -> topology.charge(body) != 0)
                .count();
        boolean pairs = charges <= MOST_INTERACTING_CHARGES;
        Estimator estimator = new Estimator(
                work.matter(),
                topology.uncharged() ? null : new Surrogate(work.matter(), work.physical(), pairs),
                rung);
        estimator.setRung(rung);
        work.sweeper().setMoves(MoveChoice.of(SamplerSpec.of(Method.EXACT), topology, rung.dielectric()));
        double attemptsPerSweep = work.sweeper().turns() + (pairs ? charges * charges / 8.0 : 0);
        int sweeps = (int) Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, ATTEMPTS / attemptsPerSweep));
        List<Specimen> specimens = new ArrayList<>();
        for (int sweep = 1; sweep <= sweeps; sweep++) {
            work.sweeper().attemptAll(estimator, Lookahead.NONE);
            while (specimens.size() < count * (2 * sweep - sweeps) / sweeps) {
                specimens.add(Specimen.cut(work.matter(), work.rng()));
            }
        }
        return specimens;
    }
}
