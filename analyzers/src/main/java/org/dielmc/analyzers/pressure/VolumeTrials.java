package org.dielmc.analyzers.pressure;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Chains;
import org.dielmc.proto.Manifest;

/**
 * Trial changes of a snapshot's volume, by splitting and merging its {@link Planes} across the box's longest edges. Each has the weight of its plane times
 * exp(−ΔU / 2).
 *
 * <p>The mean weight of the splits in a box of length L, over that of the merges in one of L + 1, is exactly Z(L + 1) / Z(L). A run has
 * one box, and takes both means from it. That gives the slope of ln Z at a length which is within half a site of L.
 */
final class VolumeTrials {
    private final Manifest manifest;
    private final int trials;
    private final int[] axes;
    private final TrialBox unchanged;

    /** For each of the axes. */
    private final List<TrialBox> longer;

    private final List<TrialBox> shorter;

    /** @param trials how many splits of each snapshot have their energy computed, and how many merges */
    VolumeTrials(Manifest manifest, int trials) {
        this.manifest = manifest;
        this.trials = trials;
        Box box = Lattice.box(manifest);
        axes = IntStream.range(0, 3)
                .filter(axis -> box.edge(axis) == box.edge(box.longestAxis()))
                .toArray();
        unchanged = new TrialBox(manifest, 0, 0);
        longer = IntStream.of(axes)
                .mapToObj(axis -> new TrialBox(manifest, axis, 1))
                .toList();
        shorter = IntStream.of(axes)
                .mapToObj(axis -> new TrialBox(manifest, axis, -1))
                .toList();
    }

    /** Returns estimates of the mean weight of a frame's splits, and of its merges. Their random numbers follow from the snapshot alone. */
    double[] weights(Frame frame) {
        for (String term : frame.snapshot().getOtherEnergiesKtMap().keySet()) {
            if (!term.equals(Chains.BENDING)) {
                throw new AnalysisException("pressure cannot evaluate the energy term " + term + " in another box.");
            }
        }
        List<Planes> planes = IntStream.of(axes)
                .mapToObj(axis -> new Planes(manifest, frame, axis))
                .toList();
        SplittableRandom random = frame.random();
        double beforeKt = unchanged.energyKt(frame);
        return new double[] {mean(frame, planes, true, beforeKt, random), mean(frame, planes, false, beforeKt, random)};
    }

    /** An energy is costly, so it is computed for a few planes, which are drawn by their weights. */
    private double mean(Frame frame, List<Planes> planes, boolean splitting, double beforeKt, SplittableRandom random) {
        double[] weights = planes.stream()
                .flatMapToDouble(each -> DoubleStream.of(splitting ? each.splits : each.merges))
                .toArray();
        int edge = weights.length / axes.length;
        double total = DoubleStream.of(weights).sum();
        double factors = 0;
        for (int trial = 0; total > 0 && trial < trials; trial++) {
            int drawn = draw(weights, (trial + random.nextDouble()) / trials * total);
            Planes across = planes.get(drawn / edge);
            int plane = drawn % edge;
            TrialBox box = (splitting ? longer : shorter).get(drawn / edge);
            Frame changed = box.holding(frame, splitting ? across.split(plane, random) : across.merge(plane));
            if (splitting || !box.overlaps(changed, across.axis(), plane)) {
                factors += FastMath.exp((beforeKt - box.energyKt(changed)) / 2);
            }
        }
        return total / weights.length * factors / trials;
    }

    /** Returns the place at which the running sum of some weights passes a level. It has a weight. */
    private static int draw(double[] weights, double level) {
        int drawn = 0;
        double sum = 0;
        for (int place = 0; place < weights.length && sum <= level; place++) {
            drawn = weights[place] > 0 ? place : drawn;
            sum += weights[place];
        }
        return drawn;
    }
}
