package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.system.Topology;

/** A body leaves the solvent behind and lands elsewhere: the part that most moves share. */
final class Displacement {
    private Displacement() {}

    /** Returns the cell that a displacement of any length takes a body to. */
    static int target(Configuration matter, int body, Point by) {
        int cell = matter.cell(body);
        return matter.grid().cell(Grid.x(cell) + by.x(), Grid.y(cell) + by.y(), Grid.z(cell) + by.z());
    }

    /** Adds the body's displacement to a proposal, with the changes of species and charge that it makes. */
    static void add(Proposal proposal, Configuration matter, int body, int target, int dx, int dy, int dz) {
        int origin = matter.cell(body);
        int species = matter.speciesOf(body);
        if (species >= 0) {
            int solvent = matter.topology().solvent();
            proposal.changeSite(origin, species, solvent);
            proposal.changeSite(target, solvent, species);
        }
        proposal.shiftCharge(matter, body, target, dx, dy, dz);
        proposal.displace(body, target, dx, dy, dz);
    }

    /** Has a body land on the site of another, in the periodic image that lies a displacement from it. */
    static void toPlaceOf(Proposal proposal, Configuration matter, int body, int other, int dx, int dy, int dz) {
        proposal.displace(
                body,
                matter.cell(other),
                matter.separation(body, other, 0) + dx,
                matter.separation(body, other, 1) + dy,
                matter.separation(body, other, 2) + dz);
    }

    /** Returns whether a proposal's displaced beads have room, and then adds the changes of species and charge that they make. */
    static boolean complete(Proposal proposal, Configuration matter) {
        if (!matter.permits(proposal)) {
            return false;
        }
        // A bead may land where another was, so all the old sites are vacated before any new one is filled.
        int solvent = matter.topology().solvent();
        for (int i = 0; i < proposal.landings(); i++) {
            int bead = proposal.body(i);
            proposal.changeSite(matter.cell(bead), matter.speciesOf(bead), solvent);
        }
        for (int i = 0; i < proposal.landings(); i++) {
            proposal.changeSite(proposal.target(i), solvent, matter.speciesOf(proposal.body(i)));
        }
        addCharges(proposal, matter);
        return true;
    }

    /** Adds the shift of each displaced body's charge, to a proposal that has none yet. */
    static void addCharges(Proposal proposal, Configuration matter) {
        for (int i = 0; i < proposal.landings(); i++) {
            int body = proposal.body(i);
            proposal.shiftCharge(
                    matter, body, proposal.target(i), proposal.step(i, 0), proposal.step(i, 1), proposal.step(i, 2));
        }
    }

    /** Returns a jump's footprint, which is the whole box if any of its bodies is charged. */
    static Footprint ofJump(Topology topology, int first, int count, Footprint.Confined confined) {
        return areUncharged(topology, first, count)
                ? new Footprint.Jump(turn -> first + turn, confined)
                : Footprint.WHOLE_BOX;
    }

    /** Returns whether none of some consecutive bodies is charged, or can be. */
    static boolean areUncharged(Topology topology, int first, int count) {
        return IntStream.range(first, first + count)
                .allMatch(body -> topology.ionisedKind(body).charge() == 0);
    }
}
