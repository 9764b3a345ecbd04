package org.dielmc.engine.move;

import java.util.List;

/**
 * A move in which each turn slides one chain, or rewires it on the same sites. A chain's turns are consecutive and alike. It reads no
 * further than a step beyond the chain and the cells that it {@linkplain org.dielmc.engine.matter.Proposal#mayReach may reach}.
 */
public interface ChainMove extends Move {
    int chain(int turn);

    /** Returns, in order, the only places along a chain at which it changes anything but beads' numbers, or else none. */
    default List<Integer> places(int chain) {
        return List.of();
    }
}
