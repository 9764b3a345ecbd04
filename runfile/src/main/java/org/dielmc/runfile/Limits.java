package org.dielmc.runfile;

/** The largest values that a run file may give. Those of the box and the species are the engine's. */
final class Limits {
    static final int FILE_MEBIBYTES = 4;
    static final int RUNGS = 4096;
    static final int REPLICAS = 4096;
    static final int NAME_LENGTH = 64;
    static final int RUN_NAME_LENGTH = 255;
    static final int CHAIN_LENGTH = 1_000_000;
    static final long SWEEPS = 1_000_000_000_000L;
    static final int SWEEPS_BETWEEN = 100_000_000;
    static final int DUAN_UPDATES = 100_000;
    static final double CONTACT = 1000;
    static final double CHEMICAL_POTENTIAL_KT = 1e6;
    static final double FIXED_CHARGE = 1e6;
    static final double MOLAR = 1000;

    /** Of a potential in V, or a field in V/nm. */
    static final double VOLTS = 1000;

    /** Permittivity, spacing and temperature lie between this and its inverse, which keeps the field in range. */
    static final double SCALE = 1e6;

    /** Of a pH or a pKa. Solvents other than water reach far beyond 0 and 14. */
    static final double PH = 50;

    private Limits() {}
}
