package org.dielmc.analyzers.scattering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Fourier;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;

/**
 * For two species, ω_ab(q): the sum over molecules of Re(ρ_a ρ_b*), over the sites of the box. A particle or a site of the
 * solvent is a molecule.
 */
final class FormFactors {
    static final int AA = 0;
    static final int BB = 1;
    static final int AB = 2;

    /** A chain with more pairs of beads than this for each site of the box is transformed by itself. */
    private static final int PAIRS_PER_SITE = 16;

    private final Lattice lattice;
    private final Shells shells;
    private final Fourier fourier;

    /** For each chain, its beads of A and of B. */
    private final List<int[][]> chains = new ArrayList<>();

    /** How many sites of A and of B are molecules by themselves. */
    private final double[] lone;

    private final double[] flat;
    private final double[][] spectra;

    FormFactors(Manifest manifest, int[] species, long[] sites, Lattice lattice, Shells shells, Fourier fourier) {
        this.lattice = lattice;
        this.shells = shells;
        this.fourier = fourier;
        lone = new double[] {(double) sites[0], (double) sites[1]};
        for (ChainInfo chain : manifest.getBodies().getChainsList()) {
            int[][] beads = new int[2][];
            for (int side = 0; side < 2; side++) {
                int wanted = species[side];
                beads[side] = IntStream.range(chain.getFirstBody(), chain.getFirstBody() + chain.getLength())
                        .filter(bead -> manifest.getBodies().getSpecies(bead) == wanted)
                        .toArray();
                lone[side] -= beads[side].length;
            }
            chains.add(beads);
        }
        flat = fourier.transform(new int[] {0});
        spectra = new double[][] {fourier.newSpectrum(), fourier.newSpectrum()};
    }

    /** Returns {@link #AA}, {@link #BB} and {@link #AB} on each shell. */
    double[][] of(Frame frame) {
        Snapshot snapshot = frame.snapshot();
        double[][] factors = {byPairs(snapshot, 0, 0), byPairs(snapshot, 1, 1), byPairs(snapshot, 0, 1)};
        for (int[][] beads : chains) {
            if (isLong(beads)) {
                fourier.transform(frame.sites(beads[0]), spectra[0]);
                fourier.transform(frame.sites(beads[1]), spectra[1]);
                add(factors[AA], shells.average(spectra[0], spectra[0], 1));
                add(factors[BB], shells.average(spectra[1], spectra[1], 1));
                add(factors[AB], shells.average(spectra[0], spectra[1], 1));
            }
        }
        return factors;
    }

    private boolean isLong(int[][] beads) {
        long length = (long) beads[0].length + beads[1].length;
        return length * length > (long) PAIRS_PER_SITE * lattice.sites();
    }

    /** Transforms the histogram of the separations within all short molecules at once. */
    private double[] byPairs(Snapshot snapshot, int first, int second) {
        fourier.deposit(0, first == second ? lone[first] : 0);
        for (int[][] beads : chains) {
            for (int from : isLong(beads) ? new int[0] : beads[first]) {
                for (int to : beads[second]) {
                    fourier.deposit(lattice.separation(snapshot, from, to), 1);
                }
            }
        }
        return shells.average(fourier.transform(new int[0], spectra[0]), flat, 1);
    }

    private static void add(double[] sums, double[] values) {
        Arrays.setAll(sums, i -> sums[i] + values[i]);
    }
}
