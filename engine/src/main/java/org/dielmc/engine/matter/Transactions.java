package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Point;

/** The order in which a {@link Configuration} carries out a {@link Proposal}: all leave before any lands. */
final class Transactions {
    private Transactions() {}

    static void apply(Configuration matter, Proposal proposal) {
        toggleBonds(matter, proposal, false);
        if (proposal.landings() == 1) { // nearly every proposal, and much faster without loops
            matter.lift(proposal.leaver(0));
            slide(matter, proposal);
            land(matter, proposal, 0);
        } else if (proposal.trade != null) {
            matter.trade(proposal.trade);
        } else {
            landAll(matter, proposal);
        }
        toggleBonds(matter, proposal, true);
        if (proposal.kindChanges() > 0) {
            changeKinds(matter, proposal);
        }
    }

    /** Returns the cell that {@link #apply} would give a body. */
    static int cellAfter(Configuration matter, Proposal proposal, int body) {
        int landing = proposal.landingOf(body);
        return landing >= 0 ? proposal.target(landing) : matter.cell(predecessor(proposal, body));
    }

    /** Returns the unwrapped position that {@link #apply} would give a body. */
    static Point positionAfter(Configuration matter, Proposal proposal, int body) {
        int landing = proposal.landingOf(body);
        if (landing >= 0 && (proposal.slidBonds == 0 || landing < proposal.slidBonds)) {
            return matter.position(body)
                    .plus(new Point(proposal.step(landing, 0), proposal.step(landing, 1), proposal.step(landing, 2)));
        }
        Point taken = matter.position(predecessor(proposal, body));
        return proposal.trade == null ? taken : proposal.trade.inImageOf(body, taken);
    }

    /** Returns the bead whose place a bead takes in a slide or a trade, and otherwise the body itself. */
    static int predecessor(Proposal proposal, int body) {
        Trade trade = proposal.trade;
        if (trade != null) {
            return trade.partnerOf(body);
        }
        boolean slides = proposal.slidBonds > 0
                && body >= Math.min(proposal.slidingTail, proposal.slidingHead)
                && body <= Math.max(proposal.slidingTail, proposal.slidingHead);
        return slides ? body + proposal.slideSense() * proposal.slidBonds : body;
    }

    private static void landAll(Configuration matter, Proposal proposal) {
        for (int i = 0; i < proposal.landings(); i++) {
            matter.lift(proposal.leaver(i));
        }
        slide(matter, proposal);
        for (int i = 0; i < proposal.landings(); i++) {
            land(matter, proposal, i);
        }
    }

    private static void slide(Configuration matter, Proposal proposal) {
        int bonds = proposal.slidBonds;
        if (bonds > 0) {
            int tail = proposal.slidingTail;
            int head = proposal.slidingHead;
            int first = Math.min(tail, head);
            int forward = (tail - head) >>> 31;
            matter.slide(first + forward * bonds, first + (1 - forward) * bonds, Math.abs(head - tail) + 1 - bonds);
        }
    }

    private static void land(Configuration matter, Proposal proposal, int i) {
        int body = proposal.body(i);
        matter.shift(body, proposal.target(i), proposal.step(i, 0), proposal.step(i, 1), proposal.step(i, 2));
        matter.relabel(body, matter.kindAfter(proposal, i));
        matter.drop(body);
    }

    private static void changeKinds(Configuration matter, Proposal proposal) {
        for (int i = 0; i < proposal.kindChanges(); i++) {
            if (proposal.newKind(i) == Proposal.ABSENT) {
                matter.removeIon(proposal.reactingCell(i));
            } else if (proposal.oldKind(i) == Proposal.ABSENT) {
                matter.addIon(proposal.newKind(i), proposal.reactingCell(i));
            } else {
                matter.retype(proposal.retypedBody(i), proposal.newKind(i));
            }
        }
    }

    private static void toggleBonds(Configuration matter, Proposal proposal, boolean made) {
        for (int i = 0; matter.midpoints().areExclusive() && i < proposal.bonds(); i++) {
            int lower = proposal.lowerBead(i, made);
            if (lower >= 0) {
                matter.toggleBondToNext(lower);
            } else {
                matter.toggleBond(proposal.bondEnd(i, made, 0), proposal.bondEnd(i, made, 1));
            }
        }
    }

    /** Tries the sites first, which is where most proposals fail, and then the bonds. */
    static boolean permits(Configuration matter, Proposal proposal) {
        for (int i = 0; i < proposal.landings(); i++) {
            if (!proposal.mayReach(proposal.target(i))) {
                return false;
            }
        }
        return hasRoomForBodies(matter, proposal) && (proposal.bonds() == 0 || hasRoomForBonds(matter, proposal));
    }

    private static boolean hasRoomForBodies(Configuration matter, Proposal proposal) {
        int count = proposal.landings();
        for (int i = 0; i < count; i++) {
            matter.lift(proposal.body(i));
        }
        int landed = 0;
        while (landed < count && matter.admits(matter.grid().site(proposal.target(landed)), proposal.body(landed))) {
            matter.occupy(matter.grid().site(proposal.target(landed)), proposal.body(landed));
            landed++;
        }
        for (int i = 0; i < landed; i++) {
            matter.vacate(matter.grid().site(proposal.target(i)), proposal.body(i));
        }
        for (int i = 0; i < count; i++) {
            matter.drop(proposal.body(i));
        }
        return landed == count;
    }

    private static boolean hasRoomForBonds(Configuration matter, Proposal proposal) {
        toggleBonds(matter, proposal, false);
        displace(matter, proposal, 1);
        boolean free = true;
        for (int i = 0; i < proposal.bonds(); i++) {
            int bead = proposal.bondEnd(i, true, 0);
            int other = proposal.bondEnd(i, true, 1);
            free &= matter.bondFree(bead, other);
            matter.toggleBond(bead, other);
        }
        toggleBonds(matter, proposal, true);
        displace(matter, proposal, -1);
        toggleBonds(matter, proposal, false);
        return free;
    }

    /** Moves the bodies' coordinates forward or back, and leaves the sites alone. The cell that a body leaves becomes its target for the way back. */
    private static void displace(Configuration matter, Proposal proposal, int sense) {
        for (int i = 0; i < proposal.landings(); i++) {
            int body = proposal.body(i);
            int left = matter.cell(body);
            matter.shift(
                    body,
                    proposal.target(i),
                    sense * proposal.step(i, 0),
                    sense * proposal.step(i, 1),
                    sense * proposal.step(i, 2));
            proposal.setTarget(i, left);
        }
    }
}
