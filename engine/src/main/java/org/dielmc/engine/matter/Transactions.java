package org.dielmc.engine.matter;

/** The order in which a {@link Configuration} carries out a {@link Proposal}: all leave before any lands. */
final class Transactions {
    private Transactions() {}

    static void apply(Configuration matter, Proposal proposal) {
        toggleBonds(matter, proposal, false);
        for (int i = 0; i < proposal.landings(); i++) {
            matter.lift(proposal.leaver(i));
        }
        if (proposal.slidingTail < proposal.slidingHead) {
            int first = proposal.slidingTail;
            matter.copyCoordinates(first + 1, first, proposal.slidingHead - first);
        } else if (proposal.slidingHead < proposal.slidingTail) {
            int first = proposal.slidingHead;
            matter.copyCoordinates(first, first + 1, proposal.slidingTail - first);
        }
        for (int i = 0; i < proposal.landings(); i++) {
            int body = proposal.body(i);
            matter.shift(body, proposal.target(i), proposal.step(i, 0), proposal.step(i, 1), proposal.step(i, 2));
            matter.drop(body);
        }
        toggleBonds(matter, proposal, true);
        for (int i = 0; i < proposal.exchanges(); i++) {
            if (proposal.exchangedKind(i) == Proposal.NOWHERE) {
                matter.removeIon(proposal.exchangedCell(i));
            } else {
                matter.addIon(proposal.exchangedKind(i), proposal.exchangedCell(i));
            }
        }
    }

    private static void toggleBonds(Configuration matter, Proposal proposal, boolean made) {
        for (int run = 0; run < proposal.bondRuns(); run++) {
            for (int bead = proposal.runStart(run, made); bead < proposal.runEnd(run, made); bead++) {
                matter.toggleBond(bead, bead + 1);
            }
        }
    }

    /** Tries the sites first, which is where most proposals fail, and then the bonds. */
    static boolean permits(Configuration matter, Proposal proposal) {
        return hasRoomForBodies(matter, proposal) && (proposal.bondRuns() == 0 || hasRoomForBonds(matter, proposal));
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
        for (int run = 0; run < proposal.bondRuns(); run++) {
            for (int bead = proposal.runStart(run, true); bead < proposal.runEnd(run, true); bead++) {
                free &= matter.bondFree(bead, bead + 1);
                matter.toggleBond(bead, bead + 1);
            }
        }
        toggleBonds(matter, proposal, true);
        displace(matter, proposal, -1);
        toggleBonds(matter, proposal, false);
        return free;
    }

    /** Moves the bodies' coordinates forward or back, and leaves the sites as they are. */
    private static void displace(Configuration matter, Proposal proposal, int sense) {
        for (int i = 0; i < proposal.landings(); i++) {
            int body = proposal.body(i);
            matter.locate(
                    body,
                    matter.position(body, 0) + sense * proposal.step(i, 0),
                    matter.position(body, 1) + sense * proposal.step(i, 1),
                    matter.position(body, 2) + sense * proposal.step(i, 2));
        }
    }
}
