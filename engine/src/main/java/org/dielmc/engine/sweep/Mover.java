package org.dielmc.engine.sweep;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.DirectedMove;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Judge;
import org.dielmc.engine.random.Rng;

/** Takes turns of moves on one thread. */
final class Mover {
    private final Configuration matter;
    private final Proposal proposal = new Proposal();
    private Bounds bounds = Bounds.NONE;

    Mover(Configuration matter) {
        this.matter = matter;
    }

    /** From now on, rejects whatever these bounds do not allow. */
    void keepWithin(Bounds newBounds) {
        bounds = newBounds;
        proposal.fence(newBounds::contain);
    }

    /** Takes one turn, and returns how many of its attempts were accepted. */
    int take(Dose dose, int turn, Rng rng, Judge judge) {
        if (dose.run() > 1) {
            return run(dose, turn, rng, judge);
        }
        proposal.clear();
        return dose.move().propose(turn, matter, rng, proposal) && decide(judge, dose.flux(), rng) ? 1 : 0;
    }

    private int run(Dose dose, int turn, Rng rng, Judge judge) {
        DirectedMove move = (DirectedMove) dose.move();
        int sense = DirectedMove.drawSense(rng);
        int successes = 0;
        for (int i = 0; i < dose.run(); i++) {
            proposal.clear();
            if (move.propose(turn, sense, matter, rng, proposal) && decide(judge, dose.flux(), rng)) {
                successes++;
            } else {
                sense = -sense;
            }
        }
        return successes;
    }

    private boolean decide(Judge judge, Flux flux, Rng rng) {
        if (!bounds.allow(proposal)) {
            return false;
        }
        boolean accepted = judge.accepts(proposal, flux, rng);
        if (accepted) {
            matter.apply(proposal);
        } else {
            matter.takeBack(proposal);
        }
        return accepted;
    }
}
