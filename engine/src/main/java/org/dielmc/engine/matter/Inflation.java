package org.dielmc.engine.matter;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Topology;

/**
 * Lays out the molecules that are not linear. Each begins with all its beads on one site. A cluster of beads that share a site then
 * splits in two, again and again, by a bead step of one half, and steps of whole clusters make room in between. No bond ever passes through
 * another, so no knot or link arises, and all molecules grow at once, so a melt fills evenly.
 *
 * <p>Only the top bead of a cluster, the one nearest to the root of the spanning tree, is on the lattice. Constraints are met last, bead by bead.
 */
final class Inflation {
    /** The layout fails after so many rounds without progress. */
    private static final int MOST_IDLE_ROUNDS = 3000;

    /** The rounds after the last bead is placed, which bring the beads to their slab or layers. */
    private static final int SETTLING_ROUNDS = 20;

    /** The cost of each plane that a bead lies outside its slab or layer. */
    private static final double MISPLACEMENT_KT = 2;

    private final Configuration matter;
    private final Topology topology;
    private final ChainGrowth growth;
    private final Rng rng;
    private final Clusters clusters;

    /** All the beads that are laid out here. */
    private final int[] beads;

    /** The beads that obey the constraints, and that the constraints see. */
    private final BitSet obeying = new BitSet();

    private Inflation(Configuration matter, ChainGrowth growth, Rng rng, int[] chains) {
        this.matter = matter;
        this.growth = growth;
        this.rng = rng;
        topology = matter.topology();
        beads = IntStream.of(chains)
                .flatMap(chain -> IntStream.range(topology.chainStart(chain), topology.chainStart(chain + 1)))
                .toArray();
        clusters = new Clusters(topology, chains, seed(chains));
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
                growth.skip((int) (topology.chainLength(chain) / Slab.DENSITY));
            }
            placed.set(root);
        }
        return placed;
    }

    private void run() {
        repeatUntilDone(
                this::split,
                bead -> clusters.isTop(bead) && clusters.isSingle(bead),
                "found no free site next to all the beads that it is bonded to. Use a larger box or fewer molecules. If the box is not crowded, its bonds are too tightly knit for the lattice: put more beads into its rings.");
        IntStream.range(0, SETTLING_ROUNDS).forEach(round -> IntStream.of(beads).forEach(this::stir));
        repeatUntilDone(
                this::reveal,
                obeying::get,
                "found no site that is clear of the hard cores. Use smaller hard radii, or a larger box.");
        IntStream.range(0, topology.chains()).filter(topology::spansBox).forEach(this::unwrap);
    }

    /** Makes an attempt on each bead that is not done, and stirs all, round after round. */
    private void repeatUntilDone(IntPredicate attempt, IntPredicate done, String failure) {
        int[] waiting = beads;
        for (int idle = 0; waiting.length > 0; idle++) {
            if (idle == MOST_IDLE_ROUNDS) {
                throw refusal(topology, clusters.nextToLeave(clusters.topOf(waiting[0])), failure);
            }
            for (int bead : waiting) {
                idle = clusters.isTop(bead) && attempt.test(bead) ? 0 : idle;
            }
            IntStream.of(beads).filter(clusters::isTop).forEach(this::stir);
            waiting = IntStream.of(waiting).filter(done.negate()).toArray();
        }
    }

    private boolean split(int top) {
        if (clusters.isSingle(top)) {
            return false;
        }
        int leaver = clusters.nextToLeave(top);
        int[] taken = clusters.neighboursOfLeavers(top);
        int firstTried = rng.nextInt(Steps.AXIAL);
        for (int i = 0; i < Steps.AXIAL; i++) {
            int step = (firstTried + i) % Steps.AXIAL;
            if (mayStep(top, leaver, step, taken)) {
                toggleBonds(top, clusters.neighbours(top));
                clusters.split(top);
                matter.dropBeside(leaver, top, step);
                hide(leaver);
                toggleBonds(top, clusters.neighbours(top));
                toggleBonds(leaver, taken);
                return true;
            }
        }
        return false;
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
        int step = rng.nextInt(Steps.AXIAL);
        int from = matter.grid().site(matter.cell(top));
        int to = matter.grid().site(matter.grid().step(matter.cell(top), step));
        if (matter.filled(to) || topology.isPinned(top)) {
            return;
        }
        int[] bonded = clusters.neighbours(top);
        if (mayStep(top, top, step, bonded)
                && rng.passes(MISPLACEMENT_KT * (growth.misplacement(to, top) - growth.misplacement(from, top)))) {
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

    private void toggleBonds(int top, int[] others) {
        for (int other : others) {
            matter.toggleBond(top, other);
        }
    }

    /** Keeps a bead's charge from the constraints. */
    private void hide(int bead) {
        if (matter.constraints().length > 0) {
            matter.showCharge(matter.grid().site(matter.cell(bead)), matter.kind(bead), false);
        }
    }

    /** Lets the constraints see a bead, if it obeys them. */
    private boolean reveal(int bead) {
        obeying.set(bead, obeys(bead));
        if (!obeying.get(bead)) {
            hide(bead);
        }
        return obeying.get(bead);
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
