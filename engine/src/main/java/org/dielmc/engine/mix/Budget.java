package org.dielmc.engine.mix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.move.MoveQuota;

/**
 * Shares the time of a sweep among the moves that have been tried on pilots.
 *
 * <p>Each {@link Purpose} asks for the time that would achieve it once in {@link Purpose#sweeps} sweeps. Small requests are met in
 * full, and large ones share what is left equally. The moves of one purpose get time in proportion to their progress for their cost.
 * Each pilot makes its own requests, or else the moves that suit scattered matter would crowd out those that work in a drop.
 */
public final class Budget {
    /** The requests may add up to this multiple of the cost of the moves that every sweep holds, and of the field's sweep. */
    private static final double MOST_ADDED = 2;

    /** A move with less than this share of its purpose's time is left out. */
    private static final double LEAST_SHARE = 0.05;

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
    private final Box box;

    Budget(List<MoveTrial> trials, Box box) {
        this.trials = trials;
        this.box = box;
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

    /** Returns a budget without rewiring and the steps of single bodies, which an auxiliary field does not hinder. */
    public Budget withoutSteps() {
        return new Budget(
                trials.stream()
                        .filter(trial -> trial.purpose() != Purpose.REWIRING
                                && !(trial.least().move().footprint() instanceof Footprint.Step step && step.single()))
                        .toList(),
                box);
    }

    /** Returns the mix of one sweep. */
    public List<MoveQuota> mix() {
        // Without a field, the time that its sweep would take goes to the moves.
        double left = MOST_ADDED
                * (Prices.FIELD_SWEEP * box.sites()
                        + trials.stream()
                                .mapToDouble(trial -> trial.least().turns() * trial.costOfTurn())
                                .sum());
        // Rewiring also renews chains. It is used only if the other requests cannot all be met.
        boolean rewiring = requests.stream()
                        .filter(request -> request.purpose != Purpose.REWIRING)
                        .mapToDouble(Request::cost)
                        .sum()
                > left;
        List<Request> queue = requests.stream()
                .filter(request -> rewiring || request.purpose != Purpose.REWIRING)
                .sorted(Comparator.comparingDouble(Request::cost))
                .toList();
        Map<MoveTrial, Double> costs = new HashMap<>();
        for (int i = 0; i < queue.size(); i++) {
            Request request = queue.get(i);
            double granted = Math.min(request.cost(), left / (queue.size() - i));
            left -= granted;
            request.trials.forEach(trial -> costs.merge(trial, granted * request.share(trial), Double::sum));
        }
        return trials.stream()
                .map(trial -> trial.least().withTurns(Math.max(trial.least().turns(), (int)
                        Math.ceil(costs.getOrDefault(trial, 0.0) / trial.costOfTurn()))))
                .filter(quota -> quota.turns() > 0)
                .toList();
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
     * Returns the largest factor by which these moves serve some purpose more cheaply than another budget's. It is infinite if those
     * do not serve it at all.
     */
    public double advantageOver(Budget others) {
        return requests.stream()
                .mapToDouble(request -> request.efficiency()
                        / others.requests.stream()
                                .filter(other -> other.purpose == request.purpose
                                        && other.pilot == request.pilot
                                        && other.part == request.part)
                                .mapToDouble(Request::efficiency)
                                .sum())
                .max()
                .orElse(0);
    }
}
