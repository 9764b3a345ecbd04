package org.dielmc.engine.testing;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.Topology;

/** The rule of hard cores, written out again from its definition, pair by pair. */
public final class Overlaps {
    private Overlaps() {}

    /** Returns whether a body is too near anything fixed, or any body before it. */
    public static boolean withEarlier(Topology topology, int[] positions, int[] kinds, int body) {
        BodyKind own = topology.kinds().get(kinds[body]);
        if (own.charge() == 0) {
            return false;
        }
        Box box = topology.box();
        Point at = at(positions, body);
        for (int other = 0; other < body; other++) {
            BodyKind theirs = topology.kinds().get(kinds[other]);
            double least = own.hardRadius() + theirs.hardRadius();
            boolean exempt = body < topology.beads()
                    && topology.chainOf(body) == topology.chainOf(other)
                    && (topology.isLinear(topology.chainOf(body)) ? body - other : Bonds.between(topology, body, other))
                            < least;
            if (theirs.charge() != 0 && !exempt && distance(box, at, at(positions, other)) < least) {
                return true;
            }
        }
        boolean besideGraft = body < topology.beads()
                && topology.grafted(topology.chainOf(body))
                && body - topology.chainStart(topology.chainOf(body)) + 1 < own.hardRadius() + 0.5;
        return topology.spec().charges().stream()
                        .anyMatch(fixed -> distance(box, at, fixed.at())
                                < own.hardRadius()
                                        + fixed.hardRadiusAngstrom()
                                                / topology.spec().spacingAngstrom())
                || (own.hardRadius() > 0
                        && !besideGraft
                        && topology.fixedSites().stream()
                                .anyMatch(site -> distance(box, at, box.point(site)) < own.hardRadius() + 0.5));
    }

    public static boolean any(Topology topology, int[] positions, int[] kinds) {
        return IntStream.range(0, kinds.length).anyMatch(body -> withEarlier(topology, positions, kinds, body));
    }

    private static Point at(int[] positions, int body) {
        return new Point(positions[3 * body], positions[3 * body + 1], positions[3 * body + 2]);
    }

    private static double distance(Box box, Point one, Point other) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            int apart = Math.floorMod(one.along(axis) - other.along(axis), box.edge(axis));
            squared += Math.pow(Math.min(apart, box.edge(axis) - apart), 2);
        }
        return Math.sqrt(squared);
    }
}
