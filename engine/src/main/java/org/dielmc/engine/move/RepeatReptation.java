package org.dielmc.engine.move;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * A chain whose sequence repeats slides along itself by one whole repeat, grown bead by bead as in {@link Reptation}.
 * Every other site then keeps its species and charge, where a slide by one bond would change them all.
 */
public final class RepeatReptation implements DirectedMove {
    private static final int LONGEST_REPEAT = 12;

    private final Topology topology;
    private final int[] chains;

    /** For each group of chains, the length of its repeat, or 0 if this move is of no use to it. */
    private final int[] repeats;

    public RepeatReptation(Topology topology) {
        this.topology = topology;
        repeats = new int[topology.spec().chains().size()];
        for (int c = 0; c < topology.chains(); c++) {
            if (topology.isLinear(c)
                    && !topology.grafted(c)
                    && (c == 0 || topology.chainGroup(c) != topology.chainGroup(c - 1))) {
                repeats[topology.chainGroup(c)] = repeat(topology.chainStart(c), topology.chainLength(c));
            }
        }
        chains = IntStream.range(0, topology.chains())
                .filter(c -> repeats[topology.chainGroup(c)] > 0)
                .toArray();
    }

    private int repeat(int first, int length) {
        int shortest = IntStream.rangeClosed(1, Math.min(LONGEST_REPEAT, length - 1))
                .filter(bonds -> IntStream.range(first + bonds, first + length)
                        .allMatch(bead -> topology.alike(bead, bead - bonds)))
                .findFirst()
                .orElse(0);
        return shortest > 1 ? shortest : 0;
    }

    @Override
    public String name() {
        return "repeat-reptation";
    }

    @Override
    public double effort() {
        return 5 * IntStream.of(repeats).max().orElse(0);
    }

    @Override
    public int turns() {
        return chains.length;
    }

    @Override
    public Footprint footprint() {
        return new Footprint.Chain(turn -> chains[turn], chain -> List.of());
    }

    @Override
    public boolean propose(int turn, int sense, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chains[turn];
        int bonds = repeats[topology.chainGroup(chain)];
        int head = sense > 0 ? topology.chainStart(chain + 1) - 1 : topology.chainStart(chain);
        int tail = head - sense * (topology.chainLength(chain) - 1);
        if (!grow(tail, head, bonds, matter, rng, proposal)) {
            return false;
        }
        double lnReverse = 0;
        for (int i = 0; i < bonds; i++) {
            lnReverse += Surroundings.lnSize(matter.vacanciesAfter(proposal, matter.cell(tail + sense * (i + 1))));
            int bead = proposal.body(i);
            int leaver = leaverLike(bead, tail, sense, bonds);
            proposal.changeSite(matter.cell(leaver), matter.speciesOf(leaver), topology.solvent());
            proposal.changeSite(proposal.target(i), topology.solvent(), matter.speciesOf(bead));
            proposal.shiftCharge(
                    matter,
                    leaver,
                    proposal.target(i),
                    matter.separation(leaver, bead, 0) + proposal.step(i, 0),
                    matter.separation(leaver, bead, 1) + proposal.step(i, 1),
                    matter.separation(leaver, bead, 2) + proposal.step(i, 2));
        }
        proposal.setLogRatio(proposal.logRatio() - lnReverse);
        return true;
    }

    /** Returns the bead of the hindmost repeat that is like a new one, and hands its ionisation on to it. */
    private static int leaverLike(int bead, int tail, int sense, int bonds) {
        return tail + sense * (sense * (bead - tail) % bonds);
    }

    /** Adds the new beads, with the forward part of the proposal ratio. */
    private static boolean grow(int tail, int head, int bonds, Configuration matter, Rng rng, Proposal proposal) {
        int sense = Integer.signum(head - tail);
        int cell = matter.cell(head);
        int x = matter.position(head, 0);
        int y = matter.position(head, 1);
        int z = matter.position(head, 2);
        for (int i = 0; i < bonds; i++) {
            int vacancies = matter.vacanciesAround(cell);
            if (vacancies == 0) {
                return false;
            }
            Point bond = rng.nextStep(vacancies);
            int bead = head - sense * (bonds - 1 - i);
            int kind = matter.kind(leaverLike(bead, tail, sense, bonds));
            int target = matter.grid().step(cell, bond);
            if (!proposal.mayReach(target)
                    || !matter.admitsMatter(matter.grid().site(target), kind)
                    || !matter.midpoints().free(cell, bond.x(), bond.y(), bond.z())
                    || meetsItself(head, cell, bond, target, matter, proposal)) {
                return false;
            }
            x += bond.x();
            y += bond.y();
            z += bond.z();
            proposal.slide(
                    tail,
                    head,
                    bonds,
                    target,
                    x - matter.position(bead, 0),
                    y - matter.position(bead, 1),
                    z - matter.position(bead, 2));
            proposal.landAs(kind);
            proposal.setLogRatio(proposal.logRatio() + Surroundings.lnSize(vacancies));
            cell = target;
        }
        return true;
    }

    /** Returns whether a new bond and bead run into those grown before them, which the matter does not hold yet. */
    private static boolean meetsItself(
            int head, int cell, Point bond, int target, Configuration matter, Proposal proposal) {
        for (int i = 0; i < proposal.landings(); i++) {
            Point earlier = new Point(
                    grownBond(head, i, 0, matter, proposal),
                    grownBond(head, i, 1, matter, proposal),
                    grownBond(head, i, 2, matter, proposal));
            int from = i == 0 ? matter.cell(head) : proposal.target(i - 1);
            if (proposal.target(i) == target || matter.midpoints().cross(cell, bond, from, earlier)) {
                return true;
            }
        }
        return false;
    }

    private static int grownBond(int head, int landing, int axis, Configuration matter, Proposal proposal) {
        int before = landing == 0
                ? matter.position(head, axis)
                : matter.position(proposal.body(landing - 1), axis) + proposal.step(landing - 1, axis);
        return matter.position(proposal.body(landing), axis) + proposal.step(landing, axis) - before;
    }
}
