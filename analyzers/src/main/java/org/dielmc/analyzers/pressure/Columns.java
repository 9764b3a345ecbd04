package org.dielmc.analyzers.pressure;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.engine.system.HardCores;
import org.dielmc.engine.system.SiteContents;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.Manifest;

/** A frame's bodies as columns along one axis. It tells whether they may take other {@link Heights} in those columns. */
final class Columns {
    private final Manifest manifest;
    private final BondGraph graph;
    private final Bodies bodies;
    private final Box box;
    private final int axis;
    private final Point[] points;

    /** By body, the radius of its core, or a negative number if it has no charge. */
    private final double[] radii;

    private final int coreReach;
    private final int[] bonds;

    /** By bond, a number for the square of columns that it crosses from corner to corner, or else −1. */
    private final int[] squares;

    Columns(FrameDecoder run, Frame frame, int axis) {
        this.axis = axis;
        manifest = run.manifest();
        graph = run.graph();
        bodies = frame.bodies();
        box = frame.grid().box();
        points = IntStream.of(frame.sites()).mapToObj(box::point).toArray(Point[]::new);
        radii = IntStream.range(0, points.length)
                .mapToDouble(body -> bodies.getCharge(body) == 0
                        ? SiteContents.NO_CHARGE
                        : frame.kind(body).hardRadius())
                .toArray();
        coreReach = (int) Math.ceil(2 * DoubleStream.of(radii).reduce(0, Math::max));
        bonds = frame.bonds();
        squares = IntStream.range(0, bonds.length / 2)
                .map(bond -> square(points[bonds[2 * bond]], frame.bond(bonds[2 * bond], bonds[2 * bond + 1])))
                .toArray();
    }

    private int square(Point from, Point bond) {
        int[] corner = IntStream.range(0, 3)
                .map(along -> along == axis ? 0 : from.along(along) + Math.min(0, bond.along(along)))
                .toArray();
        boolean diagonal = bond.along((axis + 1) % 3) != 0 && bond.along((axis + 2) % 3) != 0;
        return diagonal && !manifest.getBondCrossing() ? box.index(corner[0], corner[1], corner[2]) : -1;
    }

    /** Returns the present heights above a plane. */
    Heights above(int plane) {
        int[] heights = new int[points.length];
        Arrays.setAll(heights, body -> Math.floorMod(points[body].along(axis) - plane, box.edge(axis)));
        return new Heights(graph, box.edge(axis), heights, 0);
    }

    /** Returns the bodies' x, y and z at some heights. */
    int[] positions(Heights heights) {
        return IntStream.range(0, 3 * points.length)
                .map(at -> at % 3 == axis ? heights.of()[at / 3] : points[at / 3].along(at % 3))
                .toArray();
    }

    /** Returns whether the bodies obey the model at new heights, and reach those with no bond passing through another. */
    boolean allow(Heights before, Heights after) {
        // Above the highest body that has kept its height, nothing has changed its place among the others.
        int highest = IntStream.range(0, points.length)
                        .filter(body -> before.of()[body] == after.of()[body])
                        .map(body -> after.of()[body])
                        .reduce(0, Math::max)
                + 2;
        IntPredicate near =
                body -> after.of()[body] <= highest + coreReach || after.of()[body] >= after.planes() - coreReach;
        return haveRoom(IntStream.range(0, points.length).filter(near).toArray(), after)
                && keepBonds(
                        IntStream.range(0, squares.length)
                                .filter(bond -> near.test(bonds[2 * bond]) || near.test(bonds[2 * bond + 1]))
                                .toArray(),
                        before,
                        after);
    }

    private boolean haveRoom(int[] near, Heights heights) {
        for (int i = 0; i < near.length; i++) {
            for (int j = 0; j < i; j++) {
                int rise = heights.rise(near[i], near[j]);
                if (Math.abs(rise) <= coreReach && overlap(near[i], near[j], rise)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean overlap(int body, int other, int rise) {
        int squared = rise * rise;
        for (int along = (axis + 1) % 3; along != axis; along = (along + 1) % 3) {
            int apart = Math.abs(points[body].along(along) - points[other].along(along));
            squared += Math.min(apart, box.edge(along) - apart) * Math.min(apart, box.edge(along) - apart);
        }
        if (squared == 0) {
            return !hosts(body, other) && !hosts(other, body);
        }
        double cores = radii[body] + radii[other];
        return radii[body] >= 0
                && radii[other] >= 0
                && HardCores.isCloser(squared, cores)
                && !(body < graph.beads() && graph.areWithin(body, other, HardCores.exemptBonds(cores)));
    }

    /** Returns whether one body is an uncharged bead or particle, and the other an ion that may sit on it. */
    private boolean hosts(int host, int guest) {
        return bodies.getIonKind(guest) >= 0
                && bodies.getCharge(host) == 0
                && manifest.getIonKinds(bodies.getIonKind(guest)).getHostsList().contains(bodies.getSpecies(host));
    }

    /** Bodies move only along their columns, so two bonds can meet only where they cross one square. */
    private boolean keepBonds(int[] near, Heights before, Heights after) {
        for (int i = 0; i < near.length; i++) {
            if (Math.abs(after.rise(bonds[2 * near[i]], bonds[2 * near[i] + 1])) > 1) {
                return false;
            }
            for (int j = 0; j < i && squares[near[i]] >= 0; j++) {
                if (squares[near[i]] == squares[near[j]]) {
                    int gap = gap(near[i], near[j], after);
                    if (gap == 0 || gap * gap(near[i], near[j], before) == -1) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** Returns twice the height of one bond's midpoint above another's. */
    private int gap(int bond, int other, Heights heights) {
        int gap = 2 * heights.rise(bonds[2 * other], bonds[2 * bond])
                + heights.rise(bonds[2 * bond], bonds[2 * bond + 1])
                - heights.rise(bonds[2 * other], bonds[2 * other + 1]);
        return Math.floorMod(gap + heights.planes(), 2 * heights.planes()) - heights.planes();
    }
}
