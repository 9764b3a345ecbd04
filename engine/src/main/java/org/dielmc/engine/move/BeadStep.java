package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/** Shaffer's move: one bead steps along an axis, if its bonds stay short and cross no other. */
public final class BeadStep implements Move {
    private static final int HAS_PREVIOUS = 1;
    private static final int HAS_NEXT = 2;

    /** For each mobile bead, four times its number plus the bonds that it has. */
    private final int[] beads;

    public BeadStep(Topology topology) {
        beads = IntStream.range(0, topology.chains())
                .flatMap(chain -> {
                    int first = topology.chainStart(chain);
                    int last = topology.chainStart(chain + 1) - 1;
                    return IntStream.rangeClosed(topology.grafted(chain) ? first + 1 : first, last)
                            .map(bead -> 4 * bead + (bead > first ? HAS_PREVIOUS : 0) + (bead < last ? HAS_NEXT : 0));
                })
                .toArray();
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
        return new Footprint.Step(turn -> beads[turn] >> 2, true);
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int bead = beads[turn] >> 2;
        int bonds = beads[turn] & 3;
        int step = rng.nextInt(Steps.AXIAL);
        int axis = step >> 1;
        int sign = 1 - 2 * (step & 1);
        // An end bead stands in for its own missing neighbour. That "bond" cannot stretch, and is never tested for
        // crossing.
        int previous = bead - (bonds & HAS_PREVIOUS);
        int next = bead + (bonds >> 1);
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
