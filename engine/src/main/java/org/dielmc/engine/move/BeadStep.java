package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.engine.system.Topology;

/** Shaffer's move: one bead steps along an axis, if its bonds stay short and cross no other. */
public final class BeadStep implements Move {
    private static final int HAS_PREVIOUS = 1;
    private static final int HAS_NEXT = 2;

    private static final int HAS_OTHERS = 4;
    private static final int BOND_BITS = 3;

    /** For each mobile bead, its number above three bits, which tell whether it is bonded to the bead before it, to the next, and to others. */
    private final int[] beads;

    public BeadStep(Topology topology) {
        beads = IntStream.range(0, topology.beads())
                .filter(bead -> !topology.isPinned(bead))
                .map(bead -> bead << BOND_BITS
                        | topology.bondedTo(bead)
                                .map(other -> bitOf(bead, other))
                                .reduce(0, (some, more) -> some | more))
                .toArray();
    }

    private static int bitOf(int bead, int other) {
        return other == bead - 1 ? HAS_PREVIOUS : other == bead + 1 ? HAS_NEXT : HAS_OTHERS;
    }

    @Override
    public String name() {
        return "bead-step";
    }

    @Override
    public int turns() {
        return beads.length;
    }

    @Override
    public Footprint footprint() {
        return new Footprint.Step(turn -> beads[turn] >> BOND_BITS, true);
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int bead = beads[turn] >> BOND_BITS;
        int bonds = beads[turn];
        int step = rng.nextInt(Steps.AXIAL);
        int axis = step >> 1;
        int sign = 1 - 2 * (step & 1);
        // An end bead stands in for its own missing neighbour. That "bond" cannot stretch, and is never tested for
        // crossing.
        int previous = bead - (bonds & HAS_PREVIOUS);
        int next = bead + ((bonds & HAS_NEXT) >> 1);
        int stretched = (sign * matter.separation(bead, previous, axis)) | (sign * matter.separation(bead, next, axis));
        int dx = Steps.dx(step);
        int dy = Steps.dy(step);
        int dz = Steps.dz(step);
        int target = matter.grid().step(matter.cell(bead), dx, dy, dz);
        int site = matter.grid().site(target);
        // A bond would stretch to 2, or the site is taken. Neither can be predicted, so they share one branch.
        if ((stretched | matter.filledMask(site)) < 0) {
            return false;
        }
        if (!matter.admits(site, bead)
                || crosses(matter, bead, previous, target, dx, dy, dz)
                || crosses(matter, bead, next, target, dx, dy, dz)) {
            return false;
        }
        Displacement.add(proposal, matter, bead, target, dx, dy, dz);
        if (previous != bead) {
            proposal.changeBond(previous);
        }
        if (next != bead) {
            proposal.changeBond(bead);
        }
        return (bonds & HAS_OTHERS) == 0 || addOtherBonds(bead, target, Steps.vector(step), matter, proposal);
    }

    /** Returns whether the bonds of branch points and rings allow a step too, and adds them. */
    private static boolean addOtherBonds(int bead, int target, Point by, Configuration matter, Proposal proposal) {
        Topology topology = matter.topology();
        int first = topology.chainStart(topology.chainOf(bead));
        BondGraph graph = topology.graph(topology.chainOf(bead));
        for (int i = 0; i < graph.degree(bead - first); i++) {
            int other = first + graph.neighbour(bead - first, i);
            if (bitOf(bead, other) == HAS_OTHERS) {
                Point bond = matter.bond(bead, other).minus(by);
                if (!matter.midpoints().allow(target, bond)) {
                    return false;
                }
                proposal.changeBond(bead, other);
            }
        }
        return true;
    }

    private static boolean crosses(Configuration matter, int bead, int other, int target, int dx, int dy, int dz) {
        return matter.midpoints().areExclusive()
                && other != bead
                && !matter.midpoints()
                        .free(
                                target,
                                matter.separation(bead, other, 0) - dx,
                                matter.separation(bead, other, 1) - dy,
                                matter.separation(bead, other, 2) - dz);
    }
}
