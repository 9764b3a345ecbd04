package org.dielmc.analyzers.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.poisson.PoissonSolver;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Rungs;

/** The physical field D of some charges, which has none of the auxiliary field's noise. Each solve replaces the last. */
public final class SolvedField {
    private static final double TOLERANCE = 1e-5;

    private final Box box;
    private final List<Dielectric> media;
    private final PoissonSolver solver;
    private final double[] potentialKt;
    private Dielectric medium;
    private byte[] species = {};

    public SolvedField(Manifest manifest) {
        box = Lattice.box(manifest);
        media = IntStream.range(0, manifest.getEtaCount())
                .mapToObj(rung -> medium(manifest, rung))
                .toList();
        medium = media.get(0);
        solver = new PoissonSolver(box, Kernel.fastest());
        potentialKt = new double[box.sites()];
    }

    /** Returns κ and the permittivities on a rung. */
    public static Dielectric medium(Manifest manifest, int rung) {
        Manifest own = Rungs.seenFrom(manifest, rung);
        double anchor = own.getSpecies(own.getAnchor()).getPermittivity();
        double eta = own.getEta(rung);
        return new Dielectric(
                own.getKappa(),
                own.getSpeciesList().stream()
                        .mapToDouble(one ->
                                eta == 1 ? one.getPermittivity() : anchor + eta * (one.getPermittivity() - anchor))
                        .toArray());
    }

    /** Solves on a rung. A net charge is cancelled by a uniform background. */
    public void solve(int rung, byte[] siteSpecies, double[] charges) {
        medium = media.get(rung);
        species = siteSpecies;
        solver.solve(medium, species, charges, TOLERANCE);
        double sum = 0;
        for (int site = 0; site < potentialKt.length; site++) {
            sum += solver.potential(site);
        }
        double mean = sum / potentialKt.length;
        Arrays.setAll(potentialKt, site -> medium.kappa() * (solver.potential(site) - mean));
    }

    /** Returns the energy of some charges on a rung to six digits, in half the time of a solve. The other methods then have no field. */
    public double estimateEnergyKt(int rung, byte[] siteSpecies, double[] charges) {
        return solver.estimateEnergyKt(media.get(rung), siteSpecies, charges);
    }

    public double energyKt() {
        return solver.energyKt();
    }

    /** Returns each site's potential in kT/e, with mean zero, in an array that the next solve overwrites. */
    public double[] potentialKt() {
        return potentialKt;
    }

    /** Returns the mean potential on each plane across an axis. */
    public double[] potentialProfileKt(int axis) {
        return profile(axis, (from, to) -> potentialKt[from]);
    }

    /** Returns the mean D on the links that leave each plane along an axis, in e. */
    public double[] fluxProfile(int axis) {
        return profile(axis, (from, to) -> solver.flux(medium, species, from, to));
    }

    private interface OnLink {
        double between(int from, int to);
    }

    private double[] profile(int axis, OnLink value) {
        double[] means = new double[box.edge(axis)];
        int stride = axis == 0 ? box.ny() * box.nz() : axis == 1 ? box.nz() : 1;
        double share = (double) means.length / box.sites();
        box.forEachLink((along, from, to) -> {
            if (along == axis) {
                means[from / stride % means.length] += share * value.between(from, to);
            }
        });
        return means;
    }
}
