package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * A chain slides one bond along itself: a random end takes a new bond, and every other bead takes its neighbour's
 * site. Only the two end sites change, and those where the sequence changes species.
 */
public final class Reptation implements Move {
    private static final int LINGERING_ATTEMPTS = 12;

    private final Topology topology;
    private final int[] chainOfTurn;

    /** For each group of chains, the places i where beads i and i + 1 differ in species or charge. */
    private final int[][] junctions;

    /** For each group of chains, the places of its charged beads. */
    private final int[][] charged;

    /**
     * Creates the move.
     *
     * @param beadsPerAttempt a neutral chain is tried once a sweep for every so many beads; a charged one, which must
     *     move all its charges at once, is tried once
     */
    public Reptation(Topology topology, double beadsPerAttempt) {
        this.topology = topology;
        junctions = new int[topology.spec().chains().size()][];
        charged = new int[junctions.length][];
        IntStream.Builder turns = IntStream.builder();
        for (int c = 0; c < topology.chains(); c++) {
            int group = topology.chainGroup(c);
            int first = topology.chainStart(c);
            int length = topology.chainStart(c + 1) - first;
            if (c == 0 || group != topology.chainGroup(c - 1)) {
                junctions[group] = IntStream.range(0, length - 1)
                        .filter(i -> topology.species(first + i) != topology.species(first + i + 1)
                                || topology.charge(first + i) != topology.charge(first + i + 1))
                        .toArray();
                charged[group] = IntStream.range(0, length)
                        .filter(i -> topology.charge(first + i) != 0)
                        .toArray();
            }
            int attempts = charged[group].length > 0 ? 1 : (int) Math.ceil(length / beadsPerAttempt);
            for (int i = 0; i < attempts && length > 1 && !topology.grafted(c); i++) {
                turns.add(c);
            }
        }
        chainOfTurn = turns.build().toArray();
    }

    @Override
    public String name() {
        return "reptation";
    }

    @Override
    public int turns() {
        return chainOfTurn.length;
    }

    @Override
    public boolean lingers() {
        return chainOfTurn.length > LINGERING_ATTEMPTS * topology.chains();
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        Grid grid = matter.grid();
        int chain = chainOfTurn[turn];
        int first = topology.chainStart(chain);
        int last = topology.chainStart(chain + 1) - 1;
        int choice = rng.nextInt(2 * Steps.ALL);
        int direction = 2 * (choice & 1) - 1;
        int head = direction > 0 ? last : first;
        int tail = first + last - head;
        int dx = Steps.dx(choice >> 1);
        int dy = Steps.dy(choice >> 1);
        int dz = Steps.dz(choice >> 1);
        int target = grid.step(matter.cell(head), dx, dy, dz);
        if (!matter.admits(grid.site(target), head) || !matter.midpoints().free(matter.cell(head), dx, dy, dz)) {
            return false;
        }
        proposal.slide(tail, head, target, dx, dy, dz);
        proposal.changeSite(matter.cell(tail), matter.speciesOf(tail), topology.solvent());
        proposal.changeSite(target, topology.solvent(), matter.speciesOf(head));
        for (int junction : junctions[topology.chainGroup(chain)]) {
            int follower = first + (direction > 0 ? junction : junction + 1);
            if (!handOver(follower + direction, follower, matter, proposal)) {
                return false;
            }
        }
        for (int place : charged[topology.chainGroup(chain)]) {
            if (first + place == head) {
                proposal.shiftCharge(matter.charge(head), matter.cell(head), target, dx, dy, dz);
            } else {
                shiftCharge(first + place, first + place + direction, matter, proposal);
            }
        }
        return true;
    }

    private static boolean handOver(int leader, int follower, Configuration matter, Proposal proposal) {
        int cell = matter.cell(leader);
        if (!matter.admitsInstead(matter.grid().site(cell), follower)) {
            return false;
        }
        proposal.handOver(leader, follower, cell);
        proposal.changeSite(cell, matter.speciesOf(leader), matter.speciesOf(follower));
        return true;
    }

    private static void shiftCharge(int bead, int leader, Configuration matter, Proposal proposal) {
        proposal.shiftCharge(
                matter.charge(bead),
                matter.cell(bead),
                matter.cell(leader),
                matter.separation(bead, leader, 0),
                matter.separation(bead, leader, 1),
                matter.separation(bead, leader, 2));
    }
}
