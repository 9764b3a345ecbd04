package org.dielmc.analyzers.order;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.dielmc.analyzers.Axes;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;

/** Averages over the planes of one wave, in a frame that has the wave's crest in the middle of a period. */
final class DomainFrame {
    private static final int BINS = 32;

    /** By site, the plane that it lies on. All periods fall on one, whose planes are evenly spaced. */
    private final int[] planeOfSite;

    private final int planes;
    private final double crest;

    /** @param crest in periods from the origin */
    DomainFrame(Wave wave, double crest) {
        this.crest = crest;
        Box box = wave.box();
        int sites = box.sites();
        long alongX = (long) wave.x() * (sites / box.nx());
        long alongY = (long) wave.y() * (sites / box.ny());
        long alongZ = (long) wave.z() * (sites / box.nz());
        long spacing = LongStream.of(alongX, alongY, alongZ).reduce(sites, ArithmeticUtils::gcd);
        planes = (int) (sites / spacing);
        planeOfSite = new int[sites];
        Arrays.setAll(planeOfSite, site -> {
            Point at = box.point(site);
            return Math.floorMod((alongX * at.x() + alongY * at.y() + alongZ * at.z()) / spacing, planes);
        });
    }

    static Axes axes(String family, String quantity, String unit) {
        double[] middles =
                IntStream.range(0, BINS).mapToDouble(bin -> (bin + 0.5) / BINS).toArray();
        return new Axes(family, "position", "periods", quantity, unit, middles);
    }

    /** Returns the share of each bin's sites that are among these. */
    double[] profile(int[] sites) {
        double[] sums = new double[planes];
        IntStream.of(sites).forEach(site -> sums[planeOfSite[site]]++);
        return binned(sums);
    }

    /** Returns each bin's mean of a value on every site. */
    double[] profile(IntToDoubleFunction onSite) {
        double[] sums = new double[planes];
        for (int site = 0; site < planeOfSite.length; site++) {
            sums[planeOfSite[site]] += onSite.applyAsDouble(site);
        }
        return binned(sums);
    }

    /** Each plane reaches half way to its neighbours, and a bin takes the parts of the planes that it covers. */
    private double[] binned(double[] sums) {
        double[] means = new double[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            double from = (crest - 0.5 + (double) bin / BINS) * planes + 0.5;
            double to = from + (double) planes / BINS;
            for (int plane = (int) Math.floor(from); plane < to; plane++) {
                double covered = Math.min(to, plane + 1) - Math.max(from, plane);
                means[bin] += sums[Math.floorMod(plane, planes)] * covered * BINS / planeOfSite.length;
            }
        }
        return means;
    }
}
