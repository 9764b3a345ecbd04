package org.dielmc.engine.field;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Prefetcher;
import org.dielmc.engine.lattice.Strides;
import org.dielmc.engine.random.GaussianNoise;
import org.dielmc.engine.system.Conductors;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/** The auxiliary flux A on every link, in units of e. Each is a multiple of the {@link Quantum}. */
public final class Field {
    final FieldLayout layout;
    final float[] flux;

    /** Adding and subtracting this rounds to a multiple of the quantum. */
    final float rounder;

    private final Quantum quantum;

    /** The sites of conductors, and the slots of the links between two of those. */
    private final int[] conducting;

    private final int[] withinConductors;

    public Field(FieldLayout layout, Topology topology) {
        this.layout = layout;
        flux = new float[layout.slots()];
        quantum = Quantum.of(topology);
        rounder = quantum.rounder();
        Conductors conductors = topology.spec().conductors();
        conducting = conductors.allSites().toArray();
        IntStream.Builder within = IntStream.builder();
        if (conducting.length > 0) {
            layout.forEachLink((slot, link, from, to) -> {
                if (conductors.holds(from) && conductors.holds(to)) {
                    within.add(slot);
                }
            });
        }
        withinConductors = within.build().toArray();
    }

    /** Draws the flux on the links within conductors anew, which no law constrains. That moves charge over a conductor's surface. */
    public void updateConductors(Stiffness stiffness, GaussianNoise noise) {
        for (int slot : withinConductors) {
            flux[slot] = (float) rounded(noise.next() / Math.sqrt(stiffness.links[slot]));
        }
    }

    public FieldLayout layout() {
        return layout;
    }

    double rounded(double value) {
        return quantum.round(value);
    }

    /** Fetches the links of some rows along z into the cache. */
    public void prefetch(int x, int firstY, int rows, Stiffness stiffness, Prefetcher prefetcher) {
        for (int block = 0; block < 6; block++) {
            int from = layout.slot(block / 2, layout.offsets().at(x, firstY, 0) + block % 2);
            prefetcher.read(flux, from, rows * layout.stride(1) / 2);
            prefetcher.read(stiffness.links, from, rows * layout.stride(1) / 2);
        }
    }

    /** Returns a copy with the links in the order of {@link Box}. */
    public float[] toArray() {
        float[] links = new float[3 * layout.box().sites()];
        layout.shareLinks((slot, link, from, to) -> links[link] = flux[slot]);
        return links;
    }

    public void load(float[] links) {
        if (links.length != 3 * layout.box().sites()) {
            throw new IllegalArgumentException("the field has " + links.length + " links, which is not this box's");
        }
        layout.forEachLink((slot, link, from, to) -> flux[slot] = links[link]);
    }

    /** Subtracts from each site's value the flux out of that site. */
    void subtractDivergence(double[] values) {
        layout.forEachLink((slot, link, from, to) -> {
            values[from] -= flux[slot];
            values[to] += flux[slot];
        });
    }

    /** As {@link #subtractDivergence}, and clears the sites of conductors, which hold whatever charge the flux gives them. */
    private void keepResidual(double[] charge) {
        subtractDivergence(charge);
        IntStream.of(conducting).forEach(site -> charge[site] = 0);
    }

    /** Returns the largest difference between a site's charge and the flux out of it. The charges are overwritten. */
    public double gaussResidual(double[] charge) {
        keepResidual(charge);
        double largest = 0;
        for (double missing : charge) {
            largest = Math.max(largest, Math.abs(missing));
        }
        return largest;
    }

    /** Removes what little is left of Gauss's residual, along a tree that spans the box. Overwrites the charges. */
    void enforceGauss(double[] charge) {
        keepResidual(charge);
        if (conducting.length > 0) {
            charge[conducting[0]] = -Arrays.stream(charge).sum();
        }
        Box box = layout.box();
        Strides offsets = layout.offsets();
        int site = 0;
        for (int x = 0; x < box.nx(); x++) {
            for (int y = 0; y < box.ny(); y++) {
                for (int z = 0; z < box.nz() && site + 1 < charge.length; z++, site++) {
                    int axis = z + 1 < box.nz() ? 2 : y + 1 < box.ny() ? 1 : 0;
                    flux[layout.slot(axis, offsets.at(x, y, z))] += (float) rounded(charge[site]);
                    charge[axis == 2 ? site + 1 : box.neighbour(site, axis, 1)] += charge[site];
                }
            }
        }
    }

    /** Returns U(A) in a medium. */
    public double energyKt(Dielectric dielectric, byte[] species) {
        double[] sum = {0};
        layout.forEachLink((slot, link, from, to) ->
                sum[0] += (double) flux[slot] * flux[slot] / dielectric.link(species[from], species[to]));
        return 0.5 * dielectric.kappa() * sum[0];
    }
}
