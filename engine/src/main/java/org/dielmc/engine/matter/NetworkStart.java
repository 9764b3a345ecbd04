package org.dielmc.engine.matter;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Diamond;
import org.dielmc.engine.system.Topology;

/** Spreads a network's crosslinks evenly over the box, and joins them by straight strands of as few beads as reach. {@link Inflation} adds the others. */
final class NetworkStart {
    private static final int SHIFTS_TRIED = 100;

    private NetworkStart() {}

    /** Returns the beads that it has placed. The network is shifted at random until nothing is in its way. */
    static BitSet place(Configuration matter, int chain, Rng rng) {
        Topology topology = matter.topology();
        Box box = topology.box();
        Map<Integer, Point> sites = sites(topology, chain);
        int first = topology.chainStart(chain);
        int blocked = 0;
        for (int tried = 0; tried < SHIFTS_TRIED; tried++) {
            Point shift = box.point(rng.nextInt(box.sites()));

            blocked = sites.entrySet().stream()
                    .filter(bead -> !matter.admits(box.index(bead.getValue().plus(shift)), first + bead.getKey()))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(-1);
            if (blocked < 0) {
                BitSet placed = new BitSet();
                sites.forEach((bead, at) -> {
                    RandomStart.dropOn(matter, first + bead, box.index(at.plus(shift)));
                    placed.set(first + bead);
                });
                return placed;
            }
        }
        throw Inflation.refusal(
                topology,
                first + blocked,
                "lies on a strand that something fixed or grafted blocks. A network needs a straight path between its crosslinks.");
    }

    private static Map<Integer, Point> sites(Topology topology, int chain) {
        Diamond diamond = topology.architecture(chain).network().orElseThrow();
        Map<Integer, Point> sites = new HashMap<>();
        for (int strand = 0; strand < diamond.strands(); strand++) {
            Point from = diamond.site(strand, false, topology.box());
            Point span = diamond.site(strand, true, topology.box()).minus(from);
            requireReach(topology, chain, diamond, strand, span);
            sites.put(diamond.from(strand), from);
            sites.put(diamond.to(strand), from.plus(span));
            int steps = IntStream.range(0, 3)
                    .map(axis -> Math.abs(span.along(axis)))
                    .max()
                    .orElseThrow();
            for (int step = 1; step < steps; step++) {
                sites.put(
                        diamond.firstBead(strand) - 1 + (int) ((long) step * (diamond.strandBeads() + 1) / steps),
                        from.plus(new Point(
                                along(span, 0, step, steps),
                                along(span, 1, step, steps),
                                along(span, 2, step, steps))));
            }
        }
        return sites;
    }

    private static void requireReach(Topology topology, int chain, Diamond diamond, int strand, Point span) {
        for (int axis = 0; axis < 3; axis++) {
            if (span.along(axis) == 0 || Math.abs(span.along(axis)) > diamond.strandBeads() + 1) {
                throw Inflation.refusal(
                        topology,
                        topology.chainStart(chain) + diamond.from(strand),
                        "is a crosslink, and its strand of " + diamond.strandBeads() + " beads cannot join it to bead "
                                + diamond.to(strand) + ". This network needs a box edge along " + "xyz".charAt(axis)
                                + " of " + Diamond.QUARTERS * diamond.cells().along(axis) + " to "
                                + diamond.longestEdge(axis) + " sites.");
            }
        }
    }

    /** Returns a strand's advance along one axis. It leaves both crosslinks' planes at once, which keeps it apart from the other strands there. Where there is no plane between those, it
     * takes one crosslink's plane along one axis and the other's along the next. */
    private static int along(Point span, int axis, int step, int steps) {
        int length = Math.abs(span.along(axis));
        int even = (2 * length * step + steps) / (2 * steps);
        int advance =
                length > 1 ? Math.max(1, Math.min(length - 1, even)) : Math.abs(span.along((axis + 2) % 3)) > 1 ? 1 : 0;
        return Integer.signum(span.along(axis)) * advance;
    }
}
