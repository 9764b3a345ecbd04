package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.random.Metropolis;
import org.dielmc.engine.system.Topology;

/**
 * A configuration's bonds as links from bead to bead, in which a double bridge reads and changes nothing further than two steps away. So
 * threads can make bridges in different parts of one chain. Chains are first {@linkplain #read read}, then {@linkplain #bridge
 * bridged}, and then {@linkplain #write written}, which gives the beads their numbers and coordinates along the new chains.
 *
 * <p>Links run outward: from the first bead of a chain that has a direction or under four beads, and otherwise both ways from the middle. Two beads that
 * are equally far out trade all that lies beyond them.
 */
public final class Wiring {
    private static final int NONE = -1;
    private static final Point NO_BOND = new Point(0, 0, 0);

    /** A chain that is linked from its middle never breaks the bonds there, and a shorter chain than this has no others. */
    private static final int SHORTEST_FROM_MIDDLE = 4;

    private final Configuration matter;
    private final Topology topology;
    private final Grid grid;
    private final int[] outer;
    private final int[] inner;

    /** The step to each bead from its inner one, as a member of {@link Surroundings}. */
    private final byte[] bonds;

    /** The kind of each bead as it was read, which stays with its site. */
    private final int[] kinds;

    private final boolean[] fromMiddle;

    /**
     * For each site, how many bonds its bead lies from its chain's root, modulo 256. Sites without a bead hold stale values. It serves
     * only to reject most attempts early.
     */
    private final byte[] depths;

    public Wiring(Configuration matter) {
        this.matter = matter;
        topology = matter.topology();
        grid = matter.grid();
        outer = new int[topology.beads()];
        inner = new int[outer.length];
        bonds = new byte[outer.length];
        kinds = new int[outer.length];
        depths = new byte[grid.box().sites()];
        fromMiddle = new boolean[topology.chains()];
    }

    /** Links a chain's beads. All chains of its group must be read, and alike. */
    public void read(int chain, boolean reversible) {
        fromMiddle[chain] = reversible && topology.chainLength(chain) >= SHORTEST_FROM_MIDDLE;
        int first = topology.chainStart(chain);
        int last = topology.chainStart(chain + 1) - 1;
        outer[(first + last) / 2] = NONE; // the middle one of an odd number, which neither half takes
        link(upperRoot(chain), last, 1);
        if (fromMiddle[chain]) {
            link(lowerRoot(chain), first, -1);
        }
    }

    private int upperRoot(int chain) {
        return topology.chainStart(chain) + (fromMiddle[chain] ? (topology.chainLength(chain) + 1) / 2 : 0);
    }

    private int lowerRoot(int chain) {
        return topology.chainStart(chain) + topology.chainLength(chain) / 2 - 1;
    }

    private void link(int root, int end, int sense) {
        Point inward = fromMiddle[topology.chainOf(root)] ? matter.separation(root - sense, root) : NO_BOND;
        bonds[root] = (byte) Surroundings.memberAt(inward.x(), inward.y(), inward.z());
        depths[grid.site(matter.cell(root))] = 0;
        for (int bead = root; bead != end; bead += sense) {
            int next = bead + sense;
            kinds[next] = matter.kind(next);
            depths[grid.site(matter.cell(next))] = (byte) Math.abs(next - root);
            join(
                    bead,
                    next,
                    matter.separation(bead, next, 0),
                    matter.separation(bead, next, 1),
                    matter.separation(bead, next, 2));
        }
        outer[end] = NONE;
    }

    private void join(int bead, int next, int dx, int dy, int dz) {
        outer[bead] = next;
        inner[next] = bead;
        bonds[next] = (byte) Surroundings.memberAt(dx, dy, dz);
    }

    /**
     * Tries to bond a bead to the one a step away, in place of its outer neighbour. The reverse is the same call with the step to that
     * former neighbour.
     *
     * @param stiffnessKt the factor of the bending energy of the bead's group of chains. The test decides on that energy's change.
     */
    public boolean bridge(int bead, int step, double stiffnessKt, Metropolis test) {
        int cell = grid.step(matter.cell(bead), step);
        if (depths[grid.site(cell)] != (byte) (depths[grid.site(matter.cell(bead))] + 1)) {
            return false;
        }
        int loose = outer[bead];
        int partner = loose == NONE ? NONE : likeOn(cell, loose);
        if (partner == NONE || partner == loose) {
            return false;
        }
        int stub = inner[partner];
        Point toLoose = bondTo(loose);
        Point toPartner = bondTo(partner);
        Point bond = Steps.vector(step);
        Point back = matter.midpoints().bridge(matter.cell(bead), step, toLoose, matter.cell(stub), toPartner);
        if (back == null
                || (stiffnessKt != 0
                        && !test.passes(stiffnessKt
                                * (bends(bead, bond, partner)
                                        + bends(stub, back, loose)
                                        - bends(bead, toLoose, loose)
                                        - bends(stub, toPartner, partner))))) {
            return false;
        }
        rebond(bead, toLoose, partner, bond);
        rebond(stub, toPartner, loose, back);
        return true;
    }

    /** Returns the sum of 1 − cos θ at both ends of a bond that leads outward from one bead to another. */
    private double bends(int from, Point bond, int to) {
        return Steps.bend(bondTo(from), bond) + Steps.bend(bond, outer[to] == NONE ? NO_BOND : bondTo(outer[to]));
    }

    /** Returns the bead on a cell if it is in the same group of chains as another bead, and as far from its root. Otherwise it is −1. */
    private int likeOn(int cell, int other) {
        int chain = matter.chainAt(grid.site(cell));
        int otherChain = topology.chainOf(other);
        if (chain < 0 || topology.chainGroup(chain) != topology.chainGroup(otherChain)) {
            return NONE;
        }
        int place = other - topology.chainStart(otherChain);
        int along = topology.chainStart(chain) + place;
        int against = topology.chainStart(chain + 1) - 1 - place;
        return matter.cell(along) == cell ? along : fromMiddle[chain] && matter.cell(against) == cell ? against : NONE;
    }

    private Point bondTo(int bead) {
        return Surroundings.vector(bonds[bead]);
    }

    private void rebond(int bead, Point broken, int next, Point made) {
        matter.midpoints().toggle(matter.cell(bead), broken.x(), broken.y(), broken.z());
        matter.midpoints().toggle(matter.cell(bead), made.x(), made.y(), made.z());
        join(bead, next, made.x(), made.y(), made.z());
    }

    /** Lays a chain out along its links. The configuration is whole again once all that were read are written. */
    public void write(int chain) {
        layOut(upperRoot(chain), 1);
        if (fromMiddle[chain]) {
            layOut(lowerRoot(chain), -1);
        }
    }

    private void layOut(int root, int sense) {
        int bead = root;
        for (int linked = outer[root]; linked != NONE; linked = outer[linked], bead += sense) {
            int next = bead + sense;
            Point bond = bondTo(linked);
            matter.shift(
                    next,
                    grid.step(matter.cell(bead), bond),
                    matter.separation(next, bead, 0) + bond.x(),
                    matter.separation(next, bead, 1) + bond.y(),
                    matter.separation(next, bead, 2) + bond.z());
            matter.relabel(next, kinds[linked]);
            matter.drop(next);
        }
    }
}
