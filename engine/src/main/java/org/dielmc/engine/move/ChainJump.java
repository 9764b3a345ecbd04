package org.dielmc.engine.move;

import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Compartments;
import org.dielmc.engine.system.Topology;

/**
 * A short, free, uncharged linear chain goes anywhere in the box, and keeps its shape. It thereby passes between a dense phase and a
 * dilute one without having to diffuse through the interface. Chains do not pass through walls, so none jumps in a box that walls divide.
 */
public final class ChainJump implements Move {
    /** A longer chain hardly ever finds room where it matters. */
    private static final int LONGEST = 8;

    private final Topology topology;
    private final int[] chainOfTurn;

    public ChainJump(Topology topology) {
        this.topology = topology;
        int[] turns = ChainTurns.of(topology, chain -> canJump(topology, chain) ? topology.chainLength(chain) : 0);
        boolean divided = turns.length > 0
                && Compartments.holding(1, new Grid(topology.box()), topology.fixedSites(), Steps.AXIAL) > 1;
        chainOfTurn = divided ? new int[0] : turns;
    }

    private static boolean canJump(Topology topology, int chain) {
        int length = topology.chainLength(chain);
        return length <= LONGEST
                && topology.isLinear(chain)
                && !topology.grafted(chain)
                && Displacement.areUncharged(topology, topology.chainStart(chain), length);
    }

    @Override
    public String name() {
        return "chain-jump";
    }

    @Override
    public double effort() {
        return 4;
    }

    @Override
    public int turns() {
        return chainOfTurn.length;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int first = topology.chainStart(chainOfTurn[turn]);
        int last = topology.chainStart(chainOfTurn[turn] + 1) - 1;
        Point by = Reach.ANYWHERE.draw(matter.grid().box(), rng);
        for (int bead = first; bead <= last; bead++) {
            int target = Displacement.target(matter, bead, by);
            // The chain's own sites count as taken, which the reverse finds too.
            if (matter.filled(matter.grid().site(target))) {
                return false;
            }
            proposal.displace(bead, target, by.x(), by.y(), by.z());
            if (bead < last) {
                proposal.changeBond(bead);
            }
        }
        return Displacement.complete(proposal, matter);
    }
}
