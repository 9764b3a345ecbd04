package org.dielmc.engine.move;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;

/** A move that takes bodies across the box, and that can be kept within a part of it instead. */
public interface FarMove extends BodyMove {
    /** A part of the box, which the move's bodies neither enter nor leave. */
    interface Region {
        /** Draws one of its cells, in the other half from a given one if it has two. */
        int drawCell(int from, Rng rng);

        /** Returns ln of the probability of drawing the way back, over that of a draw from this cell. */
        double logRatio(int from);

        /** Draws the turn of one of its bodies, evenly. */
        int drawTurn(Rng rng);
    }

    /** Returns false if it moves charges, whose flux would have to cross what lies between. */
    boolean canBeConfined();

    /** As {@link Move#propose}, with the target drawn from a region. */
    boolean proposeWithin(Region region, int turn, Configuration matter, Rng rng, Proposal proposal);

    /** Returns the move that proposes within a region. */
    default Move within(Region region) {
        FarMove far = this;
        return new Move() {
            @Override
            public String name() {
                return far.name();
            }

            @Override
            public int turns() {
                return far.turns();
            }

            @Override
            public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
                return far.proposeWithin(region, turn, matter, rng, proposal);
            }
        };
    }
}
