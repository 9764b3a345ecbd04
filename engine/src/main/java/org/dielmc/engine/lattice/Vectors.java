package org.dielmc.engine.lattice;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors of {@link Kernel#VECTOR}. Only those kernels may refer to it: it needs the Vector API.
 *
 * <p>No helper of a kernel may take or return a vector. Within a large caller the JIT inlines only the Vector API's own methods, and
 * would allocate that vector at every call.
 */
public final class Vectors {
    /** The processor's widest that has no more than {@link Kernel#LANES}. The JIT needs it to be a constant. Every kernel must use this one width, or else the JIT boxes the vectors of all, which is ten times slower. */
    public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > Kernel.LANES
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    public static final int WIDTH = FLOATS.length();

    private Vectors() {}
}
