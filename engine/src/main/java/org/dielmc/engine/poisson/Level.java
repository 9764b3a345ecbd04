package org.dielmc.engine.poisson;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.parallel.Team;

/**
 * The operator −div ε grad on one grid of the multigrid hierarchy, in single precision.
 *
 * <p>Arrays hold the sites in the box's order between two margins of zeros, so that a flat loop with constant offsets
 * covers every link inside the box. Links across the periodic boundary are zero there, and are kept in a list.
 *
 * <p>The work is done in <em>slices</em> of whole planes across x, each of which writes only its own sites. A small box is one slice.
 */
final class Level {
    private static final int SITES_PER_SLICE = 8192;

    final int nx;
    final int ny;
    final int nz;
    final int strideX;
    final int strideY;
    final int from;
    final int to;
    final float[] linkX;
    final float[] linkY;
    final float[] linkZ;
    final float[] inverseDiagonal;
    final boolean sliced;

    /** By site, the sum of its links into conductors, which the link arrays then leave out. It is empty if there are none. */
    float[] ground = {};

    private final StencilKernel kernel;
    private final int planesPerSlice;
    private final int slices;
    private final int[] seamLast;
    private final int[] seamFirst;
    private final float[] seamLink;

    Level(int nx, int ny, int nz, boolean sliced, StencilKernel kernel) {
        this.sliced = sliced;
        this.nx = nx;
        this.ny = ny;
        this.nz = nz;
        this.kernel = kernel;
        strideY = nz;
        strideX = ny * nz;
        from = Kernel.padded(strideX);
        to = from + Kernel.padded(sites());
        int aligned = Kernel.LANES / Math.min(Kernel.LANES, Integer.lowestOneBit(strideX)); // planes of whole vectors
        planesPerSlice = sliced ? (SITES_PER_SLICE - 1) / (aligned * strideX) * aligned + aligned : nx;
        slices = (nx + planesPerSlice - 1) / planesPerSlice;
        linkX = newArray();
        linkY = newArray();
        linkZ = newArray();
        inverseDiagonal = newArray();
        seamLast = new int[ny * nz + nx * nz + nx * ny];
        seamFirst = new int[seamLast.length];
        seamLink = new float[seamLast.length];
        int seam = 0;
        for (int axis = 0; axis < 3; axis++) {
            int span = stride(axis) * edge(axis);
            for (int slab = 0; slab < sites(); slab += span) {
                for (int i = from + slab; i < from + slab + stride(axis); i++) {
                    seamFirst[seam] = i;
                    seamLast[seam++] = i + span - stride(axis);
                }
            }
        }
    }

    int sites() {
        return nx * ny * nz;
    }

    int edge(int axis) {
        return axis == 0 ? nx : axis == 1 ? ny : nz;
    }

    int stride(int axis) {
        return axis == 0 ? strideX : axis == 1 ? strideY : 1;
    }

    float[] links(int axis) {
        return axis == 0 ? linkX : axis == 1 ? linkY : linkZ;
    }

    int at(int x, int y, int z) {
        return from + x * strideX + y * strideY + z;
    }

    float[] newArray() {
        return new float[to + from];
    }

    boolean isGrounded() {
        return ground.length > 0;
    }

    void setGrounded(boolean grounded) {
        if (grounded != isGrounded()) {
            ground = grounded ? newArray() : new float[0];
        }
    }

    /** Does something to every slice, on the threads of the current team. */
    void each(IntConsumer work) {
        if (slices == 1) {
            work.accept(0);
        } else {
            Team.current().run(slices, (slice, seat) -> work.accept(slice));
        }
    }

    /** As {@link #each}, and adds up the slices' results in their order. */
    double sum(IntToDoubleFunction work) {
        if (slices == 1) {
            return work.applyAsDouble(0);
        }
        return sums(slice -> new double[] {work.applyAsDouble(slice)})[0];
    }

    /** As {@link #sum}, for several results. */
    double[] sums(IntFunction<double[]> work) {
        double[][] results = new double[slices][];
        each(slice -> results[slice] = work.apply(slice));
        for (int slice = 1; slice < slices; slice++) {
            for (int i = 0; i < results[0].length; i++) {
                results[0][i] += results[slice][i];
            }
        }
        return results[0];
    }

    /** Returns a slice's first plane. That of the slice after the last is {@link #nx}. */
    int firstPlane(int slice) {
        return Math.min(nx, slice * planesPerSlice);
    }

    int firstSite(int slice) {
        return firstPlane(slice) * strideX;
    }

    private int start(int slice) {
        return from + Kernel.padded(firstSite(slice));
    }

    /**
     * Returns where a slice's links across the periodic boundary of an axis begin in the list of those links. The last slice has all of
     * those across x.
     */
    private int firstSeam(int axis, int slice) {
        if (axis == 0) {
            return slice == slices ? strideX : 0;
        }
        return axis == 1 ? strideX + firstPlane(slice) * nz : strideX + nx * nz + firstPlane(slice) * ny;
    }

    /** Makes the operator ready, once every site's three links, boundary ones included, are in the link arrays. */
    void seal() {
        each(this::takeSeams);
        each(this::invertDiagonal);
    }

    private void takeSeams(int slice) {
        for (int axis = 0; axis < 3; axis++) {
            float[] links = links(axis);
            for (int k = firstSeam(axis, slice), end = firstSeam(axis, slice + 1); k < end; k++) {
                seamLink[k] = edge(axis) == 1 ? 0 : links[seamLast[k]];
                links[seamLast[k]] = 0;
            }
        }
    }

    private void invertDiagonal(int slice) {
        float[] diagonal = inverseDiagonal;
        kernel.sumLinks(this, start(slice), start(slice + 1), diagonal);
        for (int k = 0; slice == slices - 1 && k < strideX; k++) {
            diagonal[seamLast[k]] += seamLink[k];
        }
        for (int k = 0; slice == 0 && k < strideX; k++) {
            diagonal[seamFirst[k]] += seamLink[k];
        }
        for (int axis = 1; axis < 3; axis++) {
            for (int k = firstSeam(axis, slice), end = firstSeam(axis, slice + 1); k < end; k++) {
                diagonal[seamLast[k]] += seamLink[k];
                diagonal[seamFirst[k]] += seamLink[k];
            }
        }
        if (isGrounded()) {
            for (int i = start(slice), end = from + firstSite(slice + 1); i < end; i++) {
                float sum = diagonal[i] + ground[i];
                diagonal[i] = sum == 0 ? Float.POSITIVE_INFINITY : sum; // Nothing is solved for within a conductor.
            }
        }
        for (int i = start(slice), end = from + firstSite(slice + 1); i < end; i++) {
            diagonal[i] = 1 / diagonal[i];
        }
        Arrays.fill(diagonal, from + firstSite(slice + 1), start(slice + 1), 0);
    }

    /** Sets {@code out = base + div ε grad u}, which is the residual when {@code base} is the source. It reads other slices' u. */
    void residual(int slice, float[] base, float[] u, float[] out) {
        kernel.addLaplacian(this, start(slice), start(slice + 1), base, u, out);
        if (isGrounded()) {
            kernel.relax(start(slice), start(slice + 1), 1, -1, ground, u, out);
        }
        int lastPlane = at(nx - 1, 0, 0);
        if (slice == slices - 1) {
            kernel.addFlows(strideX, seamLink, u, from, lastPlane, out);
        }
        if (slice == 0) {
            kernel.addFlows(strideX, seamLink, u, lastPlane, from, out);
        }
        for (int axis = 1; axis < 3; axis++) {
            for (int k = firstSeam(axis, slice), end = firstSeam(axis, slice + 1); k < end; k++) {
                int last = seamLast[k];
                int first = seamFirst[k];
                float flow = seamLink[k] * (u[first] - u[last]);
                out[last] += flow;
                out[first] -= flow;
            }
        }
    }

    /** One step of Jacobi's method: {@code u = keep × u + weight × residual / diagonal}. */
    void relax(int slice, float keep, float weight, float[] residual, float[] u) {
        kernel.relax(start(slice), start(slice + 1), keep, weight, inverseDiagonal, residual, u);
    }

    void combine(int slice, double a, float[] x, double b, float[] y) {
        kernel.combine(start(slice), start(slice + 1), (float) a, x, (float) b, y);
    }

    double dot(int slice, float[] a, float[] b) {
        return kernel.dot(start(slice), start(slice + 1), a, b);
    }

    void clear(int slice, float[] values) {
        Arrays.fill(values, start(slice), start(slice + 1), 0);
    }
}
