package org.dielmc.analyzers.lattice;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Fourier transform of a real function on a box of any shape. Only k_z from 0 to n_z / 2 is computed, since the
 * other half mirrors it. A spectrum holds the real and imaginary parts of mode {@code (k_x n_y + k_y)(n_z / 2 + 1) + k_z}.
 */
public final class Fourier {
    private final Lattice lattice;
    private final int nz;
    private final int halfZ;
    private final DoubleFFT_1D[] transforms = new DoubleFFT_1D[3];
    private final double[] density;
    private final double[] line;

    public Fourier(Lattice lattice) {
        this.lattice = lattice;
        nz = lattice.edge(2);
        halfZ = nz / 2 + 1;
        Arrays.setAll(transforms, axis -> new DoubleFFT_1D(lattice.edge(axis)));
        density = new double[lattice.sites()];
        line = new double[2 * Math.max(lattice.edge(0), lattice.edge(1))];
    }

    /** Adds to the function that the next transform takes. */
    public void deposit(int site, double amount) {
        density[site] += amount;
    }

    /** Transforms the function that is 1 on some sites, plus what has been deposited. */
    public double[] transform(int[] sites) {
        return transform(sites, newSpectrum());
    }

    /** As {@link #transform(int[])}, into an array from {@link #newSpectrum}. */
    public double[] transform(int[] sites, double[] spectrum) {
        for (int site : sites) {
            deposit(site, 1);
        }
        transform(spectrum);
        return spectrum;
    }

    public double[] newSpectrum() {
        return new double[2 * lattice.edge(0) * lattice.edge(1) * halfZ];
    }

    /** Returns the spectrum of what has been deposited, and clears that. */
    public double[] transform() {
        return transform(new int[0]);
    }

    private void transform(double[] spectrum) {
        int nx = lattice.edge(0);
        int ny = lattice.edge(1);
        for (int row = 0; row < nx * ny; row++) {
            transformAlongZ(row * nz, spectrum, 2 * row * halfZ);
        }
        Arrays.fill(density, 0);
        for (int x = 0; x < nx; x++) {
            for (int k = 0; k < halfZ; k++) {
                transformAlong(1, spectrum, x * ny * halfZ + k, halfZ);
            }
        }
        for (int first = 0; first < ny * halfZ; first++) {
            transformAlong(0, spectrum, first, ny * halfZ);
        }
    }

    /** JTransforms packs the last mode's one missing part into the slot of mode 0's imaginary part, which is zero. */
    private void transformAlongZ(int from, double[] spectrum, int to) {
        System.arraycopy(density, from, spectrum, to, nz);
        transforms[2].realForward(spectrum, to);
        spectrum[to + nz] = spectrum[to + 1];
        spectrum[to + 1] = 0;
        if (nz % 2 == 0) {
            spectrum[to + nz + 1] = 0;
        }
    }

    private void transformAlong(int axis, double[] spectrum, int first, int stride) {
        int length = lattice.edge(axis);
        for (int i = 0, at = 2 * first; i < length; i++, at += 2 * stride) {
            line[2 * i] = spectrum[at];
            line[2 * i + 1] = spectrum[at + 1];
        }
        transforms[axis].complexForward(line);
        for (int i = 0, at = 2 * first; i < length; i++, at += 2 * stride) {
            spectrum[at] = line[2 * i];
            spectrum[at + 1] = line[2 * i + 1];
        }
    }
}
