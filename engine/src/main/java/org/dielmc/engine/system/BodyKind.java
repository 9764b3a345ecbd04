package org.dielmc.engine.system;

/**
 * What a body is. A reaction changes a body's kind, or adds or removes an ion.
 *
 * @param number its position in {@link Topology#kinds}. For an ion that is also its position in {@link SystemSpec#ions}.
 * @param species that of a bead or particle, and −1 for an ion, which leaves the species of its site as it is
 */
public record BodyKind(int number, int species, int charge) {
    public boolean isIon() {
        return species < 0;
    }
}
