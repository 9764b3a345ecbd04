package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/**
 * The layers across the box's longest axis that a start is to have. The first free bead's species fills one layer of each period, and the
 * other species of the free chains share the other.
 */
public final class Lamellae {
    /** In a melt, the period at the transition is about 4 R_g, and R_g² about 0.42 u² a bead. */
    private static final double PERIOD_PER_ROOT_BEAD = 2.6;

    /** The planes that a growing chain gains with each bead, on its way to the next block's layer. */
    private static final double ADVANCE = 0.5;

    /** Copolymers that fill this share of the box are a melt. */
    private static final double MELT_SHARE = 0.5;

    private static final int SHORTEST_PERIOD = 4;

    /** What a bead beside a junction counts as, unless its molecule is linear. One plane would be too crowded for branch points. */
    private static final int BESIDE_JUNCTION = 3;

    private final Topology topology;
    private final int species;
    private final double period;
    private final double thickness;

    /** By bead, how many beads further on its chain enters the other layer. */
    private final int[] toJunction;

    /** @param periods or 0 for as many as suit the length of the chains */
    Lamellae(Topology topology, int periods) {
        this.topology = topology;
        int[] free = IntStream.range(0, topology.beads())
                .filter(bead -> !topology.grafted(topology.chainOf(bead)))
                .toArray();
        species = topology.species(free[0]);
        period = period(topology.spec(), periods);
        thickness = period * IntStream.of(free).filter(this::isInFirstLayer).count() / free.length;
        toJunction = new int[topology.beads()];
        for (int bead = toJunction.length - 1; bead >= 0; bead--) {
            boolean isLast = bead + 1 == topology.chainStart(topology.chainOf(bead) + 1);
            toJunction[bead] = isLast
                    ? length(topology.box())
                    : isInFirstLayer(bead) == isInFirstLayer(bead + 1) ? toJunction[bead + 1] + 1 : 1;
        }
        IntStream.range(0, topology.chains())
                .filter(chain -> !topology.isLinear(chain))
                .forEach(this::measureBranched);
    }

    /** A molecule that is not linear has no direction, so the nearest junction counts. It is found along the spanning tree, inward and then outward. */
    private void measureBranched(int chain) {
        Arrays.fill(toJunction, topology.chainStart(chain), topology.chainStart(chain + 1), length(topology.box()));
        Branch all = Branch.whole(topology, chain);
        IntStream.iterate(all.size() - 1, i -> i > 0, i -> i - 1).forEach(i -> reach(all.parent(i), all.bead(i)));
        IntStream.range(1, all.size()).forEach(i -> reach(all.bead(i), all.parent(i)));
    }

    private void reach(int bead, int neighbour) {
        toJunction[bead] = Math.min(
                toJunction[bead],
                isInFirstLayer(bead) == isInFirstLayer(neighbour) ? toJunction[neighbour] + 1 : BESIDE_JUNCTION);
    }

    private static int length(Box box) {
        return box.edge(box.longestAxis());
    }

    private static Stream<Chains> free(SystemSpec system) {
        return system.chains().stream().filter(group -> group.count() > 0 && group.graftedTo() == null);
    }

    private static boolean hasUnlikeBlocks(Stream<Chains> chains) {
        return chains.flatMap(group -> group.blocks().stream())
                        .map(Block::species)
                        .distinct()
                        .count()
                > 1;
    }

    /** Returns whether the free chains have two species to lay out in layers. */
    public static boolean arePossible(SystemSpec system) {
        return hasUnlikeBlocks(free(system));
    }

    /** Returns whether the system is a melt of copolymers, which may order. */
    public static boolean mayForm(SystemSpec system) {
        return free(system)
                        .filter(group -> hasUnlikeBlocks(Stream.of(group)))
                        .mapToLong(group -> group.count() * group.length())
                        .sum()
                >= MELT_SHARE * system.box().sites();
    }

    public static int mostPeriods(Box box) {
        return Math.max(1, length(box) / SHORTEST_PERIOD);
    }

    /** Returns the length of one of so many periods, or with 0 of one of the usual number. */
    public static double period(SystemSpec system, int periods) {
        return (double) length(system.box()) / (periods > 0 ? periods : usualPeriods(system));
    }

    /** Returns the number of periods that suits diblocks as long as the longest free chains. */
    private static int usualPeriods(SystemSpec system) {
        double beads = (double) free(system).mapToLong(Chains::length).max().orElse(1);
        return (int) Math.max(
                1,
                Math.min(
                        mostPeriods(system.box()),
                        Math.round(length(system.box()) / (PERIOD_PER_ROOT_BEAD * Math.sqrt(beads)))));
    }

    private boolean isInFirstLayer(int bead) {
        return topology.species(bead) == species;
    }

    /** Returns how many planes a site lies beyond a bead's layer, or too deep in it for the chain's next block to begin in its own. */
    int distance(int site, int bead) {
        double fromMiddle = Math.abs(Math.IEEEremainder(
                topology.box().point(site).along(topology.box().longestAxis()) + 0.5 - thickness / 2, period));
        double depth = (isInFirstLayer(bead) ? 1 : -1) * (thickness / 2 - fromMiddle);
        return (int) Math.ceil(Math.max(0, Math.max(-depth, depth - ADVANCE * toJunction[bead])));
    }
}
