package org.dielmc.engine.system;

/**
 * What a body is. A reaction changes a body's kind, or adds or removes an ion.
 *
 * @param number its position in {@link Topology#kinds}. For an ion that is also its position in {@link SystemSpec#ions}.
 * @param species that of a bead or particle, and −1 for an ion, which leaves the species of its site as it is
 * @param bornRadius with {@code hardRadius}, in lattice spacings. Both are 0 for a point charge and for an uncharged body.
 */
public record BodyKind(int number, int species, int charge, double bornRadius, double hardRadius) {
    public boolean isIon() {
        return species < 0;
    }
}
