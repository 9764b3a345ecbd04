package org.dielmc.engine.counterterm;

import java.util.Arrays;
import java.util.Optional;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Prefetcher;
import org.dielmc.engine.lattice.Strides;

/**
 * Follows a configuration and gives the change in its counter-term, beyond the nearest-neighbour stand-in, when one
 * site changes. It is the tuned form of {@link FeatureSums#change}.
 *
 * <p>Each site keeps its star in the low half of an int and its window in the high half, so 86 pairs take 30 look-ups.
 */
public final class CounterTermTracker {
    /** A change writes codes up to two sites away, and alters the cost of another up to four away. */
    public static final int HALO = 2;

    private static final int HALF = 16;

    private final Tables tables;
    private final byte[] kindOfSpecies;
    private final Strides sites;
    private final int[] codes;
    private final int bits;

    public CounterTermTracker(CounterTermFitter.Matched matched, Grid grid, byte[] species) {
        this(matched, grid.sites(), new int[species.length]);
        for (int site = 0; site < species.length; site++) {
            if (kindOfSpecies[species[site]] != 0) {
                flip(grid.cellOfSite(site), kindOfSpecies[species[site]]);
            }
        }
    }

    private CounterTermTracker(CounterTermFitter.Matched matched, Strides sites, int[] codes) {
        tables = matched.term().tables();
        kindOfSpecies = matched.kindOfSpecies();
        bits = tables.bits;
        this.sites = sites;
        this.codes = codes;
    }

    /** Hands the sites' codes over to another counter-term, if it sorts the species into the same kinds. */
    public Optional<CounterTermTracker> under(CounterTermFitter.Matched other) {
        return Arrays.equals(other.kindOfSpecies(), kindOfSpecies)
                ? Optional.of(new CounterTermTracker(other, sites, codes))
                : Optional.empty();
    }

    /** Fetches consecutive sites into the cache. */
    public void prefetch(int firstSite, int count, Prefetcher prefetcher) {
        prefetcher.read(codes, firstSite, count);
    }

    /** Records that a cell changed from one of two species to the other. */
    public void toggle(int cell, int first, int second) {
        flip(cell, kindOfSpecies[first] ^ kindOfSpecies[second]);
    }

    private void flip(int cell, int difference) {
        int x = Grid.x(cell);
        int y = Grid.y(cell);
        int z = Grid.z(cell);
        int row = sites.x(x) + sites.y(y);
        int window = difference << HALF;
        codes[sites.at(x - 1, y, z)] ^= difference << bits;
        codes[sites.at(x + 1, y, z)] ^= difference << (2 * bits);
        codes[sites.at(x, y - 1, z)] ^= difference << (3 * bits);
        codes[sites.at(x, y + 1, z)] ^= difference << (4 * bits);
        codes[row + sites.z(z + 2)] ^= window;
        codes[row + sites.z(z + 1)] ^= window << bits | difference << (6 * bits);
        codes[row + z] ^= window << (2 * bits) | difference;
        codes[row + sites.z(z - 1)] ^= window << (3 * bits) | difference << (5 * bits);
        codes[row + sites.z(z - 2)] ^= window << (4 * bits);
    }

    /** Returns the change if a cell went from one species to another. */
    public float changeKt(int cell, int fromSpecies, int toSpecies) {
        int from = kindOfSpecies[fromSpecies];
        int to = kindOfSpecies[toSpecies];
        return from == to ? 0 : starsAndWalks(cell, from, to) + pairs(cell, tables.rows[from * tables.kinds + to]);
    }

    private int star(int site) {
        return (char) codes[site];
    }

    private float starsAndWalks(int cell, int from, int to) {
        int x = Grid.x(cell);
        int y = Grid.y(cell);
        int z = Grid.z(cell);
        int x0 = sites.x(x);
        int y0 = sites.y(y);
        int xp = sites.x(x + 1);
        int xm = sites.x(x - 1);
        int yp = sites.y(y + 1);
        int ym = sites.y(y - 1);
        int zp = sites.z(z + 1);
        int zm = sites.z(z - 1);
        int centre = star(x0 + y0 + z);
        float change = tables.star[centre ^ from ^ to] - tables.star[centre];
        change += arm(centre, from, to, 2, xp, sites.x(x + 2), y0, yp, ym, z, zp, zm);
        change += arm(centre, from, to, 1, xm, sites.x(x - 2), y0, yp, ym, z, zp, zm);
        change += arm(centre, from, to, 4, yp, sites.y(y + 2), x0, xp, xm, z, zp, zm);
        change += arm(centre, from, to, 3, ym, sites.y(y - 2), x0, xp, xm, z, zp, zm);
        change += arm(centre, from, to, 6, zp, sites.z(z + 2), x0, xp, xm, y0, yp, ym);
        change += arm(centre, from, to, 5, zm, sites.z(z - 2), x0, xp, xm, y0, yp, ym);
        return change;
    }

    /**
     * Returns the change in one neighbour's star and six links. The centre is at {@code place} in that star; the other
     * arguments are parts of site indices: one and two steps out, and then around the centre on the other two axes.
     */
    private float arm(
            int centre,
            int from,
            int to,
            int place,
            int near,
            int far,
            int a0,
            int ap,
            int am,
            int b0,
            int bp,
            int bm) {
        float[] coupling = tables.coupling;
        float[] weight = tables.weight;
        int before = star(near + a0 + b0);
        int after = before ^ (from ^ to) << (place * bits);
        int own = (before & ((1 << bits) - 1)) << (7 * bits);
        float outward = (coupling[own + star(near + ap + b0)] + coupling[own + star(near + am + b0)])
                + (coupling[own + star(near + a0 + bp)] + coupling[own + star(near + a0 + bm)])
                + coupling[own + star(far + a0 + b0)];
        return (tables.star[after] - tables.star[before])
                + (weight[after] * (outward + coupling[own + (centre ^ from ^ to)])
                        - weight[before] * (outward + coupling[own + centre]));
    }

    private float pairs(int cell, float[] rows) {
        int x = Grid.x(cell);
        int y = Grid.y(cell);
        int z = Grid.z(cell);
        int size = 1 << (Tables.WINDOW * bits);
        int x0 = sites.x(x) + z;
        int y0 = sites.y(y);
        int xp = sites.x(x + 1) + z;
        int xm = sites.x(x - 1) + z;
        int yp = sites.y(y + 1);
        int ym = sites.y(y - 1);
        int xpp = sites.x(x + 2) + z;
        int xmm = sites.x(x - 2) + z;
        int ypp = sites.y(y + 2);
        int ymm = sites.y(y - 2);
        int column = x0 - z + y0;
        float near = four(rows, 0, xp + y0, xm + y0, x0 + yp, x0 + ym)
                + four(rows, size, xp + yp, xp + ym, xm + yp, xm + ym)
                + four(rows, 2 * size, xpp + y0, xmm + y0, x0 + ypp, x0 + ymm);
        float middle = four(rows, 3 * size, xpp + yp, xpp + ym, xmm + yp, xmm + ym)
                + four(rows, 3 * size, xp + ypp, xp + ymm, xm + ypp, xm + ymm)
                + four(rows, 4 * size, xpp + ypp, xpp + ymm, xmm + ypp, xmm + ymm);
        int yz = y0 + z;
        float far =
                four(rows, 5 * size, sites.x(x + 3) + yz, sites.x(x - 3) + yz, x0 + sites.y(y + 3), x0 + sites.y(y - 3))
                        + (row(rows, 5 * size, column + sites.z(z + 3)) + row(rows, 5 * size, column + sites.z(z - 3)));
        return near + middle + far;
    }

    private float four(float[] rows, int table, int a, int b, int c, int d) {
        return (row(rows, table, a) + row(rows, table, b)) + (row(rows, table, c) + row(rows, table, d));
    }

    private float row(float[] rows, int table, int site) {
        return rows[table + (codes[site] >>> HALF)];
    }
}
