package org.dielmc.engine.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.jspecify.annotations.Nullable;

/** The sites of a box's electrodes. Electrodes that touch form one <em>conductor</em>, and conductors are numbered in the order of their first electrodes. Immutable. */
public final class Conductors {
    private final Box box;
    private final List<BitSet> electrodes;
    private final BitSet all = new BitSet();
    private final int[] conductorOf;

    /** By conductor, its sites, and their positions as they are reached from its first without a jump across the box. */
    private final int[][] sites;

    private final int[][] positions;
    private final boolean[] spans = new boolean[3];
    private final int hash;

    /** Takes the sites of each electrode. None may be empty, and no two may overlap. */
    public Conductors(Box box, List<BitSet> electrodes) {
        this.box = box;
        this.electrodes = electrodes.stream().map(each -> (BitSet) each.clone()).toList();
        electrodes.forEach(all::or);
        hash = electrodes.hashCode();
        conductorOf = new int[electrodes.size()];
        int[][] found = new int[electrodes.size()][];
        int[][] placed = new int[electrodes.size()][];
        int[] placeOf = new int[all.length()];
        Arrays.fill(conductorOf, -1);
        Arrays.fill(placeOf, -1);
        int count = 0;
        for (int first = 0; first < conductorOf.length; first++) {
            if (conductorOf[first] < 0) {
                int[] queue = new int[all.cardinality()];
                int[] at = new int[3 * queue.length];
                found[count] = Arrays.copyOf(queue, flood(electrodes.get(first).nextSetBit(0), queue, at, placeOf));
                placed[count] = Arrays.copyOf(at, 3 * found[count].length);
                for (int other = first; other < conductorOf.length; other++) {
                    if (conductorOf[other] < 0 && placeOf[electrodes.get(other).nextSetBit(0)] >= 0) {
                        conductorOf[other] = count;
                    }
                }
                count++;
            }
        }
        sites = Arrays.copyOf(found, count);
        positions = Arrays.copyOf(placed, count);
    }

    /** Lists the sites that are joined to one, with their positions, and returns their number. */
    private int flood(int first, int[] queue, int[] at, int[] placeOf) {
        queue[0] = first;
        placeOf[first] = 0;
        IntStream.range(0, 3).forEach(axis -> at[axis] = box.point(first).along(axis));
        int queued = 1;
        for (int next = 0; next < queued; next++) {
            for (int step = 0; step < Steps.AXIAL; step++) {
                Point to = new Point(at[3 * next], at[3 * next + 1], at[3 * next + 2]).plus(Steps.vector(step));
                int site = box.index(to);
                boolean fresh = all.get(site) && placeOf[site] < 0;
                if (fresh) {
                    queue[queued] = site;
                    placeOf[site] = queued++;
                }
                for (int axis = 0; all.get(site) && axis < 3; axis++) {
                    if (fresh) {
                        at[3 * placeOf[site] + axis] = to.along(axis);
                    }
                    spans[axis] |= at[3 * placeOf[site] + axis] != to.along(axis);
                }
            }
        }
        return queued;
    }

    public Box box() {
        return box;
    }

    public int electrodes() {
        return electrodes.size();
    }

    public int count() {
        return sites.length;
    }

    public int conductorOf(int electrode) {
        return conductorOf[electrode];
    }

    public IntStream sitesOf(int electrode) {
        return electrodes.get(electrode).stream();
    }

    /** Returns the sites of one electrode after another. */
    public IntStream allSites() {
        return electrodes.stream().flatMapToInt(BitSet::stream);
    }

    public boolean holds(int site) {
        return all.get(site);
    }

    /** Returns whether a conductor meets its own periodic image along an axis. */
    public boolean spans(int axis) {
        return spans[axis];
    }

    /** Returns a conductor's sites, in an array that is for reading only. */
    int[] sites(int conductor) {
        return sites[conductor];
    }

    /** Returns a coordinate of one of those sites. */
    int position(int conductor, int place, int axis) {
        return positions[conductor][3 * place + axis];
    }

    /** Adds up a value of each electrode for each conductor. */
    public double[] byConductor(double[] byElectrode) {
        double[] sums = new double[count()];
        for (int electrode = 0; electrode < byElectrode.length; electrode++) {
            sums[conductorOf[electrode]] += byElectrode[electrode];
        }
        return sums;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Conductors that && box.equals(that.box) && electrodes.equals(that.electrodes));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
