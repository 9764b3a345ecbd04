package org.dielmc.engine.system;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;

/**
 * The lattice vectors at which two opposite charges touch. Without cores those are the six axial steps. With cores they fill a shell,
 * from the closest approach to one spacing beyond it. The opposite of each is among them. Immutable.
 */
public final class Touching {
    private final Point[] vectors;
    private final double closest;
    private final double furthest;

    /** Finds the vectors between some kinds of body. */
    public Touching(List<BodyKind> kinds, Box box) {
        DoubleSummaryStatistics positive = radii(kinds, 1);
        DoubleSummaryStatistics negative = radii(kinds, -1);
        boolean both = positive.getCount() > 0 && negative.getCount() > 0;
        int least = both ? HardCores.closestSquared(positive.getMin() + negative.getMin()) : 1;
        int widest = both ? HardCores.closestSquared(positive.getMax() + negative.getMax()) : 1;
        int most = widest == 1 ? 1 : (int) Math.ceil(widest + 2 * Math.sqrt(widest));
        closest = Math.sqrt(least);
        furthest = Math.sqrt(most);
        // A longer vector could lead round the box to the ion's own site.
        int span = Math.min((int) furthest, Math.min(Grid.REACH, box.shortestEdge() / 2));
        int width = 2 * span + 1;
        Point[] shell = IntStream.range(0, width * width * width)
                .mapToObj(i -> new Point(i / width / width - span, i / width % width - span, i % width - span))
                .filter(vector -> vector.squaredLength() >= least && vector.squaredLength() <= most)
                .toArray(Point[]::new);
        vectors = most == 1 || shell.length == 0
                ? IntStream.range(0, Steps.AXIAL).mapToObj(Steps::vector).toArray(Point[]::new)
                : shell;
    }

    private static DoubleSummaryStatistics radii(List<BodyKind> kinds, int sign) {
        return kinds.stream()
                .filter(kind -> sign * kind.charge() > 0)
                .mapToDouble(BodyKind::hardRadius)
                .summaryStatistics();
    }

    public int count() {
        return vectors.length;
    }

    /** Returns the cell that one of the vectors leads to. */
    public int step(Grid grid, int cell, int vector) {
        return grid.step(cell, vectors[vector]);
    }

    /** Returns the least distance that two opposite charges can have. */
    public double closest() {
        return closest;
    }

    /** Returns the greatest distance at which they touch. */
    public double furthest() {
        return furthest;
    }
}
