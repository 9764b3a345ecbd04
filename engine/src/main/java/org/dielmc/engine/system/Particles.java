package org.dielmc.engine.system;

/**
 * Unbonded particles of one site each. Unlike an ion, a charged one gives its site the permittivity of its species.
 *
 * @param bornRadiusAngstrom with {@code hardRadiusAngstrom}, as for {@link Ions}, if they are charged
 */
public record Particles(String species, int count, int charge, double bornRadiusAngstrom, double hardRadiusAngstrom) {
    /** Creates uncharged ones. */
    public Particles(String species, int count) {
        this(species, count, 0, 0, 0);
    }
}
