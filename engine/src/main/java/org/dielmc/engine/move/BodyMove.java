package org.dielmc.engine.move;

/** A move in which each turn starts from one body, always the same one. */
public interface BodyMove extends Move {
    int body(int turn);

    /**
     * Returns whether its steps are short, so that it can be kept within one tile of a large box. It then reads no further than a
     * step beyond the cells that it {@linkplain org.dielmc.engine.matter.Proposal#mayReach may reach}.
     */
    default boolean isLocal() {
        return true;
    }
}
