package org.dielmc.analyzers.pressure;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Chains;

/**
 * Trial changes of a snapshot's volume, by splitting and merging planes across the box's longest edges, as {@link Heights} does. A trial's
 * weight is the square root of the Metropolis ratio: exp(−ΔU) times the chance of the way back, over that of the way there.
 *
 * <p>The mean weight of the splits in a box of length L, over that of the merges in one of L + 1, is exactly Z(L + 1) / Z(L). Both boxes are
 * needed: taking both means from one box would be wrong by a tenth of a polymer solution's pressure.
 */
final class VolumeTrials {
    private static final int MOST_PLANES = 32;

    /** The square of a weight must stay within a double's range. */
    private static final double LARGEST_WEIGHT = 1e100;

    private final FrameDecoder run;
    private final int energies;
    private final int[] axes;
    private final TrialBox unchanged;

    /** For each of the axes. */
    private final List<TrialBox> longer;

    private final List<TrialBox> shorter;

    /** @param energies how many splits of each snapshot have their energy computed, and how many merges */
    VolumeTrials(FrameDecoder run, int energies) {
        this.run = run;
        this.energies = energies;
        Box box = run.grid().box();
        axes = IntStream.range(0, 3)
                .filter(axis -> box.edge(axis) == box.edge(box.longestAxis()))
                .toArray();
        unchanged = new TrialBox(run.manifest(), 0, 0);
        longer = IntStream.of(axes)
                .mapToObj(axis -> new TrialBox(run.manifest(), axis, 1))
                .toList();
        shorter = IntStream.of(axes)
                .filter(axis -> merges())
                .mapToObj(axis -> new TrialBox(run.manifest(), axis, -1))
                .toList();
    }

    /** Returns whether merges are tried. A box that is one plane longer than another has only one longest edge. */
    boolean merges() {
        return axes.length == 1;
    }

    /** Returns estimates of the mean weight of a frame's splits, and of its merges. Their random numbers follow from the snapshot alone. */
    double[] weights(Frame frame) {
        for (String term : frame.snapshot().getOtherEnergiesKtMap().keySet()) {
            if (!term.equals(Chains.BENDING)) {
                throw new AnalysisException("pressure cannot evaluate the energy term " + term + " in another box.");
            }
        }
        SplittableRandom random = frame.random();
        int chosen = random.nextInt(axes.length);
        Trials trials = new Trials(frame, axes[chosen], random);
        return new double[] {
            trials.mean(true, longer.get(chosen)), merges() ? trials.mean(false, shorter.get(chosen)) : 0
        };
    }

    /** The trials of one frame along one axis. */
    private final class Trials {
        private final Frame frame;
        private final Columns columns;
        private final int planes;
        private final SplittableRandom random;
        private final double beforeKt;

        Trials(Frame frame, int axis, SplittableRandom random) {
            this.frame = frame;
            this.random = random;
            columns = new Columns(run, frame, axis);
            planes = run.grid().box().edge(axis);
            beforeKt = unchanged.energyKt(frame);
        }

        /** Tries evenly spaced planes. An energy is costly, so it is computed for a few of those, which are drawn by the rest of their weights. */
        double mean(boolean splitting, TrialBox box) {
            Heights[] changed = new Heights[Math.min(MOST_PLANES, planes)];
            double[] sums = new double[changed.length];
            int first = random.nextInt(planes);
            double total = 0;
            for (int i = 0; i < changed.length; i++) {
                Heights before = columns.above(first + i * planes / changed.length);
                changed[i] = splitting
                        ? before.split(body -> random.nextBoolean())
                        : before.merged(body -> random.nextBoolean());
                total += weight(before, changed[i]);
                sums[i] = total;
            }
            double factors = 0;
            for (int trial = 0; total > 0 && trial < energies; trial++) {
                double level = (trial + random.nextDouble()) / energies * total;
                int drawn = 0;
                while (sums[drawn] <= level && sums[drawn] < total) {
                    drawn++;
                }
                factors += FastMath.exp(
                        (beforeKt - box.energyKt(box.holding(frame, columns.positions(changed[drawn])))) / 2);
            }
            return Math.min(LARGEST_WEIGHT, total / changed.length * factors / energies);
        }

        /** Returns a change's weight without its energy. It is 0 unless the change is allowed, and the opposite change can undo it. */
        private double weight(Heights before, Heights after) {
            Heights back = after.planes() > before.planes()
                    ? after.merged(bead -> after.of()[bead] == before.of()[bead])
                    : after.split(body -> before.of()[body] > 0);
            return Arrays.equals(back.of(), before.of()) && columns.allow(before, after)
                    ? Math.min(LARGEST_WEIGHT, FastMath.pow(2, (after.tosses() - back.tosses()) / 2.0))
                    : 0;
        }
    }
}
