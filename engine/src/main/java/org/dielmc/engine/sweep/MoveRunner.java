package org.dielmc.engine.sweep;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.move.DirectedMove;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.random.Rng;

/** Takes turns of moves on one thread. */
final class MoveRunner {
    private final Configuration matter;
    private final Proposal proposal = new Proposal();
    private Bounds bounds = Bounds.NONE;

    MoveRunner(Configuration matter) {
        this.matter = matter;
    }

    /** From now on, rejects whatever these bounds do not allow. */
    void keepWithin(Bounds newBounds) {
        bounds = newBounds;
        proposal.fence(newBounds::contain);
    }

    /** Takes one turn, and returns how many of its attempts were accepted. */
    int take(MoveQuota quota, int turn, Rng rng, Acceptor acceptor) {
        if (quota.run() > 1) {
            return run(quota, turn, rng, acceptor);
        }
        proposal.clear();
        return quota.move().propose(turn, matter, rng, proposal) && decide(acceptor, quota.flux(), rng) ? 1 : 0;
    }

    private int run(MoveQuota quota, int turn, Rng rng, Acceptor acceptor) {
        DirectedMove move = (DirectedMove) quota.move();
        int sense = DirectedMove.drawSense(rng);
        int successes = 0;
        for (int i = 0; i < quota.run(); i++) {
            proposal.clear();
            if (move.propose(turn, sense, matter, rng, proposal) && decide(acceptor, quota.flux(), rng)) {
                successes++;
            } else {
                sense = -sense;
            }
        }
        return successes;
    }

    private boolean decide(Acceptor acceptor, Flux flux, Rng rng) {
        if (!bounds.allow(proposal) || !matter.obeys(proposal)) {
            return false;
        }
        boolean accepted = acceptor.accepts(proposal, flux, rng);
        if (accepted) {
            matter.apply(proposal);
        } else {
            matter.takeBack(proposal);
        }
        return accepted;
    }
}
