package org.dielmc.engine.system;

import java.util.OptionalDouble;

/**
 * Immobile sites of one species.
 *
 * @param name what grafted chains call the region; may be empty
 * @param surfaceCharge the total charge in units of e, shared equally among {@link Shape#surface}
 * @param potentialVolts present if it is an electrode, whose species must {@linkplain Species#conducts conduct}
 */
public record FixedRegion(
        String name, String species, Shape shape, double surfaceCharge, OptionalDouble potentialVolts) {
    public FixedRegion(String name, String species, Shape shape, double surfaceCharge) {
        this(name, species, shape, surfaceCharge, OptionalDouble.empty());
    }

    public FixedRegion(String species, Shape shape) {
        this("", species, shape, 0);
    }

    public boolean isElectrode() {
        return potentialVolts.isPresent();
    }

    /** Returns this region as an electrode at a potential. */
    public FixedRegion at(double volts) {
        return new FixedRegion(name, species, shape, surfaceCharge, OptionalDouble.of(volts));
    }
}
