package org.dielmc.engine.mix;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Backbite;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.Judge;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sweep.Sweeper;
import org.dielmc.engine.system.Topology;

/** Tries candidates in turn on pilots, a block of turns at a time, and counts what each costs and does. */
public final class Trials {
    /** What a block costs, in the units of {@link Prices}. */
    private static final double BLOCK = 5000;

    /** The blocks of each candidate, which are fewer in a large box. More come first, to settle the pilots. */
    private static final int MOST_BLOCKS = 16;

    private static final int FEWEST_BLOCKS = 2;
    private static final int SITES_IN_ALL_BLOCKS = 1 << 20;

    /** Contacts can collapse or demix the matter, which takes this many times as long to settle. */
    private static final int SETTLING_WITH_CONTACTS = 6;

    /** The acceptances that rewiring needs. A bridge must find one place of a chain's length. */
    private static final double LEAST_BACKBITES = 0.2;

    private static final double LEAST_BRIDGES_BY_LENGTH = 0.1;
    private static final double LEAST_BEAD_STEPS = 0.005;

    private final Topology topology;
    private final List<Candidate> candidates;
    private final Prices prices;
    private final Renewal renewal;
    private final int blocks;
    private final boolean withContacts;
    private List<Trial> counted = List.of();

    /** Prepares for some pilots, which are more than one only where there are contacts. */
    public Trials(Topology topology, List<Candidate> candidates, Prices prices, int pilots) {
        withContacts = pilots > 1;
        this.topology = topology;
        this.candidates = candidates;
        this.prices = prices;
        renewal = new Renewal(topology);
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
    public void runOn(Configuration matter, Rng rng, Judge judge, Runnable stir) {
        Sweeper sweeper = new Sweeper(matter, rng, new Tallies());
        List<Trial> settling = candidates.stream()
                .map(candidate -> new Trial(candidate, renewal.parts(candidate.job())))
                .toList();
        int unsettled = blocks * (withContacts && blocks > 1 ? SETTLING_WITH_CONTACTS : 1);
        for (int block = 0; block < unsettled + blocks; block++) {
            if (block == unsettled && counted.isEmpty()) {
                counted = settling.stream().map(Trial::again).toList();
            }
            stir.run();
            for (Trial trial : block < unsettled ? settling : counted) {
                runBlock(trial, matter, sweeper, judge);
            }
        }
        counted.forEach(Trial::mark);
    }

    private void runBlock(Trial trial, Configuration matter, Sweeper sweeper, Judge judge) {
        Dose dose = trial.least();
        int own = dose.move().turns();
        // A block that renewed a few bodies many times over would count that as once.
        double toHalfDone = trial.turns == 0
                ? own
                : 0.5 * trial.turns / Arrays.stream(trial.done).max().orElse(0);
        int turns = (int) Math.ceil(Math.min(toHalfDone, BLOCK / trial.costOfTurn()));
        sweeper.setMix(List.of(dose.withTurns(own)));
        int[] before = matter.positions();
        int accepted = sweeper.attemptRandom(turns, (proposal, flux, test) -> {
            boolean passed = judge.accepts(proposal, flux, test);
            trial.cost += prices.of(proposal, flux, passed);
            return passed;
        });
        trial.turns += turns;
        trial.accepted += accepted;
        trial.cost += (double) turns * dose.run() * dose.move().effort();
        renewal.add(trial.job(), before, matter.positions(), accepted, trial.done);
    }

    /** Returns nothing if there was no pilot, or no candidate. Where a move was tried in several ways, the best is kept. */
    public Optional<Budget> budget() {
        Map<String, Trial> best = new LinkedHashMap<>();
        counted.stream()
                .filter(this::isFit)
                .forEach(trial -> best.merge(
                        trial.least().move().name(), trial, (one, other) -> other.worth() > one.worth() ? other : one));
        return best.isEmpty() ? Optional.empty() : Optional.of(new Budget(List.copyOf(best.values()), topology.box()));
    }

    /**
     * Rewiring moves no matter, and pays only where beads are so crowded that it is often possible: other chains all round
     * for a bridge, and the chain's own for a backbite. Where beads can hardly step, it renews nothing that
     * matters.
     */
    private boolean isFit(Trial trial) {
        if (trial.job() != Job.REWIRING) {
            return true;
        }
        double least = trial.least().move() instanceof Backbite
                ? LEAST_BACKBITES
                : LEAST_BRIDGES_BY_LENGTH * topology.chains() / topology.beads();
        return trial.bestAcceptance() >= least
                && counted.stream()
                        .anyMatch(other ->
                                other.least().move() instanceof BeadStep && other.acceptance() >= LEAST_BEAD_STEPS);
    }
}
