package org.dielmc.engine.tuning;

import java.util.ArrayList;
import java.util.List;
import org.dielmc.engine.counterterm.Specimen;
import org.dielmc.engine.move.Reaction;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Workspace;
import org.dielmc.engine.surrogate.Surrogate;
import org.dielmc.engine.surrogate.SurrogateAcceptor;
import org.dielmc.engine.surrogate.SurrogateTerms;
import org.dielmc.engine.sweep.AcceptorFactory;
import org.dielmc.engine.system.Topology;

/** Pieces of configurations like those that a rung will hold, for its counter-term to be fitted to. */
final class Specimens {
    /** The length of a pilot, in attempts, and the bounds on that in sweeps. */
    private static final double ATTEMPTS = 2e6;

    private static final int FEWEST_SWEEPS = 12;
    private static final int MOST_SWEEPS = 1000;

    /** Coulomb's law between n charges costs a sweep as much as n² / 8 attempts, so beyond this many it is left out. */
    private static final int MOST_INTERACTING_CHARGES = 1000;

    private Specimens() {}

    static List<Specimen> of(Rung rung, int count) {
        List<Specimen> specimens = new ArrayList<>();
        Pilot.forEach(
                rung,
                work -> specimens.addAll(
                        collect(rung, work, count / Pilot.starts(rung).size())));
        return specimens;
    }

    /** Sweeps a pilot under the {@link Surrogate} alone, which needs no counter-term, and cuts specimens during the second half of that. */
    private static List<Specimen> collect(Rung rung, Workspace work, int count) {
        Topology topology = rung.topology();
        double charges = rung.mobileCharges();
        boolean pairs = charges <= MOST_INTERACTING_CHARGES;
        SurrogateAcceptor acceptor = rung.acceptor(
                work.matter(),
                pairs
                        ? rung.surrogate()
                        : SurrogateTerms.unfitted(topology, rung.dielectric()).shortRanged());
        // The short-ranged terms would not keep the amount of salt.
        work.sweeper()
                .setMix(Pilot.mix(rung, work.matter()).stream()
                        .filter(quota -> !(quota.move() instanceof Reaction))
                        .toList());
        double attemptsPerSweep = work.sweeper().turns() + (pairs ? charges * charges / 8 : 0);
        int sweeps = (int) Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, ATTEMPTS / attemptsPerSweep));
        List<Specimen> specimens = new ArrayList<>();
        for (int sweep = 1; sweep <= sweeps; sweep++) {
            work.sweeper()
                    .attemptAll(
                            acceptor,
                            () -> AcceptorFactory.serial(
                                    acceptor, rung.conditions().terms()));
            while (specimens.size() < count * (2 * sweep - sweeps) / sweeps) {
                specimens.add(Specimen.cut(work.matter(), work.rng()));
            }
        }
        return specimens;
    }
}
