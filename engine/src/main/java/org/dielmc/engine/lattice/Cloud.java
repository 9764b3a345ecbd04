package org.dielmc.engine.lattice;

import java.util.Arrays;

/**
 * How a charge is spread over the 27 sites around it: with the weights [w, 1 − 2w, w] along each axis. Its Born radius is
 * that of the sphere which has the same self-energy on the infinite uniform lattice. Radii are in lattice spacings.
 * Immutable.
 */
public final class Cloud {
    public static final int SITES = 27;

    /** The infinite lattice's Green's function, by the number of components of the displacement that are 2, and then 1. */
    private static final double[][] GREEN = {
        {0.252731009859, 0.086064343192, 0.055191433688, 0.043578354398},
        {0.042889314542, 0.035931603473, 0.031965275108},
        {0.028055172597, 0.026158735463},
        {0.022651366028}
    };

    /** Beyond this the centre would hold less than its neighbours. */
    private static final double WIDEST = 1.0 / 3;

    public static final Cloud POINT = new Cloud(0, sharesOf(0));
    public static final double SMALLEST_RADIUS = radius(0);
    public static final double LARGEST_RADIUS = radius(WIDEST);

    /** A radius that is out of range by less than this share is taken as the nearest limit, so that users can write the limits in a few digits. */
    private static final double MARGIN = 0.005;

    /** An ion's shares are multiples of this. {@code Topology} rounds them to a system's quantum of flux, for Gauss's law. */
    private static final double QUANTUM = 0x1p-20;

    private final double spread;
    private final double[] shares;

    private Cloud(double spread, double[] shares) {
        this.spread = spread;
        this.shares = shares;
    }

    public static boolean isInRange(double radius) {
        return radius >= (1 - MARGIN) * SMALLEST_RADIUS && radius <= (1 + MARGIN) * LARGEST_RADIUS;
    }

    /** Returns the cloud of an immobile charge whose radius is {@linkplain #isInRange in range}, or 0 for a point. */
    public static Cloud ofFixed(double radius) {
        if (radius <= SMALLEST_RADIUS) {
            return POINT;
        }
        double low = 0;
        double high = WIDEST;
        for (int halving = 0; halving < 50; halving++) {
            double middle = (low + high) / 2;
            if (radius(middle) < radius) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new Cloud(high, sharesOf(high));
    }

    /** As {@link #ofFixed}, for an ion. Its shares are rounded, by less than a millionth. */
    public static Cloud ofIon(double radius) {
        return ofFixed(radius).inMultiplesOf(QUANTUM);
    }

    private static double[] sharesOf(double spread) {
        double[] along = {spread, 1 - 2 * spread, spread};
        double[] shares = new double[SITES];
        Arrays.setAll(shares, i -> along[i / 9] * along[i / 3 % 3] * along[i % 3]);
        return shares;
    }

    private static double radius(double spread) {
        return 1 / (4 * Math.PI * selfPotential(spread));
    }

    private static double selfPotential(double spread) {
        double centre = 1 - 2 * spread;
        // The chance that two draws from the weights lie 0, 1 and 2 sites apart.
        double[] apart = {centre * centre + 2 * spread * spread, 4 * spread * centre, 2 * spread * spread};
        double sum = 0;
        for (int i = 0; i < SITES; i++) {
            int[] components = new int[3];
            double chance = 1;
            for (int distance : new int[] {i / 9, i / 3 % 3, i % 3}) {
                components[distance]++;
                chance *= apart[distance];
            }
            sum += chance * GREEN[components[2]][components[1]];
        }
        return sum;
    }

    /** Rounds the shares. The centre takes up what that changes, so they still add up to exactly 1. */
    public Cloud inMultiplesOf(double quantum) {
        if (isPoint()) {
            return this;
        }
        double[] rounded = new double[SITES];
        Arrays.setAll(rounded, i -> Math.rint(shares[i] / quantum) * quantum);
        rounded[SITES / 2] += 1 - Arrays.stream(rounded).sum();
        return new Cloud(spread, rounded);
    }

    /** Returns w. */
    public double spread() {
        return spread;
    }

    public boolean isPoint() {
        return spread == 0;
    }

    public double radius() {
        return radius(spread);
    }

    /** Returns the self-energy on the infinite uniform lattice, in units of q²κ/ε. */
    public double selfEnergy() {
        return selfPotential(spread) / 2;
    }

    /** Returns where the i-th of the {@link #SITES} lies from the centre. */
    public static Point offset(int i) {
        return new Point(i / 9 - 1, i / 3 % 3 - 1, i % 3 - 1);
    }

    public double share(int i) {
        return shares[i];
    }

    /** Adds a charge that is centred on a cell to an array over the sites. */
    public void deposit(double charge, Grid grid, int cell, double[] onto) {
        if (isPoint()) {
            onto[grid.site(cell)] += charge;
            return;
        }
        for (int i = 0; i < SITES; i++) {
            onto[grid.site(cell, i / 9 - 1, i / 3 % 3 - 1, i % 3 - 1)] += charge * shares[i];
        }
    }

    /** Returns, for each site, the mean of a function over the cloud that is centred there. A point returns the array itself. */
    public double[] smooth(Grid grid, double[] values) {
        if (isPoint()) {
            return values;
        }
        Box box = grid.box();
        Strides sites = grid.sites();
        double[] means = new double[values.length];
        for (int x = 0, site = 0; x < box.nx(); x++) {
            for (int y = 0; y < box.ny(); y++, site += box.nz()) {
                for (int i = 0; i < SITES; i += 3) {
                    int row = sites.x(x + i / 9 - 1) + sites.y(y + i / 3 % 3 - 1);
                    for (int z = 0; z < box.nz(); z++) {
                        means[site + z] += shares[i + 1] * values[row + z]
                                + shares[i] * (values[row + sites.z(z - 1)] + values[row + sites.z(z + 1)]);
                    }
                }
            }
        }
        return means;
    }
}
