package org.dielmc.engine.move;

import java.util.function.LongConsumer;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;

/** A move whose attempts nearly all fail, for reasons that none of its successes changes. They can be sifted out beforehand. */
public interface SievedMove extends Move {
    /** Writes what the sieve needs to know of a turn's bodies on their sites. Other sites hold 0. */
    void mark(int turn, Configuration matter, byte[] marks);

    /**
     * Draws attempts and passes on those that may succeed, changing nothing. Those of all turns, made in a random order, keep the
     * distribution.
     *
     * @param mean how many to draw, on average
     * @return how many were drawn
     */
    int sieve(int turn, double mean, Configuration matter, byte[] marks, Rng rng, LongConsumer survivors);

    /** As {@link Move#propose}, for an attempt that has passed the sieve since any other move was made. */
    boolean proposeSieved(long attempt, Configuration matter, Rng rng, Proposal proposal);
}
