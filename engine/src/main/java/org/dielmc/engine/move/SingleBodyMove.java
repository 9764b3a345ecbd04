package org.dielmc.engine.move;

/** A move in which each turn displaces one body, always the same one. */
interface SingleBodyMove extends Move {
    int body(int turn);
}
