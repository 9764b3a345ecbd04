package org.dielmc.engine.matter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.Topology;

/**
 * Two rings of one molecule that pass through the same cluster can be clasped by the split that parts them. This tells whether they
 * were, by their linking number.
 */
final class RingLinks {
    private final Configuration matter;
    private final Clusters clusters;

    /** By group of chains, the beads of each ring of one molecule, counted from its first. */
    private final Map<Integer, List<int[]>> rings = new HashMap<>();

    RingLinks(Configuration matter, Clusters clusters) {
        this.matter = matter;
        this.clusters = clusters;
    }

    /** Returns whether a ring through one cluster is linked with a ring through another of the same molecule. */
    boolean areLinked(int top, int other) {
        Topology topology = matter.topology();
        int chain = topology.chainOf(top);
        if (!topology.keepsKnots(chain) || topology.spansBox(chain)) {
            return false;
        }
        List<int[]> all = rings.computeIfAbsent(
                topology.chainGroup(chain), group -> topology.graph(chain).rings(topology.tree(chain)));
        if (all.size() < 2) {
            return false;
        }
        List<int[]> others = through(other, all, topology.chainStart(chain));
        return through(top, all, topology.chainStart(chain)).stream()
                .anyMatch(ring -> others.stream()
                        .anyMatch(second -> IntStream.of(ring).noneMatch(each -> contains(second, each))
                                && linkingNumber(projected(ring), projected(second)) != 0));
    }

    /** Returns the tops along each ring that passes through a cluster, and encloses an area. */
    private List<int[]> through(int top, List<int[]> all, int firstBead) {
        List<int[]> found = new ArrayList<>();
        for (int[] ring : all) {
            int[] tops = IntStream.of(ring)
                    .map(bead -> clusters.topOf(firstBead + bead))
                    .toArray();
            if (contains(tops, top) && IntStream.of(tops).distinct().count() > 2) {
                found.add(tops);
            }
        }
        return found;
    }

    private static boolean contains(int[] tops, int top) {
        return IntStream.of(tops).anyMatch(each -> each == top);
    }

    /** Returns a closed polygon as seen along an irrational direction, in which no two sites coincide. The depth comes last. */
    private double[][] projected(int[] tops) {
        double[][] corners = new double[tops.length + 1][];
        Arrays.setAll(corners, i -> {
            Point at = matter.position(tops[i % tops.length]);
            return new double[] {at.x() + at.z() / Math.PI, at.y() + at.z() / Math.E, at.z()};
        });
        return corners;
    }

    /** Adds up the signs of the crossings at which the first polygon passes over the second. */
    private static int linkingNumber(double[][] a, double[][] b) {
        int sum = 0;
        for (int i = 1; i < a.length; i++) {
            for (int j = 1; j < b.length; j++) {
                double from = side(b[j - 1], b[j], a[i - 1]);
                double to = side(b[j - 1], b[j], a[i]);
                double otherFrom = side(a[i - 1], a[i], b[j - 1]);
                double otherTo = side(a[i - 1], a[i], b[j]);
                if (from * to < -1e-18
                        && otherFrom * otherTo < -1e-18
                        && depth(a[i - 1], a[i], from, to) > depth(b[j - 1], b[j], otherFrom, otherTo)) {
                    sum += (int) Math.signum(to);
                }
            }
        }
        return sum;
    }

    /** Returns twice the signed area of a triangle. */
    private static double side(double[] from, double[] to, double[] point) {
        return (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
    }

    private static double depth(double[] from, double[] to, double fromSide, double toSide) {
        return from[2] + (to[2] - from[2]) * fromSide / (fromSide - toSide);
    }
}
