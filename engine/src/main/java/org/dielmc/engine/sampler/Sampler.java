package org.dielmc.engine.sampler;

import java.util.Optional;
import org.dielmc.engine.field.Field;
import org.dielmc.engine.move.Acceptor;

/** Prices proposals under a rung, decides them, and evolves the field. */
public interface Sampler extends Acceptor {
    /** Takes a rung and leaves the field as it is. It draws no random numbers, and comes before anything else. */
    void setRung(Rung rung);

    /** Prepares a new replica for its first sweep. */
    default void start() {}

    /** Takes the rung's mix of moves, and updates the field. {@code done} sweeps have come before. */
    void sweep(long done);

    /** Returns the energy that swaps are decided on, as it would be on a rung. */
    double swapEnergyKt(Rung rung);

    /** Takes another rung after an accepted swap, with whatever that needs. */
    default void swapTo(Rung rung) {
        setRung(rung);
    }

    /** Returns the auxiliary field, if there is one. */
    Optional<Field> field();
}
