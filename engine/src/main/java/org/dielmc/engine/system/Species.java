package org.dielmc.engine.system;

import java.util.Optional;

/**
 * What a site can hold, with its relative permittivity in the physical system.
 *
 * @param acidBase present if its beads and particles titrate, and the surface sites of its fixed regions
 */
public record Species(String name, double permittivity, Optional<AcidBase> acidBase) {
    public Species(String name, double permittivity) {
        this(name, permittivity, Optional.empty());
    }

    public Species withPermittivity(double other) {
        return new Species(name, other, acidBase);
    }

    public boolean titrates() {
        return acidBase.isPresent();
    }

    /** Returns whether it is the metal of electrodes, whose permittivity is infinite. */
    public boolean conducts() {
        return permittivity == Double.POSITIVE_INFINITY;
    }
}
