package org.dielmc.engine.surrogate;

import org.dielmc.engine.lattice.Kernel;

/** The inner loops of a {@link PairEnergy}. */
interface PotentialKernel {
    /** Sums are kept in single precision, lane by lane, for this many entries at a time. */
    int SUM_CHUNK = 2048;

    static PotentialKernel of(Kernel kernel) {
        return kernel == Kernel.VECTOR ? new VectorPotentialKernel() : new PlainPotentialKernel();
    }

    /** A charge, its cell, and where the table of its potential begins. */
    record Source(int charge, int cell, int table) {
        /** Returns the place of its potential on the first entry of a row of the lattice. */
        int row(PairTable green, int x, int y) {
            return table + green.place(x - 1, y - 1, -1, cell);
        }
    }

    /** Sets {@code out} to {@code in} plus the potential of two charges. It may write up to a logical vector beyond the last entry. */
    void add(PairTable green, Source first, Source second, int[] in, int[] out);

    /** Returns Σ weight × (potential − that one stride before)² over the three axes, and over the entries {@code [from, to)}, a whole number of logical vectors. */
    double weighSquares(int from, int to, int[] strides, float[][] weights, int[] potential);

    /** Finds the place within a table of the first octant of each source's displacement from a probe. It may go on to a whole number of logical vectors. */
    void locate(PairTable green, int probe, int[] sources, int count, int[] places);
}
