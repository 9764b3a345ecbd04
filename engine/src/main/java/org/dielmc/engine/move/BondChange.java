package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * One bond of a charged linear chain changes, and all the beads beyond it take the same step along an axis. A taut chain needs this:
 * pivots keep the lengths of its bonds, and bead steps must bring any slack from its ends.
 */
public final class BondChange implements Move {
    private final Topology topology;
    private final int[] chains;

    public BondChange(Topology topology) {
        this.topology = topology;
        chains = IntStream.range(0, topology.chains())
                .filter(c ->
                        topology.isLinear(c) && topology.chainLength(c) > 1 && topology.ionisedChargeOfChain(c) != 0)
                .toArray();
    }

    @Override
    public String name() {
        return "bond-change";
    }

    @Override
    public double effort() {
        return 2 + 0.2 * topology.beads() / Math.max(1, topology.chains());
    }

    @Override
    public int turns() {
        return chains.length;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chains[turn];
        int first = topology.chainStart(chain);
        int last = topology.chainStart(chain + 1) - 1;
        int bond = first + rng.nextInt(last - first);
        int sense = topology.grafted(chain) || last - bond <= bond - first + 1 ? 1 : -1;
        int inner = sense > 0 ? bond : bond + 1;
        int step = rng.nextInt(Steps.AXIAL);
        Point by = new Point(Steps.dx(step), Steps.dy(step), Steps.dz(step));
        for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(matter.separation(inner, inner + sense, axis) + by.along(axis)) > 1) {
                return false;
            }
        }
        for (int bead = inner + sense; bead >= first && bead <= last; bead += sense) {
            proposal.displace(bead, matter.grid().step(matter.cell(bead), step), by.x(), by.y(), by.z());
            proposal.changeBond(sense > 0 ? bead - 1 : bead);
        }
        return Displacement.complete(proposal, matter);
    }
}
