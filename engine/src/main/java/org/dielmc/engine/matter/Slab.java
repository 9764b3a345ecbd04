package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Charges;
import org.dielmc.engine.system.Topology;

/** The planes in the middle of the box's longest axis that a start is to fill. */
record Slab(Box box, int first, int planes) {
    /** Chains can still be grown at random at this share of the sites. */
    private static final double DENSITY = 0.75;

    /** A loose slab also takes this share of the planes that a dense one leaves empty, but is at most 1.5 times as thick. */
    private static final double LOOSENING = 0.25;

    /** A dense slab is thinner than the expected one by this factor, so that the loose one is thicker by about as much. */
    private static final double BRACKET = 1.2;

    /**
     * Returns the slab of a start, which is the whole box unless it is one of the two slabs.
     *
     * @param expected as {@link Layering#slabDensity}
     */
    static Slab of(Topology topology, Start start, double expected) {
        Box box = topology.box();
        int edge = box.edge(box.longestAxis());
        if (!start.isSlab()) {
            return new Slab(box, 0, edge);
        }
        int pinned = IntStream.range(0, topology.chains())
                .filter(topology::grafted)
                .map(topology::chainLength)
                .sum();
        int bodies = topology.firstSurfaceGroup()
                + (Charges.ofMatter(topology.spec()).isEmpty() ? 0 : topology.ions())
                - pinned;
        double share = Math.min(1, (double) bodies / box.sites());
        double settled = expected > 0 ? (topology.firstSurfaceGroup() - pinned) / (expected * box.sites()) : 0;
        double dense = Math.min(Math.max(share / DENSITY, settled / BRACKET), (1 + share) / 2);
        double thickness = start == Start.SLAB ? dense : dense + Math.min(dense / 2, LOOSENING * (1 - dense));
        int planes = (int) Math.ceil(thickness * edge);
        return new Slab(box, (edge - planes) / 2, planes);
    }

    /** Returns how many planes beyond the slab a site lies. */
    int distance(int site) {
        int axis = box.longestAxis();
        if (planes == box.edge(axis)) {
            return 0;
        }
        int plane = box.point(site).along(axis);
        return Math.max(0, Math.max(first - plane, plane - (first + planes - 1)));
    }

    /** Sorts sites by their distance, and keeps the order of those that have the same. */
    void sort(int[] sites) {
        if (planes < box.edge(box.longestAxis())) {
            long[] keyed = new long[sites.length];
            Arrays.setAll(keyed, i -> (long) distance(sites[i]) << Integer.SIZE | i);
            Arrays.sort(keyed);
            int[] given = sites.clone();
            Arrays.setAll(sites, i -> given[(int) keyed[i]]);
        }
    }
}
