package org.dielmc.engine.testing;

import java.util.Arrays;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;

/** Everything that can be read from a configuration's sites, without the bodies' numbers. */
public record Picture(byte[] species, double[] charges, int[] occupancy) {
    public static Picture of(Configuration matter) {
        Grid grid = matter.grid();
        double[] charges = new double[grid.box().sites()];
        matter.chargesInto(charges);
        int[] occupancy = new int[charges.length];
        Arrays.setAll(occupancy, site -> occupancy(matter, site));
        return new Picture(matter.species().clone(), charges, occupancy);
    }

    private static int occupancy(Configuration matter, int site) {
        int cell = matter.grid().cellOfSite(site);
        int ion = matter.ionAt(site);
        int bits = ion < 0 ? 0 : matter.cell(ion) == cell ? 1 : 2;
        bits = 2 * bits + (matter.filled(site) ? 1 : 0);
        bits = 2 * bits + (matter.admitsIon(site, 0) ? 1 : 0);
        for (int step = 0; step < Steps.ALL; step += 2) {
            bits = 2 * bits + (matter.midpoints().free(cell, Steps.dx(step), Steps.dy(step), Steps.dz(step)) ? 0 : 1);
        }
        return bits;
    }

    public boolean matches(Picture other) {
        return Arrays.equals(species, other.species)
                && Arrays.equals(charges, other.charges)
                && Arrays.equals(occupancy, other.occupancy);
    }
}
