package org.dielmc.analyzers.lattice;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.poisson.AppliedPotential;
import org.dielmc.engine.poisson.PoissonSolver;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Rungs;

/** The physical field D of some charges, which has none of the auxiliary field's noise. Each solve replaces the last. */
public final class SolvedField {
    private static final double TOLERANCE = 1e-5;

    /** The first residual is then that of the whole voltage across half a link, which is far larger than any charge's. */
    private static final double TOLERANCE_WITH_ELECTRODES = 1e-8;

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

    /** Returns κ, the permittivities and the voltages on a rung. */
    public static Dielectric medium(Manifest manifest, int rung) {
        Manifest own = Rungs.seenFrom(manifest, rung);
        double anchor = own.getSpecies(own.getAnchor()).getPermittivity();
        double eta = own.getEta(rung);
        return new Dielectric(
                own.getKappa(),
                own.getSpeciesList().stream()
                        .mapToDouble(one -> eta == 1 || Double.isInfinite(one.getPermittivity())
                                ? one.getPermittivity()
                                : anchor + eta * (one.getPermittivity() - anchor))
                        .toArray(),
                Physics.boundary(own));
    }

    /** Solves on a rung. With no electrode, a net charge is cancelled by a uniform background. */
    public void solve(int rung, byte[] siteSpecies, double[] charges) {
        solve(media.get(rung), siteSpecies, charges);
    }

    /** As {@link #solve}, with every electrode grounded and no applied field. That gives what some charges add to a field. */
    public void solveGrounded(int rung, byte[] siteSpecies, double[] charges) {
        solve(media.get(rung).with(media.get(rung).boundary().grounded()), siteSpecies, charges);
    }

    private void solve(Dielectric in, byte[] siteSpecies, double[] charges) {
        medium = in;
        species = siteSpecies;
        solver.solve(
                medium, species, charges, medium.boundary().hasConductors() ? TOLERANCE_WITH_ELECTRODES : TOLERANCE);
        solver.potentialsKt(medium, potentialKt);
    }

    /** Returns each electrode's charge in e, given the charges that were solved for. */
    public double[] electrodeCharges(double[] charges) {
        return solver.electrodeCharges(medium, species, charges);
    }

    /** Returns a site's whole potential in kT/e, that of an applied field included. */
    public double wholePotentialKt(int site) {
        return potentialKt[site]
                + (medium.boundary().hasField() ? new AppliedPotential(medium).atKt(box.point(site)) : 0);
    }

    /** Returns the energy of some charges on a rung to six digits, in half the time of a solve. The other methods then have no field. */
    public double estimateEnergyKt(int rung, byte[] siteSpecies, double[] charges) {
        return solver.estimateEnergyKt(media.get(rung), siteSpecies, charges);
    }

    public double energyKt() {
        return solver.energyKt();
    }

    /** Returns each site's potential in kT/e, without that of an applied field. With no electrode its mean is zero. It is in an array that the next solve overwrites. */
    public double[] potentialKt() {
        return potentialKt;
    }

    /** Returns the mean potential on each plane across an axis. */
    public double[] potentialProfileKt(int axis) {
        return profile(axis, (from, to) -> wholePotentialKt(from));
    }

    /** Returns the mean D on the links that leave each plane along an axis, in e. */
    public double[] fluxProfile(int axis) {
        return profile(axis, (from, to) -> solver.flux(medium, species, axis, from, to));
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
