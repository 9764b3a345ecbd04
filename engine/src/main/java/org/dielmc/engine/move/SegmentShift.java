package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.engine.system.Topology;

/**
 * The beads that are nearest along the bonds to a random bead take one step together. That moves a stretch of a ring, a branch point
 * with the roots of its arms, or a whole small molecule.
 *
 * <p>It keeps knots and links as a bead step does. A bond that moves as a whole could meet another only at its midpoint, before the
 * step, half way or after it, so all three must be free.
 */
public final class SegmentShift implements Move {
    private static final int LONGEST = 128;

    private final Topology topology;
    private final int[] chains;

    public SegmentShift(Topology topology) {
        this.topology = topology;
        chains = IntStream.range(0, topology.chains())
                .filter(chain -> !topology.isLinear(chain))
                .toArray();
    }

    @Override
    public String name() {
        return "segment-shift";
    }

    @Override
    public double effort() {
        return 25;
    }

    @Override
    public int turns() {
        return chains.length;
    }

    /** Draws a number from 1 to a limit, about as often from each octave. */
    static int drawLength(int longest, Rng rng) {
        int octave = 1 << rng.nextInt(Integer.SIZE - Integer.numberOfLeadingZeros(longest));
        return Math.min(longest, octave + rng.nextInt(octave));
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chains[turn];
        int first = topology.chainStart(chain);
        BondGraph graph = topology.graph(chain);
        int centre = first + rng.nextInt(graph.beads());
        int size = 1 + drawLength(Math.min(LONGEST, graph.beads() - 1), rng);
        Point by = Steps.vector(rng.nextInt(Steps.AXIAL));
        add(centre, by, matter, proposal);
        // The landings are the queue of a breadth-first search.
        for (int next = 0; next < proposal.landings(); next++) {
            int bead = proposal.body(next);
            for (int i = 0; i < graph.degree(bead - first); i++) {
                int other = first + graph.neighbour(bead - first, i);
                if (proposal.landings() < size && proposal.landingOf(other) < 0) {
                    add(other, by, matter, proposal);
                }
                int landing = proposal.landingOf(other);
                if (landing < 0 || landing > next) {
                    Point bond = matter.bond(bead, other);
                    if (landing < 0
                            ? !Steps.withinBondReach(bond.minus(by))
                            : topology.keepsKnots(chain) && !isFreeHalfWay(bead, bond.plus(by), matter)) {
                        return false;
                    }
                    proposal.changeBond(bead, other);
                }
            }
        }
        return proposal.landings() > 0 && Displacement.complete(proposal, matter);
    }

    private void add(int bead, Point by, Configuration matter, Proposal proposal) {
        if (!topology.isPinned(bead)) {
            proposal.displace(bead, matter.grid().step(matter.cell(bead), by), by.x(), by.y(), by.z());
        }
    }

    /** @param diagonal from the bead's old site to its neighbour's new one */
    private static boolean isFreeHalfWay(int bead, Point diagonal, Configuration matter) {
        return matter.midpoints().free(matter.cell(bead), diagonal.x(), diagonal.y(), diagonal.z());
    }
}
