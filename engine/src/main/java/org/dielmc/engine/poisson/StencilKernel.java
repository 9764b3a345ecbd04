package org.dielmc.engine.poisson;

import org.dielmc.engine.lattice.Kernel;

/** The solver's inner loops, over the entries {@code [from, to)}: a whole number of logical vectors. */
interface StencilKernel {
    /** Sums are kept in single precision, lane by lane, for this many entries at a time. */
    int SUM_CHUNK = 1024;

    static StencilKernel of(Kernel kernel) {
        return kernel == Kernel.VECTOR ? new VectorStencil() : new PlainStencil();
    }

    /** Sets {@code out = base + div ε grad u} over the links that do not cross the boundary. */
    void addLaplacian(Level level, int from, int to, float[] base, float[] u, float[] out);

    /** Gives each of {@code count} sites from {@code here} on what flows to it through a link from one at {@code there}. */
    void addFlows(int count, float[] links, float[] u, int there, int here, float[] out);

    /** Sets each site's sum of the links that do not cross the boundary. */
    void sumLinks(Level level, int from, int to, float[] out);

    /** Sets {@code out = keep × old + weight × scale × source}, where {@code scale} is an array. */
    void relax(int from, int to, float keep, float weight, float[] scale, float[] source, float[] out);

    /** Sets {@code y = a × x + b × y}. */
    void combine(int from, int to, float a, float[] x, float b, float[] y);

    double dot(int from, int to, float[] a, float[] b);
}
