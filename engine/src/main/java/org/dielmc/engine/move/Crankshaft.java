package org.dielmc.engine.move;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.engine.system.Topology;

/**
 * The bonds between two beads of a strand are laid in the reverse order, which inverts the stretch through the point half way between
 * those beads.
 *
 * <p>Where knots and links must be kept, the stretch has at most two beads, which are too few to be knotted. Its bounding box, which
 * the move leaves as it is, must then hold no other bead of any molecule with a ring, so no such strand lies in its way.
 */
public final class Crankshaft implements Move {
    private static final int LONGEST = 32;
    private static final int LONGEST_UNKNOTTED = 2;

    private final Topology topology;
    private final int[] chains;

    public Crankshaft(Topology topology) {
        this.topology = topology;
        chains = IntStream.range(0, topology.chains())
                .filter(chain -> !topology.isLinear(chain)
                        && IntStream.range(0, topology.chainLength(chain))
                                .anyMatch(bead -> topology.graph(chain).degree(bead) == 2))
                .toArray();
    }

    @Override
    public String name() {
        return "crankshaft";
    }

    @Override
    public double effort() {
        return 10;
    }

    @Override
    public int turns() {
        return chains.length;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chains[turn];
        int first = topology.chainStart(chain);
        BondGraph graph = topology.graph(chain);
        boolean keepsKnots = topology.keepsKnots(chain);
        int count = SegmentShift.drawLength(Math.min(graph.beads() - 2, keepsKnots ? LONGEST_UNKNOTTED : LONGEST), rng);
        int[] beads = new int[count + 2];
        beads[1] = first + rng.nextInt(graph.beads());
        beads[0] = first + graph.neighbour(beads[1] - first, rng.nextInt(graph.degree(beads[1] - first)));
        // The path is measured from its first bead, which stays, as its last does.
        List<Point> path = new ArrayList<>(List.of(new Point(0, 0, 0), matter.bond(beads[0], beads[1])));
        for (int i = 1; i <= count; i++) {
            if (graph.degree(beads[i] - first) != 2 || topology.isPinned(beads[i])) {
                return false;
            }
            beads[i + 1] = first + graph.beyond(beads[i] - first, beads[i - 1] - first);
            path.add(path.get(i).plus(matter.bond(beads[i], beads[i + 1])));
        }
        Point end = path.get(count + 1);
        if (keepsKnots && !isAloneInBox(path, matter.cell(beads[0]), matter)) {
            return false;
        }
        proposal.changeBond(beads[0], beads[1]);
        for (int i = 1; i <= count; i++) {
            Point by = end.minus(path.get(count + 1 - i)).minus(path.get(i));
            proposal.displace(beads[i], Displacement.target(matter, beads[i], by), by.x(), by.y(), by.z());
            proposal.changeBond(beads[i], beads[i + 1]);
        }
        return Displacement.complete(proposal, matter);
    }

    /** Looks through the smallest box that holds a path from a cell, and its inverse. */
    private boolean isAloneInBox(List<Point> path, int cell, Configuration matter) {
        Point end = path.get(path.size() - 1);
        int[] low = new int[3];
        for (Point at : path) {
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], Math.min(at.along(axis), end.along(axis) - at.along(axis)));
            }
        }
        for (int x = low[0]; x <= end.x() - low[0]; x++) {
            for (int y = low[1]; y <= end.y() - low[1]; y++) {
                for (int z = low[2]; z <= end.z() - low[2]; z++) {
                    int there = matter.chainAt(matter.grid().site(cell, x, y, z));
                    if (there >= 0 && topology.keepsKnots(there) && !path.contains(new Point(x, y, z))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
