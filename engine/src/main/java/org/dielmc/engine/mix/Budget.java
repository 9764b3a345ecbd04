package org.dielmc.engine.mix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.move.MoveQuota;

/**
 * Shares the time of a sweep among the moves that have been tried on pilots.
 *
 * <p>Each {@link Purpose} asks for the time that would achieve it once in {@link Purpose#sweeps} sweeps. Small requests are met in
 * full, and large ones share what is left by their {@linkplain Purpose#weight weights}. The moves of one purpose get time in proportion to their progress for their cost.
 * Each pilot makes its own requests, or else the moves that suit scattered matter would crowd out those that work in a drop.
 */
public final class Budget {
    /** The requests may add up to this multiple of the cost of the moves that every sweep holds, and of the field's sweep. */
    private static final double MOST_ADDED = 2;

    /** A move with less than this share of its purpose's time is left out. */
    private static final double LEAST_SHARE = 0.05;

    /** Jumps lose at least half of their time to solves and to batches that are taken back. */
    private static final double LEAST_ADVANTAGE = 2;

    /** A request for time: one part of a purpose on one pilot, with the trials of the moves that make progress on it. */
    private record Request(Purpose purpose, int pilot, int part, List<MoveTrial> trials) {
        double total() {
            return trials.stream()
                    .mapToDouble(trial -> trial.efficiency(pilot, part))
                    .sum();
        }

        double share(MoveTrial trial) {
            return trial.efficiency(pilot, part) / total();
        }

        double efficiency() {
            return trials.stream()
                    .mapToDouble(trial -> share(trial) * trial.efficiency(pilot, part))
                    .sum();
        }

        double cost() {
            return 1 / (purpose.sweeps * efficiency() * trials.get(0).pilots());
        }
    }

    private final List<MoveTrial> trials;
    private final List<Request> requests = new ArrayList<>();

    /** What the moves that every sweep holds cost, with the field's sweep. Without a field, that time goes to the moves. */
    private final double leastCost;

    private final ToDoubleFunction<Purpose> weights;

    private Budget(Budget whole, Predicate<MoveTrial> kept, Predicate<Request> served) {
        this(whole.trials.stream().filter(kept).toList(), whole.leastCost, whole.weights);
        requests.removeIf(served.negate());
    }

    static Budget of(List<MoveTrial> trials, Box box, ToDoubleFunction<Purpose> weights) {
        return new Budget(
                trials,
                Prices.FIELD_SWEEP * box.sites()
                        + trials.stream()
                                .mapToDouble(trial -> trial.least().turns() * trial.costOfTurn())
                                .sum(),
                weights);
    }

    private Budget(List<MoveTrial> trials, double leastCost, ToDoubleFunction<Purpose> weights) {
        this.trials = trials;
        this.leastCost = leastCost;
        this.weights = weights;
        for (Purpose purpose : Purpose.values()) {
            List<MoveTrial> rivals =
                    trials.stream().filter(trial -> trial.purpose() == purpose).toList();
            for (int pilot = 0; !rivals.isEmpty() && pilot < rivals.get(0).pilots(); pilot++) {
                for (int part = 0; part < rivals.get(0).done.length; part++) {
                    add(new Request(purpose, pilot, part, rivals));
                }
            }
        }
    }

    private void add(Request all) {
        if (all.total() > 0) {
            List<MoveTrial> useful = all.trials.stream()
                    .filter(trial -> all.share(trial) >= LEAST_SHARE)
                    .toList();
            requests.add(new Request(all.purpose, all.pilot, all.part, useful));
        }
    }

    /** Returns a budget for the jumps beside some local moves. It has no rewiring and no steps of single bodies, which a field does not hinder, and leaves out the chains that local moves serve better. */
    public Budget forJumpsBeside(Budget local) {
        return new Budget(
                this,
                trial -> trial.purpose() != Purpose.REWIRING
                        && !(trial.least().move().footprint() instanceof Footprint.Step step && step.single()),
                request -> request.purpose != Purpose.CHAIN_TRAVEL
                        || request.efficiency() > LEAST_ADVANTAGE * local.efficiencyFor(request));
    }

    private double efficiencyFor(Request other) {
        return requests.stream()
                .filter(own -> own.purpose == other.purpose && own.pilot == other.pilot && own.part == other.part)
                .mapToDouble(Request::efficiency)
                .sum();
    }

    /** Returns the mix of one sweep. */
    public List<MoveQuota> mix() {
        return mix(MOST_ADDED);
    }

    /**
     * As {@link #mix()}, beside rounds of jumps. If those carry chains better, a sweep leaves them up to half of its time.
     *
     * @param useful the share of the jumps' time that makes progress
     */
    public List<MoveQuota> mixBeside(Budget jumps, double useful) {
        double share = jumps.share(
                jumps.betterThan(this, useful).filter(request -> request.purpose == Purpose.CHAIN_TRAVEL), this);
        return mix(MOST_ADDED - share * (MOST_ADDED + 1) / 2);
    }

    private List<MoveQuota> mix(double added) {
        double left = added * leastCost;
        // Rewiring also renews chains. It is used only if the other requests cannot all be met.
        boolean isShort = requests.stream()
                        .filter(request -> request.purpose != Purpose.REWIRING)
                        .mapToDouble(Request::cost)
                        .sum()
                > left;
        left += trials.stream()
                .mapToDouble(trial -> (trial.least().turns() - fewestTurns(trial, isShort)) * trial.costOfTurn())
                .sum();
        List<Request> queue = requests.stream()
                .filter(request -> isShort || request.purpose != Purpose.REWIRING)
                .sorted(Comparator.comparingDouble(request -> request.cost() / weight(request)))
                .toList();
        double waiting = queue.stream().mapToDouble(this::weight).sum();
        Map<MoveTrial, Double> costs = new HashMap<>();
        for (Request request : queue) {
            double granted = Math.min(request.cost(), left * weight(request) / waiting);
            left -= granted;
            waiting -= weight(request);
            request.trials.forEach(trial -> costs.merge(trial, granted * request.share(trial), Double::sum));
        }
        return trials.stream()
                .map(trial -> trial.least().withTurns(Math.max(fewestTurns(trial, isShort), (int)
                        Math.ceil(costs.getOrDefault(trial, 0.0) / trial.costOfTurn()))))
                .filter(quota -> quota.turns() > 0)
                .toList();
    }

    private double weight(Request request) {
        return weights.applyAsDouble(request.purpose);
    }

    /** When time is short, bead steps compete for it with the other moves of chains. In a melt nearly all of them fail. */
    private static int fewestTurns(MoveTrial trial, boolean isShort) {
        int turns = trial.least().turns();
        return isShort && trial.least().move() instanceof BeadStep ? Candidates.fewOf(turns) : turns;
    }

    /** Returns what the quotas of a mix cost together. */
    public double cost(List<MoveQuota> mix) {
        return mix.stream()
                .mapToDouble(quota -> quota.turns()
                        * trials.stream()
                                .filter(trial -> trial.least().move() == quota.move())
                                .findFirst()
                                .orElseThrow()
                                .costOfTurn())
                .sum();
    }

    /**
     * Returns the time that these moves deserve, as a share of what another budget's get. It is 0 unless they serve some purpose more cheaply, and 1 if no
     * purpose weighs more than that one.
     *
     * @param useful the share of their time that makes progress
     */
    public double timeBeside(Budget others, double useful) {
        return share(betterThan(others, useful), others);
    }

    /** Returns the largest weight of some requests, over the largest of any in either budget. */
    private double share(Stream<Request> some, Budget others) {
        double heaviest = Stream.concat(requests.stream(), others.requests.stream())
                .mapToDouble(this::weight)
                .max()
                .orElse(1);
        return some.mapToDouble(request -> weight(request) / heaviest).max().orElse(0);
    }

    private Stream<Request> betterThan(Budget others, double useful) {
        return requests.stream().filter(request -> useful * request.efficiency() > others.efficiencyFor(request));
    }
}
