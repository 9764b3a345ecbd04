package org.dielmc.engine.move;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;

/**
 * One way of changing the matter. It knows nothing of energies, and keeps no state, so replicas and threads share it.
 *
 * <p>Within each turn, a change and its reverse must be proposed with the same probability, or else with the ratio that the move
 * gives to {@link Proposal#setLogRatio}.
 */
public interface Move {
    /** Returns the name that acceptance is reported under. */
    String name();

    /** Returns how many turns it has: usually one for each body or chain that it can move. */
    int turns();

    /** Returns about how long {@link #propose} takes, in units of a bead step's. The mix of moves is chosen by it. */
    default double effort() {
        return 1;
    }

    /** Returns the share of its progress that lasts, where it is undone later than a pilot's block of turns can show. */
    default double persistence() {
        return 1;
    }

    /** Returns what its turns touch. A move that declares less than the whole box must heed {@link Proposal#mayReach}. */
    default Footprint footprint() {
        return Footprint.WHOLE_BOX;
    }

    /**
     * Draws a change and adds it to an empty proposal, leaving the configuration as it was.
     *
     * @return false if the change would break a rule of the model
     */
    boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal);
}
