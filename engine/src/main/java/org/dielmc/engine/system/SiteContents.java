package org.dielmc.engine.system;

import org.dielmc.engine.lattice.Grid;

/** What each site holds: in a replica, after a proposed move, or in a snapshot that test ions are inserted into. */
public interface SiteContents {
    /** The {@link #hardRadius} of a site that holds no mobile charge. */
    double NO_CHARGE = -1;

    Grid grid();

    int species(int site);

    /** Returns whether the site holds an ion, a charged bead or particle, or the centre of a fixed charge. */
    boolean holdsCharge(int site);

    /** Returns the hard radius of the mobile charge on a site, in lattice spacings, or {@link #NO_CHARGE}. */
    double hardRadius(int site);

    /** Returns whether the body that a {@link Constraint} is asked about is at most so many bonds from the bead on a site. */
    default boolean isBondedWithin(int site, int bonds) {
        return false;
    }

    /** As {@link #isBondedWithin}, from the surface that its chain is grafted to. The graft counts as one bond. */
    default boolean isGraftedWithin(int bonds) {
        return false;
    }
}
