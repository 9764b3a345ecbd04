package org.dielmc.engine.move;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;

/** A body leaves the solvent behind and lands elsewhere: the part that most moves share. */
final class Displacement {
    private Displacement() {}

    /** Adds the body's displacement to a proposal, with the changes of species and charge that it makes. */
    static void add(Proposal proposal, Configuration matter, int body, int target, int dx, int dy, int dz) {
        int origin = matter.cell(body);
        int species = matter.speciesOf(body);
        if (species >= 0) {
            int solvent = matter.topology().solvent();
            proposal.changeSite(origin, species, solvent);
            proposal.changeSite(target, solvent, species);
        }
        proposal.shiftCharge(matter.charge(body), origin, target, dx, dy, dz);
        proposal.displace(body, target, dx, dy, dz);
    }
}
