package org.dielmc.engine.matter;

/** How a replica's matter is first laid out. Copies that begin unlike and still agree have forgotten their starts. */
public enum Start {
    /** Scattered over the whole box. */
    RANDOM,
    /**
     * The free chains and particles gathered into one drop, with the ions scattered. Charged chains stay scattered, since
     * a drop of them would hold more flux than a field can represent.
     */
    GATHERED;

    /** Returns the start of a copy of the ladder. They take turns, so that any two neighbours are unlike. */
    public static Start ofCopy(int copy) {
        return values()[copy % values().length];
    }
}
