package org.dielmc.engine.move;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;

/**
 * A move that goes one of two ways, each of which undoes the other.
 *
 * <p>Attempted at random, it diffuses. So a sweep makes <em>runs</em> of it: it draws a sense, keeps that while
 * attempts are accepted, and turns at each rejection. A run and its reverse are then equally likely at equilibrium, as
 * single attempts are.
 */
public interface DirectedMove extends Move {
    /** As {@link Move#propose}, in the sense +1 or −1. The proposal ratio is to the reverse in the other sense. */
    boolean propose(int turn, int sense, Configuration matter, Rng rng, Proposal proposal);

    @Override
    default boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        return propose(turn, drawSense(rng), matter, rng, proposal);
    }

    static int drawSense(Rng rng) {
        return 2 * rng.nextInt(2) - 1;
    }
}
