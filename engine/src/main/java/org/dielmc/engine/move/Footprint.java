package org.dielmc.engine.move;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.matter.Wiring;
import org.dielmc.engine.random.Rng;

/** The part of the box that a move's turn touches, from which the sweeper knows how threads can share the move in a large box. */
public sealed interface Footprint {
    /** A move that can be shared reads no further than this from the cells that it changes: to the far end of a bond. */
    int HALO = 2;

    Footprint WHOLE_BOX = new WholeBox();

    /** A turn may touch anything, so the move runs on one thread. */
    record WholeBox() implements Footprint {}

    /**
     * A turn takes a short step from one body, and so can be kept within that body's tile.
     *
     * @param body gives the body of a turn, which is always the same one
     * @param single whether no other body moves with it
     */
    record Step(IntUnaryOperator body, boolean single) implements Footprint {}

    /** A turn draws one of the ions that are present, and takes that ion's turn of a move whose footprint is a {@link Step}. */
    record StepOfAnyIon(Move ofIon) implements Footprint {}

    /**
     * A turn takes uncharged bodies across the box, and can be confined to a {@link Region} instead. A charge could not be: its
     * flux would cross what lies between.
     */
    record Jump(IntUnaryOperator body, Confined confined) implements Footprint {}

    /**
     * A turn slides one chain, or rewires it on the same sites. A chain's turns are consecutive and alike.
     *
     * @param chain gives the chain of a turn
     * @param places gives, in order, the only places along a chain where the sites can change. It is empty if any can.
     */
    record Chain(IntUnaryOperator chain, IntFunction<List<Integer>> places) implements Footprint {}

    /**
     * A turn is a double bridge, which tiles make on a {@link Wiring}.
     *
     * @param takes tells the chains that take part
     * @param reversible tells the chains that may be read from either end
     */
    record Bridge(IntPredicate takes, IntPredicate reversible) implements Footprint {}

    /** A move that draws its target from a region. */
    @FunctionalInterface
    interface Confined {
        boolean propose(Region region, int turn, Configuration matter, Rng rng, Proposal proposal);
    }

    /** One or two tiles, which a jump's bodies neither enter nor leave. */
    interface Region {
        /** Draws one of its cells. If it has two tiles, the cell is in the one that does not hold {@code from}. */
        int drawCell(int from, Rng rng);

        /** Returns ln of the probability of drawing the way back, over that of a draw from this cell. */
        double logRatio(int from);

        /** Draws the turn of one of its bodies, each with the same probability. */
        int drawTurn(Rng rng);
    }
}
