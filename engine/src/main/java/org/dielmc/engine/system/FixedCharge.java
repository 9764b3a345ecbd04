package org.dielmc.engine.system;

import org.dielmc.engine.lattice.Point;

/**
 * An immobile charge in units of e. No mobile charge may enter its site.
 *
 * @param bornRadiusAngstrom with {@code hardRadiusAngstrom}, as for {@link Ions}
 */
public record FixedCharge(Point at, double charge, double bornRadiusAngstrom, double hardRadiusAngstrom) {
    public FixedCharge(Point at, double charge, double bornRadiusAngstrom) {
        this(at, charge, bornRadiusAngstrom, 0);
    }

    public FixedCharge(Point at, double charge) {
        this(at, charge, 0);
    }
}
