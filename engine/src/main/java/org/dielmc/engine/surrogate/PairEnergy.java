package org.dielmc.engine.surrogate;

import org.dielmc.engine.matter.Proposal;

/** Follows ½ Σ q q′ G over the mobile charges, each with itself too, for the G of a {@link PairTable}. */
sealed interface PairEnergy permits PairSum, LatticePotential {
    /** Takes up the matter as it stands. */
    void read();

    /** Returns the change that a proposal's shifts would make. They must then be kept or undone. */
    double shift(Proposal proposal);

    void keep(Proposal proposal);

    void undo(Proposal proposal);

    /** As {@link Surrogate#mark}. */
    Runnable mark();
}
