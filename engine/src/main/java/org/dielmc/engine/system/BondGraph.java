package org.dielmc.engine.system;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The beads that each bead is bonded to. Immutable. */
public final class BondGraph {
    /** By bead, where its neighbours begin, and then where the last bead's end. */
    private final int[] starts;

    private final int[] neighbours;

    /** @param bonds the two beads of each bond, one bond after another */
    public BondGraph(int beads, int[] bonds) {
        starts = new int[beads + 1];
        IntStream.of(bonds).forEach(bead -> starts[bead + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        neighbours = new int[bonds.length];
        int[] next = starts.clone();
        for (int end = 0; end < bonds.length; end++) {
            neighbours[next[bonds[end]]++] = bonds[end ^ 1];
        }
    }

    public int beads() {
        return starts.length - 1;
    }

    /** Returns how many bonds a bead has. */
    public int degree(int bead) {
        return starts[bead + 1] - starts[bead];
    }

    public int neighbour(int bead, int bond) {
        return neighbours[starts[bead] + bond];
    }

    public IntStream neighbours(int bead) {
        return Arrays.stream(neighbours, starts[bead], starts[bead + 1]);
    }

    /** Returns the other neighbour of a bead that has two. */
    public int beyond(int bead, int from) {
        return neighbour(bead, 0) + neighbour(bead, 1) - from;
    }

    /** Returns the bonds of one molecule, with its beads counted from its first. */
    public BondGraph part(int first, int beads) {
        return new BondGraph(
                beads,
                IntStream.range(first, first + beads)
                        .flatMap(bead -> neighbours(bead)
                                .filter(other -> other > bead)
                                .flatMap(other -> IntStream.of(bead - first, other - first)))
                        .toArray());
    }

    /** Returns whether the bonds of one connected molecule form a ring anywhere. */
    public boolean hasCycle() {
        return neighbours.length >= 2 * beads();
    }

    /** Takes off one bead after another that has at most so many bonds left, and returns those in order. */
    int[] peeled(int bonds) {
        int[] left = IntStream.range(0, beads()).map(this::degree).toArray();
        int[] loose =
                IntStream.range(0, beads()).filter(bead -> left[bead] <= bonds).toArray();
        int[] queue = Arrays.copyOf(loose, beads());
        int queued = loose.length;
        for (int next = 0; next < queued; next++) {
            for (int at = starts[queue[next]]; at < starts[queue[next] + 1]; at++) {
                if (--left[neighbours[at]] == bonds) {
                    queue[queued++] = neighbours[at];
                }
            }
        }
        return Arrays.copyOf(queue, queued);
    }

    OptionalInt firstBesides(int[] some) {
        BitSet listed = new BitSet();
        IntStream.of(some).forEach(listed::set);
        return IntStream.range(0, beads()).filter(bead -> !listed.get(bead)).findFirst();
    }

    /** Returns a bead of a cage, if there is one: a set of beads, such as a tetrahedron or a cube, each of which is bonded to three or more of the others. */
    public OptionalInt beadInCage() {
        return firstBesides(peeled(2));
    }

    /** Returns whether a path of at most so many bonds leads from one bead to another. */
    public boolean areWithin(int bead, int other, int bonds) {
        return areWithin(bead, bead, other, bonds);
    }

    private boolean areWithin(int bead, int from, int other, int bonds) {
        boolean found = bead == other && bonds >= 0;
        for (int at = starts[bead]; !found && bonds > 0 && at < starts[bead + 1]; at++) {
            found = neighbours[at] != from && areWithin(neighbours[at], bead, other, bonds - 1);
        }
        return found;
    }

    /**
     * Returns the beads of each strand of one connected molecule, in order. A strand runs between chain ends and branch points, and has
     * those as its first and last beads. A plain ring is one strand, from bead 0 back to bead 0.
     */
    public List<int[]> strands() {
        boolean ring = IntStream.range(0, beads()).allMatch(bead -> degree(bead) == 2);
        List<int[]> strands = new ArrayList<>();
        BitSet passed = new BitSet();
        for (int first = 0; first < (ring ? 1 : beads()); first++) {
            for (int bond = 0; (ring || degree(first) != 2) && bond < degree(first); bond++) {
                int bead = neighbour(first, bond);
                if (degree(bead) == 2 ? passed.get(bead) : bead < first) {
                    continue;
                }
                IntStream.Builder strand = IntStream.builder().add(first).add(bead);
                for (int before = first; degree(bead) == 2 && bead != first; ) {
                    passed.set(bead);
                    int next = beyond(bead, before);
                    before = bead;
                    bead = next;
                    strand.add(bead);
                }
                strands.add(strand.build().toArray());
            }
        }
        return strands;
    }

    /** Returns, for each bond that a spanning tree leaves out, the beads of the shortest ring that it is in. */
    public List<int[]> rings(SpanningTree tree) {
        List<int[]> rings = new ArrayList<>();
        IntStream.range(0, beads())
                .forEach(bead -> neighbours(bead)
                        .filter(other -> other > bead && tree.parent(bead) != other && tree.parent(other) != bead)
                        .forEach(other -> rings.add(shortestDetour(bead, other))));
        return rings;
    }

    private int[] shortestDetour(int from, int to) {
        Map<Integer, Integer> before = new HashMap<>(Map.of(from, -1));
        for (Deque<Integer> queue = new ArrayDeque<>(List.of(from)); !before.containsKey(to); ) {
            int bead = queue.remove();
            neighbours(bead)
                    .filter(next -> (bead != from || next != to) && before.putIfAbsent(next, bead) == null)
                    .forEach(queue::add);
        }
        return IntStream.iterate(to, bead -> bead >= 0, bead -> before.getOrDefault(bead, -1))
                .toArray();
    }
}
