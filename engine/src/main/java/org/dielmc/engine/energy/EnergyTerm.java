package org.dielmc.engine.energy;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;

/**
 * One short-ranged part of the energy, with its parameters in the kT of one rung. Samplers, swaps, free energies and halos all
 * follow from the list of terms in {@link Conditions}.
 *
 * <p>A term is immutable, and its fields are plain values. They tell whether it differs between rungs, and are part of the keys
 * of cached fits.
 */
public interface EnergyTerm {
    /** Returns the name that its total is reported under, which may be neither {@code electrostatic} nor {@code contact}. */
    String name();

    double totalKt(Configuration matter);

    /**
     * Returns the change that a proposal makes in the total. The proposal's sites already have their new species, and its bodies have
     * not moved yet. {@link Configuration#cellAfter} gives where any bead will be, also in a reptation or a double bridge, where
     * the proposal's landings do not list every bead that moves.
     */
    double changeKt(Configuration matter, Proposal proposal);

    /** Returns the greatest distance, along any axis, at which one change of the matter alters the cost of another. */
    int reach();

    /** Returns whether rewiring chains on the same sites can change it, as it does the {@link Bending}. */
    default boolean dependsOnBonds() {
        return false;
    }
}
