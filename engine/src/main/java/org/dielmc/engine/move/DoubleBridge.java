package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.matter.Trade;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * Two chains of one sequence that pass each other at the same place along them trade all that lies beyond it. Two bonds
 * open and two close, and no site changes.
 *
 * <p>It can pay even where it is rarely accepted: in a coacervate's slab, R_g² changes four times as fast with 0.03% accepted.
 */
public final class DoubleBridge implements Move {
    private final Topology topology;
    private final int[] chains;

    /** For each group of chains, whether they take part, and whether one may be read from either end. */
    private final boolean[] bridged;

    private final boolean[] reversible;

    public DoubleBridge(Topology topology) {
        this.topology = topology;
        chains = IntStream.range(0, topology.chains()).filter(this::takes).toArray();
        reversible = new boolean[topology.spec().chains().size()];
        bridged = new boolean[reversible.length];
        for (int chain : chains) {
            bridged[topology.chainGroup(chain)] = true;
            reversible[topology.chainGroup(chain)] = !topology.grafted(chain)
                    && topology.palindrome(topology.chainStart(chain), topology.chainStart(chain + 1) - 1);
        }
    }

    /** Returns whether a chain is linear, has a bond, and has another like it. */
    private boolean takes(int chain) {
        return topology.isLinear(chain)
                && topology.chainLength(chain) > 1
                && topology.spec().chains().get(topology.chainGroup(chain)).count() > 1;
    }

    @Override
    public Footprint footprint() {
        return new Footprint.Bridge(
                chain -> bridged[topology.chainGroup(chain)], chain -> reversible[topology.chainGroup(chain)]);
    }

    @Override
    public String name() {
        return "double-bridge";
    }

    @Override
    public int turns() {
        return chains.length;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chains[turn];
        int length = topology.chainLength(chain);
        int choice = rng.nextInt(Steps.ALL * (length - 1));
        int place = choice / Steps.ALL;
        int step = choice % Steps.ALL;
        int bead = topology.chainStart(chain) + place;
        int cell = matter.grid().step(matter.cell(bead), step);
        int other = matter.latestChainAt(matter.grid().site(cell));
        // A chain of another group may be too short to have these places.
        int along = Math.min(topology.chainStart(other) + place + 1, topology.beads() - 1);
        int against = Math.max(topology.chainStart(other + 1) - 2 - place, 0);
        // Nearly every attempt ends here: the cell holds neither partner, or belongs to this chain.
        // Those cannot be predicted, so they share one branch.
        int missed = Math.min(matter.cell(along) ^ cell, matter.cell(against) ^ cell);
        if (missed >= Math.min(1, other ^ chain)) {
            return false;
        }
        boolean fitsAlong = matter.cell(along) == cell;
        boolean fitsAgainst = reversible[topology.chainGroup(chain)] && matter.cell(against) == cell;
        if (topology.chainGroup(other) != topology.chainGroup(chain) || (!fitsAlong && !fitsAgainst)) {
            return false;
        }
        // The middle bead fits both ways, and so it does for the reverse.
        int sense = fitsAlong && fitsAgainst ? DirectedMove.drawSense(rng) : fitsAlong ? 1 : -1;
        return bridge(bead, step, sense > 0 ? along : against, sense, length - 1 - place, matter, proposal);
    }

    /** Bonds a bead to the partner that lies a step away, whose chain goes on in a sense for {@code count} beads in all. */
    private static boolean bridge(
            int bead, int step, int partner, int sense, int count, Configuration matter, Proposal proposal) {
        int stub = partner - sense;
        if (matter.midpoints()
                        .bridge(
                                matter.cell(bead),
                                step,
                                matter.separation(bead, bead + 1),
                                matter.cell(stub),
                                matter.separation(stub, partner))
                == null) {
            return false;
        }
        // The two chains may touch in different periodic images.
        Point image = Steps.vector(step).minus(matter.separation(bead, partner));
        proposal.trade(new Trade(bead + 1, partner, sense, count, image));
        proposal.changeBond(bead);
        proposal.changeBond(Math.min(stub, partner));
        return true;
    }
}
