package org.dielmc.engine.mix;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.move.Backbite;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sweep.Sweeper;
import org.dielmc.engine.system.Topology;

/** Tries candidates in turn on pilots, a block of turns at a time, and counts what each costs and does. */
public final class MoveTrials {
    /** What a block costs, in the units of {@link Prices}. */
    private static final double BLOCK = 5000;

    /** Among many charges each turn is dear, so a block grows to what it costs to move each charge once, but not beyond this. A shorter one would not show that slides are soon undone. */
    private static final double LONGEST_BLOCK = 20 * BLOCK;

    /** The most blocks of turns that are counted for each candidate. A large box gets fewer. Uncounted blocks come first, to settle the pilot. */
    private static final int MOST_BLOCKS = 16;

    private static final int FEWEST_BLOCKS = 2;
    private static final int SITES_IN_ALL_BLOCKS = 1 << 20;

    /** Contacts can collapse or demix the matter, which takes this many times as long to settle. */
    private static final int SETTLING_WITH_CONTACTS = 6;

    /** Backbites are kept only if at least this share of them is accepted. */
    private static final double LEAST_BACKBITES = 0.2;

    /** Double bridges are kept only if their acceptance times the length of a chain reaches this. */
    private static final double LEAST_BRIDGES_BY_LENGTH = 0.1;

    /** The share of its usual weight that rewiring keeps if backbites and double bridges are both rarer than the limits above. */
    private static final double RARE_REWIRING = 1.0 / 3;

    private static final double LEAST_BEAD_STEPS = 0.005;

    private final Topology topology;
    private final List<Candidate> candidates;
    private final Prices prices;
    private final Renewal renewal;
    private final int ions;
    private final int blocks;
    private final double blockCost;
    private final boolean withContacts;
    private List<MoveTrial> counted = List.of();

    /**
     * Prepares for some pilots.
     *
     * @param system gives the topology and the number of ions
     * @param withContacts whether contacts or other terms may demix the matter
     */
    public MoveTrials(Candidates system, List<Candidate> candidates, Prices prices, int pilots, boolean withContacts) {
        this.withContacts = withContacts;
        ions = system.ions();
        topology = system.topology();
        this.candidates = candidates;
        this.prices = prices;
        renewal = new Renewal(topology);
        blockCost = Math.max(
                BLOCK,
                Math.min(
                        LONGEST_BLOCK,
                        (prices.shift() + prices.keptShift() + prices.keptCharged()) * system.charges()));
        blocks = Math.max(
                        FEWEST_BLOCKS,
                        Math.min(
                                MOST_BLOCKS,
                                SITES_IN_ALL_BLOCKS / topology.box().sites()))
                / pilots;
    }

    /**
     * Adds the counts of one pilot.
     *
     * @param stir makes an ordinary sweep, which comes between the blocks
     */
    public void runOn(Configuration matter, Rng rng, Acceptor acceptor, Runnable stir) {
        Sweeper sweeper = new Sweeper(matter, rng, new Tallies());
        List<MoveTrial> settling = candidates.stream()
                .map(candidate -> new MoveTrial(candidate, renewal.parts(candidate.purpose())))
                .toList();
        int unsettled = blocks * (withContacts && blocks > 1 ? SETTLING_WITH_CONTACTS : 1);
        for (int block = 0; block < unsettled + blocks; block++) {
            if (block == unsettled && counted.isEmpty()) {
                counted = settling.stream().map(MoveTrial::again).toList();
            }
            stir.run();
            for (MoveTrial trial : block < unsettled ? settling : counted) {
                // Ions follow the matter that demixes, and settle in the last blocks.
                if (block >= unsettled - blocks || trial.purpose().movesSpecies()) {
                    runBlock(trial, matter, sweeper, acceptor);
                }
            }
        }
        counted.forEach(MoveTrial::mark);
    }

    private void runBlock(MoveTrial trial, Configuration matter, Sweeper sweeper, Acceptor acceptor) {
        MoveQuota quota = trial.least();
        int own = quota.move().turns();
        // A block that renewed a few bodies many times over would count that as once.
        double toHalfDone = trial.turns == 0
                ? own
                : 0.5 * trial.turns / Arrays.stream(trial.done).max().orElse(0);
        int turns = (int) Math.ceil(Math.min(toHalfDone, blockCost / trial.costOfTurn()));
        sweeper.setMix(List.of(quota.withTurns(own)));
        int[] before = matter.positions();
        int accepted = sweeper.attemptRandom(turns, (proposal, flux, test) -> {
            boolean passed = acceptor.accepts(proposal, flux, test);
            trial.cost += prices.of(proposal, flux, passed);
            return passed;
        });
        trial.turns += turns;
        trial.accepted += accepted;
        trial.cost += (double) turns * quota.run() * quota.move().effort();
        renewal.add(trial.purpose(), before, matter.positions(), accepted, trial.done);
    }

    /** Returns nothing if there was no pilot, or no candidate. Where a move was tried in several ways, the best is kept. */
    public Optional<Budget> budget() {
        Map<String, MoveTrial> best = new LinkedHashMap<>();
        counted.stream()
                .filter(this::isFit)
                .forEach(trial -> best.merge(
                        trial.least().move().name(), trial, (one, other) -> other.worth() > one.worth() ? other : one));
        List<MoveTrial> kept = List.copyOf(best.values());
        return kept.isEmpty()
                ? Optional.empty()
                : Optional.of(Budget.of(kept, topology.box(), purpose -> weight(purpose, kept)));
    }

    /** Beside chains, which are slower, the ions' purposes share one claim on the time. Rare rewiring renews shapes, but hardly helps the matter to travel. */
    private double weight(Purpose purpose, List<MoveTrial> kept) {
        double whole = purpose.weight(topology, ions);
        if (purpose.movesIons() && topology.chains() > 0) {
            return whole
                    / kept.stream()
                            .map(MoveTrial::purpose)
                            .filter(Purpose::movesIons)
                            .distinct()
                            .count();
        }
        return purpose == Purpose.REWIRING && kept.stream().noneMatch(this::rewiresOften)
                ? RARE_REWIRING * whole
                : whole;
    }

    private boolean rewiresOften(MoveTrial trial) {
        double least = trial.least().move() instanceof Backbite
                ? LEAST_BACKBITES
                : LEAST_BRIDGES_BY_LENGTH * topology.chains() / topology.beads();
        return trial.purpose() == Purpose.REWIRING && trial.bestAcceptance() >= least;
    }

    /**
     * Rewiring moves no matter, so it is kept only where it is often accepted: double bridges in a melt, and backbites in a globule.
     * Rare double bridges are kept too where they renew chains faster than the chains travel, as when opposite charges hold those back.
     * It is also left out where beads can hardly step, since the sites would then stay as they are.
     */
    private boolean isFit(MoveTrial trial) {
        if (trial.purpose() != Purpose.REWIRING) {
            return true;
        }
        boolean outrunsTravel = trial.least().move() instanceof DoubleBridge
                && counted.stream()
                        .filter(other -> other.purpose() == Purpose.CHAIN_TRAVEL)
                        .allMatch(other -> trial.worth() > other.worth() / other.done.length);
        return (rewiresOften(trial) || outrunsTravel)
                && counted.stream()
                        .anyMatch(other ->
                                other.least().move() instanceof BeadStep && other.acceptance() >= LEAST_BEAD_STEPS);
    }
}
