package org.dielmc.analyzers.packing;

import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.lattice.Offsets;

/** Splits a set of sites into connected clusters, through the periodic boundaries, by flood fill. */
final class ClusterFinder {
    /** Takes the sites of one cluster, which are the first {@code size} of an array that is then used again. */
    @FunctionalInterface
    interface Visitor {
        void visit(int[] sites, int size);
    }

    /** Tells whether two sites within reach of each other are in one cluster. */
    @FunctionalInterface
    interface Joining {
        boolean joins(int site, int other);
    }

    private final Lattice lattice;
    private final Offsets reach;
    private final boolean[] unvisited;

    ClusterFinder(Lattice lattice, Offsets reach) {
        this.lattice = lattice;
        this.reach = reach;
        unvisited = new boolean[lattice.sites()];
    }

    /** Returns the size of each cluster, where any two sites within reach are joined. */
    int[] sizes(int[] sites) {
        IntStream.Builder sizes = IntStream.builder();
        forEach(sites, (site, other) -> true, (cluster, size) -> sizes.add(size));
        return sizes.build().toArray();
    }

    void forEach(int[] sites, Joining joining, Visitor visitor) {
        for (int site : sites) {
            unvisited[site] = true;
        }
        int[] cluster = new int[sites.length];
        int[] around = new int[reach.count()];
        for (int seed : sites) {
            if (unvisited[seed]) {
                visitor.visit(cluster, flood(seed, joining, cluster, around));
            }
        }
    }

    private int flood(int seed, Joining joining, int[] cluster, int[] around) {
        unvisited[seed] = false;
        cluster[0] = seed;
        int size = 1;
        for (int next = 0; next < size; next++) {
            lattice.around(cluster[next], reach, around);
            for (int site : around) {
                if (unvisited[site] && joining.joins(cluster[next], site)) {
                    unvisited[site] = false;
                    cluster[size++] = site;
                }
            }
        }
        return size;
    }
}
