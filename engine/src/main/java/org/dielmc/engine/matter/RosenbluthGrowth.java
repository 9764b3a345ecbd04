package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.random.Rng;

/** Draws a new path for a branch, each bond from those that are open. It works on the configuration and restores it, so no one else may be reading that. */
public final class RosenbluthGrowth {
    private RosenbluthGrowth() {}

    /** Adds the beads' displacements and bonds to a proposal, with the ratio of the two Rosenbluth weights. Returns false at a dead end. */
    public static boolean regrow(Branch branch, Configuration matter, Rng rng, Proposal proposal) {
        Point[] before = new Point[branch.size()];
        double logRatio = 0;
        for (int i = branch.size() - 1; i >= 0; i--) {
            before[i] = matter.position(branch.bead(i));
            retract(branch, i, matter);
            logRatio -= Surroundings.lnSize(openBonds(branch, i, matter));
        }
        int grown = 0;
        for (; grown < branch.size(); grown++) {
            int open = openBonds(branch, grown, matter);
            if (open == 0) {
                break;
            }
            logRatio += Surroundings.lnSize(open);
            Point at = matter.position(branch.parent(grown)).plus(rng.nextStep(open));
            extend(branch, grown, at, matter);
            Point by = at.minus(before[grown]);
            proposal.displace(branch.bead(grown), matter.cell(branch.bead(grown)), by.x(), by.y(), by.z());
            proposal.changeBond(branch.parent(grown), branch.bead(grown));
        }
        for (int i = 0; i < grown; i++) {
            retract(branch, i, matter);
        }
        for (int i = 0; i < branch.size(); i++) {
            extend(branch, i, before[i], matter);
        }
        proposal.setLogRatio(logRatio);
        return grown == branch.size();
    }

    /** Returns the bonds from its parent that lead a bead to a site that admits it and cross no other, as a set of {@link Surroundings}. */
    private static int openBonds(Branch branch, int place, Configuration matter) {
        int cell = matter.cell(branch.parent(place));
        int open = matter.vacanciesAround(cell);
        for (int left = open; left != 0; left &= left - 1) {
            int bond = Integer.numberOfTrailingZeros(left);
            int dx = Surroundings.dx(bond);
            int dy = Surroundings.dy(bond);
            int dz = Surroundings.dz(bond);
            if (!matter.midpoints().free(cell, dx, dy, dz)
                    || !matter.admits(matter.grid().site(cell, dx, dy, dz), branch.bead(place))) {
                open ^= 1 << bond;
            }
        }
        return open;
    }

    private static void retract(Branch branch, int place, Configuration matter) {
        matter.toggleBond(branch.parent(place), branch.bead(place));
        matter.lift(branch.bead(place));
    }

    private static void extend(Branch branch, int place, Point at, Configuration matter) {
        matter.locate(branch.bead(place), at.x(), at.y(), at.z());
        matter.drop(branch.bead(place));
        matter.toggleBond(branch.parent(place), branch.bead(place));
    }
}
