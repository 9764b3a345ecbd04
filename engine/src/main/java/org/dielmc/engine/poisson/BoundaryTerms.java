package org.dielmc.engine.poisson;

import java.util.Arrays;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Conductors;
import org.dielmc.engine.system.Dielectric;

/** What a medium's boundary adds to Poisson's equation. */
final class BoundaryTerms {
    private BoundaryTerms() {}

    /** Moves the links into conductors from a level's link arrays, which are in units of the largest permittivity, to its ground. */
    static void ground(Level level, Box box, Dielectric medium) {
        Arrays.fill(level.ground, 0);
        Conductors conductors = medium.boundary().conductors();
        conductors.allSites().forEach(site -> {
            for (int axis = 0; axis < 3; axis++) {
                int below = box.neighbour(site, axis, -1);
                cut(level, axis, below, below, conductors);
                cut(level, axis, site, box.neighbour(site, axis, 1), conductors);
            }
        });
    }

    private static void cut(Level level, int axis, int link, int outerEnd, Conductors conductors) {
        if (!conductors.holds(outerEnd)) {
            level.ground[level.from + outerEnd] += level.links(axis)[level.from + link];
        }
        level.links(axis)[level.from + link] = 0;
    }

    /** Adds to each site's charge the flux ε E that the applied field alone drives into it, and returns Σ ε E² over the links. */
    static double addBoundCharge(Box box, Dielectric medium, byte[] species, double[] charge) {
        double[] field =
                medium.boundary().field().stream().mapToDouble(each -> each).toArray();
        double[] sum = {0};
        box.forEachLink((axis, from, to) -> {
            if (field[axis] != 0) {
                double link = medium.link(species[from], species[to]);
                charge[to] += (link - medium.link(species[to], species[box.neighbour(to, axis, 1)])) * field[axis];
                sum[0] += link * field[axis] * field[axis];
            }
        });
        return sum[0];
    }
}
