package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;

/**
 * Lays out the molecules that are not linear. Each begins with all its beads on one site. A cluster of beads that share a site then
 * splits in two, again and again, by a bead step of one half, and steps of whole clusters make room in between. No strand of a ring ever passes through
 * another, so no knot or link arises, and all molecules grow at once, so a melt fills evenly.
 *
 * <p>Only the top bead of a cluster, the one nearest to the root of the spanning tree, is on the lattice. Constraints are met last, bead by bead.
 */
final class Inflation {
    /** The layout fails after so many steps without progress, and at least so many rounds. */
    private static final int IDLE_STEPS = 5_000_000;

    private static final int FEWEST_IDLE_ROUNDS = 2000;

    /** After so many rounds a stage lets beads leave their slab or layer. It then loosens jams for as many rounds, and leaves them alone for as many, in turn. */
    private static final int PHASE_ROUNDS = 50;

    /** Molecules begin no closer together than if they filled this share of the sites, unless the box is fuller. */
    private static final double DENSITY = 0.5;

    /** The share of the failed splits after which a merge is tried, and within how many steps. */
    private static final double LOOSENING = 0.5;

    private static final int LOOSENING_REACH = 3;

    /** Once all beads are placed, they are stirred toward their slab or layers until so many rounds bring them no nearer. */
    private static final int SETTLING_ROUNDS = 50;

    /** The cost of each plane that a bead lies outside its slab or layer. */
    private static final double MISPLACEMENT_KT = 2;

    private static final int FEWEST_VACANCIES = 8;

    private final Configuration matter;
    private final Topology topology;
    private final ChainGrowth growth;
    private final Rng rng;
    private final Clusters clusters;
    private final RingLinks links;

    /** All the beads that are laid out here. */
    private final int[] beads;

    /** By site, the last top to have been there, or −1. */
    private final int[] topAt;

    /** The beads that obey the constraints, and that the constraints see. */
    private final BitSet obeying = new BitSet();

    /** The round of the present stage. */
    private int round;

    private Inflation(Configuration matter, ChainGrowth growth, Rng rng, int[] chains) {
        this.matter = matter;
        this.growth = growth;
        this.rng = rng;
        topology = matter.topology();
        beads = IntStream.of(chains)
                .flatMap(chain -> IntStream.range(topology.chainStart(chain), topology.chainStart(chain + 1)))
                .toArray();
        topAt = new int[topology.box().sites()];
        Arrays.fill(topAt, -1);
        clusters = new Clusters(topology, chains, seed(chains));
        links = new RingLinks(matter, clusters);
        for (int bead : beads) {
            if (clusters.isTop(bead)) {
                hide(bead);
                IntStream.of(clusters.neighbours(bead))
                        .filter(other -> other > bead)
                        .forEach(other -> matter.toggleBond(bead, other));
            }
        }
    }

    /**
     * Lays out all such molecules. The first beads of grafted ones must be pinned already.
     *
     * @param growth says where free molecules begin, and where their beads belong
     * @throws InvalidSystemException naming a bead that found no room
     */
    static void layOut(Configuration matter, ChainGrowth growth, Rng rng) {
        Topology topology = matter.topology();
        int[] chains = IntStream.range(0, topology.chains())
                .filter(chain -> !topology.isLinear(chain))
                .toArray();
        if (chains.length > 0) {
            rng.shuffle(chains);
            new Inflation(matter, growth, rng, chains).run();
        }
    }

    static InvalidSystemException refusal(Topology topology, int bead, String what) {
        int chain = topology.chainOf(bead);
        return new InvalidSystemException("The molecules of chains." + topology.chainTable(chain) + " do not fit: bead "
                + (bead - topology.chainStart(chain)) + " " + what);
    }

    /** Places the beads that the molecules begin with, and returns them. */
    private BitSet seed(int[] chains) {
        BitSet placed = new BitSet();
        IntStream.of(chains)
                .filter(topology::spansBox)
                .forEach(chain -> placed.or(NetworkStart.place(matter, chain, rng)));
        for (int chain : chains) {
            int root = topology.chainStart(chain) + topology.tree(chain).root();
            if (!topology.spansBox(chain) && !topology.grafted(chain)) {
                if (!growth.start(root)) {
                    throw refusal(topology, root, "found no free site. Use fewer molecules or a larger box.");
                }
                growth.skip((int) (topology.chainLength(chain)
                        / Math.max(
                                DENSITY, (double) beads.length / topology.box().sites())));
            }
            placed.set(root);
        }
        return placed;
    }

    private void run() {
        repeatUntilDone(
                this::splitOrLoosen,
                bead -> clusters.isTop(bead) && clusters.isSingle(bead),
                "found no free site next to all the beads that it is bonded to. Use a larger box or fewer molecules. If the box is not crowded, its bonds are too tightly knit for the lattice: put more beads into its rings, or give a configuration by run.start_from.");
        for (long before = Long.MAX_VALUE, now = misplacement();
                now > 0 && now < before;
                before = now, now = misplacement()) {
            IntStream.range(0, SETTLING_ROUNDS)
                    .forEach(any -> IntStream.of(beads).forEach(this::stir));
        }
        repeatUntilDone(
                this::reveal,
                obeying::get,
                "found no site that is clear of the hard cores. Use smaller hard radii, or a larger box.");
        IntStream.range(0, topology.chains()).filter(topology::spansBox).forEach(this::unwrap);
    }

    private long misplacement() {
        return IntStream.of(beads)
                .mapToLong(bead -> growth.misplacement(matter.grid().site(matter.cell(bead)), bead))
                .sum();
    }

    /** Makes an attempt on each cluster that is not done, and stirs all, round after round. */
    private void repeatUntilDone(IntConsumer attempt, IntPredicate done, String failure) {
        long fewest = Long.MAX_VALUE;
        for (int idle = 0; ; idle++, round++) {
            int[] waiting = IntStream.of(beads).filter(done.negate()).toArray();
            if (waiting.length == 0) {
                round = 0;
                return;
            } else if (waiting.length < fewest) {
                fewest = waiting.length;
                idle = 0;
            } else if (idle >= Math.max(FEWEST_IDLE_ROUNDS, IDLE_STEPS / beads.length)) {
                throw refusal(topology, clusters.nextToLeave(clusters.topOf(waiting[0])), failure);
            }
            IntStream.of(waiting).filter(clusters::isTop).forEach(attempt);
            IntStream.of(beads).filter(clusters::isTop).forEach(this::stir);
        }
    }

    /** Tightly knit beads can jam. So where a cluster cannot split, one nearby is now and then merged with its parent, and gets another chance. */
    private void splitOrLoosen(int top) {
        boolean loosening = round > PHASE_ROUNDS && round / PHASE_ROUNDS % 2 == 0;
        if (!split(top) && loosening && rng.nextDouble() < LOOSENING) {
            int cell = matter.cell(top);
            for (int hops = rng.nextInt(LOOSENING_REACH + 1); hops > 0; hops--) {
                cell = matter.grid().step(cell, rng.nextInt(Steps.ALL));
            }
            int near = topAt[matter.grid().site(cell)];
            if (near >= 0 && clusters.isTop(near) && matter.cell(near) == cell) {
                merge(near);
            }
        }
    }

    /** Undoes a split, if a bead step can. */
    private void merge(int top) {
        int parent = clusters.parentOf(top);
        if (parent < 0) {
            return;
        }
        Point by = matter.bond(top, parent);
        int[] own = clusters.neighbours(top);
        int[] shared = clusters.neighbours(parent);
        boolean allowed = (by.squaredLength() == 1 || steps(top, own.length - 1) == Steps.ALL)
                && IntStream.of(own)
                        .filter(other -> other != parent && IntStream.of(shared).noneMatch(each -> each == other))
                        .allMatch(other -> matter.midpoints()
                                .allow(
                                        matter.cell(parent),
                                        matter.bond(top, other).minus(by)));
        if (allowed) {
            join(top);
        }
    }

    private void join(int top) {
        int parent = clusters.parentOf(top);
        toggleBonds(parent, clusters.neighbours(parent));
        toggleBonds(
                top,
                IntStream.of(clusters.neighbours(top))
                        .filter(other -> other != parent)
                        .toArray());
        matter.lift(top);
        clusters.merge(top);
        toggleBonds(parent, clusters.neighbours(parent));
    }

    private boolean split(int top) {
        if (clusters.isSingle(top)) {
            return false;
        }
        int leaver = clusters.nextToLeave(top);
        int[] taken = clusters.neighboursOfLeavers(top);
        int steps = steps(top, taken.length);
        int firstTried = rng.nextInt(steps);
        for (int i = 0; i < steps; i++) {
            int step = (firstTried + i) % steps;
            if (mayStep(top, leaver, step, taken) && matter.midpoints().allow(matter.cell(top), Steps.vector(step))) {
                toggleBonds(top, clusters.neighbours(top));
                clusters.split(top);
                matter.dropBeside(leaver, top, step);
                hide(leaver);
                toggleBonds(top, clusters.neighbours(top));
                toggleBonds(leaver, taken);
                if (!links.areLinked(top, leaver)) {
                    return true;
                }
                join(leaver);
            }
        }
        return false;
    }

    /** Returns how many of the {@link Steps} beads may take that carry so many bonds along. Only those along an axis are sure to pass through no strand. */
    private int steps(int top, int bonds) {
        return bonds > 0 && topology.keepsKnots(topology.chainOf(top)) ? Steps.AXIAL : Steps.ALL;
    }

    /** Returns whether a bead may go a step from a cluster's site, and take along the bonds to some other clusters. */
    private boolean mayStep(int top, int bead, int step, int[] bonded) {
        int target = matter.grid().step(matter.cell(top), step);
        boolean allowed = matter.admits(matter.grid().site(target), bead);
        for (int i = 0; allowed && i < bonded.length; i++) {
            allowed =
                    matter.midpoints().allow(target, matter.bond(top, bonded[i]).minus(Steps.vector(step)));
        }
        return allowed;
    }

    private void stir(int top) {
        int step = rng.nextInt(steps(top, 1));
        int from = matter.grid().site(matter.cell(top));
        int to = matter.grid().site(matter.grid().step(matter.cell(top), step));
        if (matter.filled(to) || topology.isPinned(top)) {
            return;
        }
        int[] bonded = clusters.neighbours(top);
        if (mayStep(top, top, step, bonded) && (round > PHASE_ROUNDS || suitsLayers(top, from, to))) {
            toggleBonds(top, bonded);
            matter.lift(top);
            matter.dropBeside(top, top, step);
            if (!obeying.get(top)) {
                hide(top);
            } else if (!obeys(top)) {
                matter.lift(top);
                matter.dropBeside(top, top, Steps.opposite(step));
            }
            toggleBonds(top, bonded);
        }
    }

    /** A bead is drawn toward its slab or layer, but not into a crowd, where it could freeze. */
    private boolean suitsLayers(int bead, int from, int to) {
        int further = growth.misplacement(to, bead) - growth.misplacement(from, bead);
        return further < 0
                ? Integer.bitCount(matter.vacanciesAround(matter.grid().cellOfSite(to))) >= FEWEST_VACANCIES
                : rng.passes(MISPLACEMENT_KT * further);
    }

    private void toggleBonds(int top, int[] others) {
        for (int other : others) {
            matter.toggleBond(top, other);
        }
    }

    /** Notes where a bead is, and keeps its charge from the constraints. */
    private void hide(int bead) {
        topAt[matter.grid().site(matter.cell(bead))] = bead;
        if (matter.constraints().length > 0) {
            matter.showCharge(matter.grid().site(matter.cell(bead)), matter.kind(bead), false);
        }
    }

    /** Lets the constraints see a bead, if it obeys them. */
    private void reveal(int bead) {
        obeying.set(bead, obeys(bead));
        if (!obeying.get(bead)) {
            hide(bead);
        }
    }

    private boolean obeys(int bead) {
        matter.lift(bead);
        boolean obeys = matter.mayPlace(matter.grid().site(matter.cell(bead)), bead);
        matter.drop(bead);
        return obeys;
    }

    /** Puts each bead of a network into the periodic image of its parent. Only the bonds that end a strand are then left to close through the box's faces. */
    private void unwrap(int chain) {
        Branch all = Branch.whole(topology, chain);
        for (int i = 1; i < all.size(); i++) {
            Point at = matter.position(all.parent(i)).plus(matter.bond(all.parent(i), all.bead(i)));
            matter.locate(all.bead(i), at.x(), at.y(), at.z());
        }
    }
}
