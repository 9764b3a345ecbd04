package org.dielmc.engine.move;

/** What a sampler with a field does with the flux around a site that changes species. All three give the same distribution. */
public enum Flux {
    /** Leaves the flux as it is. That is cheapest, but its noise has the wrong size for the new permittivity. */
    FIXED,
    /** Redraws the flux first, so that a flux which made the last attempt there fail does not make this one fail too. */
    REDRAWN,
    /** Scales the flux to the new permittivity, as part of the move. */
    RESCALED
}
