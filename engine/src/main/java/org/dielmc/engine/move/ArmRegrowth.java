package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.matter.RosenbluthGrowth;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/** A dangling branch, such as the end of a star's arm, is cut off and grown anew. In a melt that takes the place of reptation. */
public final class ArmRegrowth implements Move {
    private static final int LONGEST = 32;

    private final Branches branches;
    private final int[] chains;

    public ArmRegrowth(Topology topology) {
        branches = new Branches(topology, LONGEST);
        chains = IntStream.range(0, topology.chains()).filter(branches::existOn).toArray();
    }

    @Override
    public String name() {
        return "arm-regrowth";
    }

    @Override
    public double effort() {
        return 60;
    }

    @Override
    public int turns() {
        return chains.length;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        return RosenbluthGrowth.regrow(branches.draw(chains[turn], rng), matter, rng, proposal)
                && Displacement.complete(proposal, matter);
    }
}
