package org.dielmc.engine.move;

/** A move in which each turn starts from one body, always the same one. */
public interface BodyMove extends Move {
    int body(int turn);

    /**
     * Returns whether its steps are short. Only such a move is made tile by tile: a jump must be free to leave its tile. It
     * reads no further than a step beyond the cells that it {@linkplain org.dielmc.engine.matter.Proposal#mayReach may reach}.
     */
    default boolean isLocal() {
        return true;
    }
}
