package org.dielmc.engine.system;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A depth-first tree of a molecule's bonds. A bead's <em>branch</em> is that bead with all that lie beyond it from the root. A branch
 * <em>dangles</em> if it holds no ring and hangs by one bond, so that it can be moved at will without making a knot or a link. Immutable.
 */
public final class SpanningTree {
    private final int[] order;
    private final int[] places;
    private final int[] parents;
    private final int[] sizes;
    private final int[] dangling;

    /** @param fromFirst whether the root is bead 0. Otherwise it is on or between the rings or, with none, in the middle. */
    public SpanningTree(BondGraph graph, boolean fromFirst) {
        int beads = graph.beads();
        order = new int[beads];
        places = new int[beads];
        parents = new int[beads];
        sizes = new int[beads];
        int reached = visit(graph, fromFirst ? 0 : middle(graph));
        int[] bondEnds = new int[beads];
        for (int place = reached - 1; place > 0; place--) {
            int bead = order[place];
            bondEnds[bead] += graph.degree(bead);
            bondEnds[parents[bead]] += bondEnds[bead];
            sizes[parents[bead]] += sizes[bead];
        }
        dangling = Arrays.stream(order, 1, reached)
                .filter(bead -> bondEnds[bead] == 2 * sizes[bead] - 1)
                .toArray();
    }

    /** Returns the first bead that is left once all chain ends are peeled off, or else the last that went. */
    private static int middle(BondGraph graph) {
        int[] peeled = graph.peeled(1);
        return graph.firstBesides(peeled).orElseGet(() -> peeled[peeled.length - 1]);
    }

    /** Lists the beads that can be reached from the root, and returns their number. */
    private int visit(BondGraph graph, int root) {
        int[] bondsTried = new int[graph.beads()];
        int reached = 1;
        order[0] = root;
        parents[root] = -1;
        sizes[root] = 1;
        for (int bead = root; bead >= 0; ) {
            if (bondsTried[bead] == graph.degree(bead)) {
                bead = parents[bead];
                continue;
            }
            int next = graph.neighbour(bead, bondsTried[bead]++);
            if (sizes[next] == 0) {
                sizes[next] = 1;
                parents[next] = bead;
                places[next] = reached;
                order[reached++] = next;
                bead = next;
            }
        }
        return reached;
    }

    public int root() {
        return order[0];
    }

    /** Returns the bead's neighbour toward the root, or −1 for the root. */
    public int parent(int bead) {
        return parents[bead];
    }

    /** Returns how many beads are in a bead's branch, or 0 if no bonds lead to it from the root. */
    public int size(int bead) {
        return sizes[bead];
    }

    /** Returns one of the beads in a bead's branch. Each comes after its parent, and is followed by the rest of its own branch. */
    public int inBranch(int bead, int place) {
        return order[places[bead] + place];
    }

    /** Returns the first bead of each dangling branch of at most so many beads. */
    public int[] dangling(int longest) {
        return IntStream.of(dangling).filter(bead -> sizes[bead] <= longest).toArray();
    }
}
