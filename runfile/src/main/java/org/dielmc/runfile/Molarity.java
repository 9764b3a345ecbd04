package org.dielmc.runfile;

import org.dielmc.engine.lattice.Box;

/** Converts between counts and mol/L. The volume is the whole box's, fixed regions included. */
public final class Molarity {
    private static final double AVOGADRO = 6.02214076e23;
    private static final double LITRES_PER_CUBIC_ANGSTROM = 1e-27;

    private Molarity() {}

    /** Returns how many things in the box make 1 mol/L. */
    public static double countPerMolar(Box box, double spacingAngstrom) {
        double siteVolume = spacingAngstrom * spacingAngstrom * spacingAngstrom;
        return AVOGADRO * LITRES_PER_CUBIC_ANGSTROM * siteVolume * box.sites();
    }
}
