package org.dielmc.engine.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.lattice.Strides;

/**
 * Two charges may be no closer than the sum of their hard radii, and a charge with a core stays its radius plus half a spacing from
 * every site of a fixed region. Lengths are in lattice spacings.
 *
 * <p>Bonds are shorter than cores. So two beads of one chain are exempt if fewer bonds lie between them than the sum of their radii,
 * and a grafted bead is likewise exempt from the fixed regions. A straight linear chain is then always legal.
 *
 * @param radii those of the mobile charges, each once, in ascending order
 * @param nearRegions for each radius, the sites that are too near a fixed region
 * @param nearCharges for each radius, the sites that are too near a fixed charge
 * @param dependsOnBonds whether any bead has a core
 */
public record HardCores(double[] radii, List<BitSet> nearRegions, List<BitSet> nearCharges, boolean dependsOnBonds)
        implements Constraint {
    /** The largest radius of a mobile charge. */
    public static final int LARGEST_RADIUS = Grid.REACH / 2;

    /** Cores that touch to within this distance do not overlap, so that rounding cannot decide. */
    private static final double ROUNDING = 1e-9;

    /**
     * Returns the rule for a box.
     *
     * @param fixedRadii the radius of each fixed charge, by its site
     */
    public static HardCores of(
            Box box, DoubleStream mobileRadii, BitSet regions, Map<Integer, Double> fixedRadii, boolean ofBeads) {
        double[] radii = DoubleStream.concat(DoubleStream.of(0), mobileRadii)
                .distinct()
                .sorted()
                .toArray();
        List<BitSet> nearRegions = new ArrayList<>();
        List<BitSet> nearCharges = new ArrayList<>();
        for (double radius : radii) {
            BitSet near = new BitSet();
            if (radius > 0) {
                near.or(regions);
                regions.stream()
                        .filter(site -> IntStream.range(0, Steps.AXIAL)
                                .anyMatch(side -> !regions.get(box.neighbour(site, side / 2, side % 2 * 2 - 1))))
                        .forEach(site -> close(box, site, radius + 0.5, near));
            }
            nearRegions.add(near);
            BitSet nearCharge = new BitSet();
            fixedRadii.forEach((site, own) -> {
                if (own > 0 || !regions.get(site)) { // A charged surface is only a part of its region.
                    close(box, site, radius + own, nearCharge);
                }
            });
            nearCharges.add(nearCharge);
        }
        return new HardCores(radii, nearRegions, nearCharges, ofBeads);
    }

    /** Adds the sites that are closer than a distance to one site. */
    private static void close(Box box, int site, double distance, BitSet closed) {
        Point at = box.point(site);
        int[] span = new int[3];
        Arrays.setAll(span, axis -> (int) Math.min(distance, box.edge(axis) / 2.0));
        for (int dx = -span[0]; dx <= span[0]; dx++) {
            for (int dy = -span[1]; dy <= span[1]; dy++) {
                for (int dz = -span[2]; dz <= span[2]; dz++) {
                    if (isCloser(dx * dx + dy * dy + dz * dz, distance)) {
                        closed.set(box.index(at.x() + dx, at.y() + dy, at.z() + dz));
                    }
                }
            }
        }
    }

    /** Returns how many bonds may lie between two beads whose radii have this sum, for them to be exempt. */
    public static int exemptBonds(double sumOfRadii) {
        return (int) (sumOfRadii - ROUNDING);
    }

    /** Returns whether a lattice vector is shorter than a distance, by more than rounding. */
    public static boolean isCloser(int squaredLength, double distance) {
        return Math.sqrt(squaredLength) < distance - ROUNDING;
    }

    /** Returns the squared length of the shortest lattice vector between two charges whose radii have this sum. */
    public static int closestSquared(double sumOfRadii) {
        return IntStream.iterate(Math.max(1, (int) (sumOfRadii * sumOfRadii) - 1), squared -> squared + 1)
                .filter(squared -> !isCloser(squared, sumOfRadii) && isLengthOfVector(squared))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the length of that vector. */
    public static double closest(double sumOfRadii) {
        return Math.sqrt(closestSquared(sumOfRadii));
    }

    /** Returns the radius of the sphere that has the volume of the sites which one such charge closes to the other. */
    public static double effectiveDiameter(double sumOfRadii) {
        int span = (int) sumOfRadii + 1;
        BitSet closed = new BitSet();
        close(Box.cube(2 * span + 2), 0, sumOfRadii, closed);
        return Math.cbrt(3 * Math.max(1, closed.cardinality()) / (4 * Math.PI));
    }

    /** By Legendre's theorem, a number is a sum of three squares unless it is 4^a (8b + 7). */
    private static boolean isLengthOfVector(int squared) {
        return (squared >> (Integer.numberOfTrailingZeros(squared) & ~1)) % 8 != 7;
    }

    /** Returns the sites that a charge takes up: the volume of its core, or else its own site. */
    public static double volume(double radius) {
        return Math.max(1, 4 * Math.PI / 3 * radius * radius * radius);
    }

    private double largest() {
        return radii[radii.length - 1];
    }

    /** This also covers the distance at which the moves of groups take two ions to be {@link Touching}. */
    @Override
    public int reach() {
        return (int) Math.ceil(2 * largest());
    }

    @Override
    public boolean admits(SiteContents others, int site, BodyKind kind) {
        if (kind.charge() == 0) {
            return true;
        }
        int size = Arrays.binarySearch(radii, kind.hardRadius());
        return !nearCharges.get(size).get(site)
                && (!nearRegions.get(size).get(site) || others.isGraftedWithin(exemptBonds(kind.hardRadius() + 0.5)))
                && isClear(others, others.grid().cellOfSite(site), kind.hardRadius());
    }

    /** Searches the sphere in which the largest core could overlap this one, row by row. */
    private boolean isClear(SiteContents others, int cell, double radius) {
        Strides sites = others.grid().sites();
        double furthest = radius + largest() - ROUNDING;
        int span = (int) furthest;
        for (int dx = -span; dx <= span; dx++) {
            for (int dy = -span; dy <= span; dy++) {
                double left = furthest * furthest - dx * dx - dy * dy;
                int depth = left < 0 ? -1 : (int) Math.sqrt(left);
                int row = sites.x(Grid.x(cell) + dx) + sites.y(Grid.y(cell) + dy);
                for (int dz = -depth; dz <= depth; dz++) {
                    int site = row + sites.z(Grid.z(cell) + dz);
                    double other = others.hardRadius(site);
                    if (other >= 0
                            && isCloser(dx * dx + dy * dy + dz * dz, radius + other)
                            && !others.isBondedWithin(site, exemptBonds(radius + other))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** Returns the sites that the fixed regions and charges close to a mobile charge of one of the {@link #radii}, or else the next below. */
    public BitSet closedByFixed(double radius) {
        int size = (int) Arrays.stream(radii).filter(own -> own <= radius).count() - 1;
        BitSet closed = (BitSet) nearRegions.get(size).clone();
        closed.or(nearCharges.get(size));
        return closed;
    }

    /** Closes a sphere around each charge, which is much quicker than a search around each site. */
    @Override
    public BitSet closedTo(SiteContents others, BodyKind ion) {
        BitSet closed = closedByFixed(ion.hardRadius());
        Box box = others.grid().box();
        for (int site = 0; site < box.sites(); site++) {
            if (others.hardRadius(site) >= 0) {
                close(box, site, ion.hardRadius() + others.hardRadius(site), closed);
            }
        }
        return closed;
    }
}
