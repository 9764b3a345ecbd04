package org.dielmc.engine.mix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.move.MoveQuota;

/** What one candidate move has cost on the pilots, and how much progress it has made on its purpose. */
final class MoveTrial {
    private static final int LONGEST_RUN = 32;

    /** The totals at one time. */
    private record Counts(double[] done, double cost, long turns, long accepted) {}

    final Candidate candidate;
    final double[] done;
    long turns;
    long accepted;
    double cost;

    /** The totals at the start, and at the end of each pilot. */
    private final List<Counts> marks = new ArrayList<>();

    MoveTrial(Candidate candidate, int parts) {
        this.candidate = candidate;
        done = new double[parts];
        mark();
    }

    /** Ends a pilot. */
    void mark() {
        marks.add(new Counts(done.clone(), cost, turns, accepted));
    }

    int pilots() {
        return marks.size() - 1;
    }

    MoveQuota least() {
        return candidate.least();
    }

    Purpose purpose() {
        return candidate.purpose();
    }

    double acceptance() {
        return (double) accepted / (turns * least().run());
    }

    double costOfTurn() {
        return turns == 0 ? 2 * least().run() * least().move().effort() : cost / turns;
    }

    double efficiency(int pilot, int part) {
        Counts before = marks.get(pilot);
        Counts after = marks.get(pilot + 1);
        return least().move().persistence() * (after.done[part] - before.done[part]) / (after.cost - before.cost);
    }

    double bestAcceptance() {
        return IntStream.range(0, pilots())
                .mapToDouble(pilot -> (double) (marks.get(pilot + 1).accepted - marks.get(pilot).accepted)
                        / ((marks.get(pilot + 1).turns - marks.get(pilot).turns) * least().run()))
                .max()
                .orElse(0);
    }

    double worth() {
        return least().move().persistence() * Arrays.stream(done).sum() / cost;
    }

    /** Returns a new trial of the move. If it is directed, its runs are twice as long as the mean stretch between rejections in this trial. */
    MoveTrial again() {
        int run = (int) Math.round(2 / Math.max(2.0 / LONGEST_RUN, 1 - acceptance()));
        return new MoveTrial(candidate.with(least().inRunsOf(run)), done.length);
    }
}
