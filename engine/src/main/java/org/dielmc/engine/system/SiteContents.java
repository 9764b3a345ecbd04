package org.dielmc.engine.system;

import org.dielmc.engine.lattice.Grid;

/** What each site holds: in a replica, after a proposed move, or in a snapshot that test ions are inserted into. */
public interface SiteContents {
    Grid grid();

    int species(int site);

    /** Returns whether the site holds an ion, a charged bead or particle, or the centre of a fixed charge. */
    boolean holdsCharge(int site);
}
