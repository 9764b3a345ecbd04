package org.dielmc.analyzers.pressure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.Manifest;

/**
 * The ways to make a frame's box one site longer or shorter along an axis: by splitting a plane of sites in two, or by merging a
 * plane with the next.
 *
 * <p>In a split, a bead that is bonded to the plane below stays below, and one that is bonded to the plane above goes above. A bead with
 * both bonds forbids the split. Every other body is <em>free</em> to go to either side. A merge undoes a split, and is forbidden if
 * two bodies or two bonds would meet. Neither makes a knot or a link.
 */
final class Planes {
    /** A split and the merge that undoes it both count this much for each free body. Any value is right, and with this one the two contribute alike to an ideal gas's pressure. */
    private static final double FOR_FREE_BODY = 0.75;

    /** The square of a weight must stay within a double's range. */
    private static final double LARGEST_WEIGHT = 1e100;

    private final Manifest manifest;
    private final Frame frame;
    private final Box box;
    private final int axis;

    /** By body. */
    private final int[] planes;

    private final boolean[] heldBelow;
    private final boolean[] heldAbove;

    /** By plane, the weight of all its splits together, and that of its merge. They leave out the energy and the hard cores. */
    final double[] splits;

    final double[] merges;

    Planes(Manifest manifest, Frame frame, int axis) {
        this.manifest = manifest;
        this.frame = frame;
        this.axis = axis;
        box = frame.grid().box();
        planes = IntStream.of(frame.sites())
                .map(site -> box.point(site).along(axis))
                .toArray();
        heldBelow = new boolean[planes.length];
        heldAbove = new boolean[planes.length];
        splits = IntStream.range(0, box.edge(axis)).mapToDouble(plane -> 1).toArray();
        merges = splits.clone();
        followBonds();
        for (int body = 0; body < planes.length; body++) {
            double factor =
                    heldBelow[body] && heldAbove[body] ? 0 : heldBelow[body] || heldAbove[body] ? 1 : 2 * FOR_FREE_BODY;
            splits[planes[body]] = Math.min(LARGEST_WEIGHT, splits[planes[body]] * factor);
            merges[planes[body]] *= heldBelow[body] ? 1 : FOR_FREE_BODY;
            merges[wrapped(planes[body] - 1)] *= heldAbove[body] ? 1 : FOR_FREE_BODY;
        }
        forbidCollisions();
    }

    int axis() {
        return axis;
    }

    private int wrapped(int plane) {
        return Math.floorMod(plane, box.edge(axis));
    }

    /** Notes which beads are held, and forbids the merges that would lay two bonds across one square. */
    private void followBonds() {
        int[] bonds = frame.bonds();
        Set<List<Integer>> midpoints = new HashSet<>();
        for (int i = 0; i < bonds.length; i += 2) {
            int from = bonds[i];
            int to = bonds[i + 1];
            Point bond = frame.bond(from, to);
            int rise = Integer.signum(bond.along(axis));
            if (rise != 0) {
                heldAbove[rise > 0 ? from : to] = true;
                heldBelow[rise > 0 ? to : from] = true;
            }
            if (!manifest.getBondCrossing() && bond.squaredLength() - rise * rise == 2) {
                int first = midpoint(from, bond, (axis + 1) % 3);
                int second = midpoint(from, bond, (axis + 2) % 3);
                for (int lower = planes[from] - (rise > 0 ? 0 : 1);
                        lower <= planes[from] - (rise < 0 ? 1 : 0);
                        lower++) {
                    if (!midpoints.add(List.of(wrapped(lower), first, second))) {
                        merges[wrapped(lower)] = 0;
                    }
                }
            }
        }
    }

    private int midpoint(int from, Point bond, int along) {
        return Math.floorMod(2 * frame.position(from).along(along) + bond.along(along), 2 * box.edge(along));
    }

    private void forbidCollisions() {
        Map<Integer, List<Integer>> bySite = new HashMap<>();
        int[] sites = frame.sites();
        IntStream.range(0, sites.length)
                .forEach(body -> bySite.computeIfAbsent(sites[body], site -> new ArrayList<>())
                        .add(body));
        for (int body = 0; body < sites.length; body++) {
            for (int above : bySite.getOrDefault(box.neighbour(sites[body], axis, 1), List.of())) {
                if (!hosts(body, above) && !hosts(above, body)) {
                    merges[planes[body]] = 0;
                }
            }
        }
    }

    /** Returns whether one body is an uncharged bead or particle, and the other an ion that may sit on it. */
    private boolean hosts(int host, int guest) {
        Bodies bodies = frame.bodies();
        return bodies.getIonKind(guest) >= 0
                && bodies.getCharge(host) == 0
                && manifest.getIonKinds(bodies.getIonKind(guest)).getHostsList().contains(bodies.getSpecies(host));
    }

    /** Returns the bodies' positions in the longer box after one of a plane's splits, which are all as likely. */
    int[] split(int plane, SplittableRandom random) {
        return positions(body -> planes[body] > plane
                        || (planes[body] == plane && !heldBelow[body] && (heldAbove[body] || random.nextBoolean()))
                ? 1
                : 0);
    }

    /** Returns the bodies' positions in the shorter box. The last plane falls on the first by itself. */
    int[] merge(int plane) {
        return positions(body -> planes[body] > plane ? -1 : 0);
    }

    private int[] positions(IntUnaryOperator rise) {
        int[] positions = new int[3 * planes.length];
        for (int body = 0; body < planes.length; body++) {
            Point at = box.point(frame.sites()[body]);
            for (int along = 0; along < 3; along++) {
                positions[3 * body + along] = at.along(along) + (along == axis ? rise.applyAsInt(body) : 0);
            }
        }
        return positions;
    }
}
