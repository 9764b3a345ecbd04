package org.dielmc.analyzers.lattice;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;

/** A run's {@link Box}, and the sites in it of a snapshot's bodies. Sites are indexed as manifest.proto states. */
public final class Lattice {
    private static final String[] AXIS_NAMES = {"x", "y", "z"};

    private final Box box;

    /**
     * By axis, for a coordinate plus one edge: its term in the index of a site. The engine's own tables reach only a
     * few steps, and g(r) needs half the box.
     */
    private final int[][] wrapped;

    public Lattice(Manifest manifest) {
        Box box = box(manifest);
        this.box = box;
        wrapped = new int[][] {
            IntStream.range(0, 3 * box.nx()).map(x -> box.index(x, 0, 0)).toArray(),
            IntStream.range(0, 3 * box.ny()).map(y -> box.index(0, y, 0)).toArray(),
            IntStream.range(0, 3 * box.nz()).map(z -> box.index(0, 0, z)).toArray()
        };
    }

    /** Returns a run's box as the engine's solver takes it. */
    public static Box box(Manifest manifest) {
        return new Box(manifest.getBox(0), manifest.getBox(1), manifest.getBox(2));
    }

    public static String axisName(int axis) {
        return AXIS_NAMES[axis];
    }

    public int sites() {
        return box.sites();
    }

    public int edge(int axis) {
        return box.edge(axis);
    }

    public int coordinate(int site, int axis) {
        return box.point(site).along(axis);
    }

    /** Returns the site that a body is on. */
    public int site(Snapshot snapshot, int body) {
        return box.index(
                snapshot.getPositions(3 * body),
                snapshot.getPositions(3 * body + 1),
                snapshot.getPositions(3 * body + 2));
    }

    /** Returns the site that lies from the origin as one body does from another. */
    public int separation(Snapshot snapshot, int from, int to) {
        return box.index(
                snapshot.getPositions(3 * to) - snapshot.getPositions(3 * from),
                snapshot.getPositions(3 * to + 1) - snapshot.getPositions(3 * from + 1),
                snapshot.getPositions(3 * to + 2) - snapshot.getPositions(3 * from + 2));
    }

    /** Returns the sites that these bodies are on. */
    public int[] sites(Snapshot snapshot, int[] bodies) {
        int[] sites = new int[bodies.length];
        for (int i = 0; i < bodies.length; i++) {
            sites[i] = site(snapshot, bodies[i]);
        }
        return sites;
    }

    /** Returns the share of the sites of each plane across an axis that these bodies are on. */
    public double[] shares(Snapshot snapshot, int[] bodies, int axis) {
        double[] counts = new double[edge(axis)];
        for (int body : bodies) {
            counts[Math.floorMod(snapshot.getPositions(3 * body + axis), counts.length)]++;
        }
        Arrays.setAll(counts, plane -> counts[plane] * counts.length / sites());
        return counts;
    }

    /** Fills {@code into} with the site at each offset from this one. No offset may be longer than an edge. */
    public void around(int site, Offsets offsets, int[] into) {
        Point point = box.point(site);
        int x = point.x() + box.nx();
        int y = point.y() + box.ny();
        int z = point.z() + box.nz();
        int[] steps = offsets.steps();
        for (int i = 0; i < into.length; i++) {
            into[i] =
                    wrapped[0][x + steps[3 * i]] + wrapped[1][y + steps[3 * i + 1]] + wrapped[2][z + steps[3 * i + 2]];
        }
    }

    /** Adds up the values on the sites that touch one. */
    public int sumOfSix(int site, byte[] values) {
        Point point = box.point(site);
        int sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            int at = point.along(axis) + box.edge(axis);
            int others = site - wrapped[axis][at];
            sum += values[others + wrapped[axis][at - 1]] + values[others + wrapped[axis][at + 1]];
        }
        return sum;
    }

    /** Adds up the values on the cube of sites around one. */
    public int sumOfTwentySix(int site, byte[] values) {
        Point point = box.point(site);
        int below = wrapped[2][point.z() + box.nz() - 1];
        int above = wrapped[2][point.z() + box.nz() + 1];
        int sum = -values[site];
        for (int dx = -1; dx <= 1; dx++) {
            for (int dy = -1; dy <= 1; dy++) {
                int row = wrapped[0][point.x() + box.nx() + dx] + wrapped[1][point.y() + box.ny() + dy];
                sum += values[row + below] + values[row + point.z()] + values[row + above];
            }
        }
        return sum;
    }

    /** Returns the positions of the planes across an axis, each moved on by {@code shift}. */
    public double[] planes(int axis, double shift) {
        return IntStream.range(0, box.edge(axis)).mapToDouble(at -> at + shift).toArray();
    }
}
