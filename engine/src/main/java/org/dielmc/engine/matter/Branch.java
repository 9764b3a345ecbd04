package org.dielmc.engine.matter;

import org.dielmc.engine.system.SpanningTree;
import org.dielmc.engine.system.Topology;

/**
 * The beads of one branch of a chain's {@link SpanningTree}, from the inside outward.
 *
 * @param chainStart the number of the chain's first bead
 * @param top the branch's innermost bead, as the tree numbers it
 */
public record Branch(int chainStart, SpanningTree tree, int top) {
    /** Returns all of a chain's beads, from the root. */
    public static Branch whole(Topology topology, int chain) {
        return new Branch(
                topology.chainStart(chain),
                topology.tree(chain),
                topology.tree(chain).root());
    }

    public int size() {
        return tree.size(top);
    }

    public int bead(int place) {
        return chainStart + tree.inBranch(top, place);
    }

    /** Returns the bead that the one at a place hangs from. */
    public int parent(int place) {
        return chainStart + tree.parent(tree.inBranch(top, place));
    }
}
