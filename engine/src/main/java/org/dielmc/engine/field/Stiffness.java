package org.dielmc.engine.field;

import java.util.Arrays;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Strides;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.system.Dielectric;

/** κ/ε of every link, laid out like the field and kept in step with the matter. A link's energy is ½ κ/ε A². */
public final class Stiffness {
    final float[] links;

    /** By axis, the applied field in kT/e, which adds −E A to a link's energy. */
    final float[] appliedKt = new float[3];

    private final FieldLayout layout;
    private final Strides sites;
    private final byte[] species;
    private final int kinds;
    private final float[] table;

    public Stiffness(FieldLayout layout, Configuration matter) {
        this.layout = layout;
        sites = matter.grid().sites();
        species = matter.species();
        kinds = matter.topology().spec().species().size();
        table = new float[kinds * kinds];
        links = new float[layout.slots()];
        Arrays.fill(links, 1); // the padding takes part in the arithmetic, and must not divide by zero
    }

    public void reset(Dielectric dielectric) {
        for (int axis = 0; axis < 3; axis++) {
            appliedKt[axis] =
                    (float) (dielectric.kappa() * dielectric.boundary().field().get(axis));
        }
        for (int i = 0; i < table.length; i++) {
            table[i] = (float) dielectric.stiffnessKt(i / kinds, i % kinds);
        }
        layout.shareLinks((slot, link, from, to) -> links[slot] = table[species[from] * kinds + species[to]]);
    }

    /** Updates the six links of a cell whose species has changed. */
    public void refresh(int cell) {
        int x = Grid.x(cell);
        int y = Grid.y(cell);
        int z = Grid.z(cell);
        Strides offsets = layout.offsets();
        int row = species[sites.at(x, y, z)] * kinds;
        int here = offsets.at(x, y, z);
        links[layout.slot(0, here)] = table[row + species[sites.at(x + 1, y, z)]];
        links[layout.slot(1, here)] = table[row + species[sites.at(x, y + 1, z)]];
        links[layout.slot(2, here)] = table[row + species[sites.at(x, y, z + 1)]];
        links[layout.slot(0, offsets.at(x - 1, y, z))] = table[row + species[sites.at(x - 1, y, z)]];
        links[layout.slot(1, offsets.at(x, y - 1, z))] = table[row + species[sites.at(x, y - 1, z)]];
        links[layout.slot(2, offsets.at(x, y, z - 1))] = table[row + species[sites.at(x, y, z - 1)]];
    }
}
