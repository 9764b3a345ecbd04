package org.dielmc.analyzers.scattering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.lattice.Fourier;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.proto.Manifest;

/** The wave vectors of the first Brillouin zone, grouped by exactly equal |q| > 0. */
final class Shells {
    /** Bounds memory and summary.json. A cubic box has fewer shells than this up to L = 90. */
    private static final int MAX_SHELLS = 4096;

    /** What the FFT leaves where a regular pattern has no weight at all. */
    private static final double ROUNDING_NOISE = 1e-20;

    private final Lattice lattice;
    private final int halfZ;
    private final double[] q;

    /** For each mode of a {@link Fourier} spectrum; negative for one that is left out. */
    private final int[] shellOfMode;

    /** For each shell: 1 / (its wave vectors × sites). */
    private final double[] norms;

    Shells(Lattice lattice, Manifest manifest) {
        this.lattice = lattice;
        halfZ = lattice.edge(2) / 2 + 1;
        double qMax = AnalysisOptions.number(manifest, AnalysisOptions.Q_MAX, 0.001, 100)
                .orElse(Double.POSITIVE_INFINITY);
        int modes = lattice.edge(0) * lattice.edge(1) * halfZ;
        long[] keys = distinctKeys(qMax);
        q = Arrays.stream(keys).mapToDouble(this::waveNumber).toArray();
        shellOfMode = IntStream.range(0, modes)
                .map(mode -> Arrays.binarySearch(
                        keys, key(mode / halfZ / lattice.edge(1), mode / halfZ % lattice.edge(1), mode % halfZ)))
                .toArray();
        norms = new double[keys.length];
        for (int mode = 0; mode < modes; mode++) {
            if (shellOfMode[mode] >= 0) {
                norms[shellOfMode[mode]] += copies(mode % halfZ);
            }
        }
        Arrays.setAll(norms, shell -> 1 / (norms[shell] * lattice.sites()));
    }

    private long[] distinctKeys(double qMax) {
        int halfX = lattice.edge(0) / 2 + 1;
        int halfY = lattice.edge(1) / 2 + 1;
        return IntStream.range(1, halfX * halfY * halfZ)
                .mapToLong(i -> key(i / halfZ / halfY, i / halfZ % halfY, i % halfZ))
                .filter(key -> waveNumber(key) <= qMax)
                .sorted()
                .distinct()
                .limit(MAX_SHELLS)
                .toArray();
    }

    /** Returns (q × sites / 2π)², a whole number, so that equal lengths compare equal in a box of any shape. */
    private long key(int kx, int ky, int kz) {
        return term(kx, 0) + term(ky, 1) + term(kz, 2);
    }

    private long term(int k, int axis) {
        long scaled = (long) Math.min(k, lattice.edge(axis) - k) * (lattice.sites() / lattice.edge(axis));
        return scaled * scaled;
    }

    private double waveNumber(long key) {
        return 2 * Math.PI * (Math.sqrt((double) key) / lattice.sites());
    }

    /** A stored mode stands for its mirror image too, unless that is stored as well. */
    private int copies(int kz) {
        return kz == 0 || 2 * kz == lattice.edge(2) ? 1 : 2;
    }

    int count() {
        return q.length;
    }

    /** Returns whether some wave vectors lie beyond the last shell. */
    boolean isCut() {
        return Arrays.stream(shellOfMode).skip(1).anyMatch(shell -> shell < 0);
    }

    Axes axes(String family, String yName, String yUnit) {
        return new Axes(family, "q", "1/u", yName, yUnit, q);
    }

    /** Returns {@code factor} × Re(a b*) / sites, averaged over each shell. */
    double[] average(double[] a, double[] b, double factor) {
        double[] sums = new double[q.length];
        for (int row = 0; row < shellOfMode.length; row += halfZ) {
            for (int kz = 0; kz < halfZ; kz++) {
                int mode = row + kz;
                if (shellOfMode[mode] >= 0) {
                    sums[shellOfMode[mode]] +=
                            copies(kz) * (a[2 * mode] * b[2 * mode] + a[2 * mode + 1] * b[2 * mode + 1]);
                }
            }
        }
        for (int shell = 0; shell < sums.length; shell++) {
            double mean = sums[shell] * norms[shell] * factor;
            sums[shell] = Math.abs(mean) < ROUNDING_NOISE ? 0 : mean;
        }
        return sums;
    }
}
