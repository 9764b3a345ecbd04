package org.dielmc.engine.move;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;

/**
 * A move of ions, for a box in which they come and go. Each turn draws its ion at random from those present. Taking them in order
 * would bias the sampling, because an ion's number then depends on how recently it was inserted.
 *
 * @param move one whose i-th turn moves the i-th ion, however many there are
 */
public record OfAnyIon(Move move, int turns) implements Move {
    @Override
    public String name() {
        return move.name();
    }

    @Override
    public double effort() {
        return move.effort();
    }

    @Override
    public double persistence() {
        return move.persistence();
    }

    @Override
    public Footprint footprint() {
        return move.footprint() instanceof Footprint.Step ? new Footprint.StepOfAnyIon(move) : Footprint.WHOLE_BOX;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        return matter.ions() > 0 && move.propose(rng.nextInt(matter.ions()), matter, rng, proposal);
    }
}
