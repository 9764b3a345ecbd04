package org.dielmc.engine.move;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * A linear chain slides one bond along itself: one end takes a new bond, and every other bead takes its neighbour's site. Only
 * the two end sites change, and those where the sequence changes. In a run of titratable beads each site keeps its ionisation, and
 * that of the hindmost goes to the front.
 *
 * <p>The new bond is drawn from those that lead to a vacant site, so the proposal ratio is that of their numbers at the
 * two ends.
 */
public final class Reptation implements DirectedMove {
    private final Topology topology;
    private final int[] chainOfTurn;

    /** For each group of chains, the places i where beads i and i + 1 differ in species or charge. */
    private final int[][] junctions;

    /** For each group of chains, the first and the last place of each stretch of equal charges or of like titratable beads, in pairs. */
    private final int[][] stretches;

    /**
     * Creates the move.
     *
     * @param beadsPerTurn a neutral chain has a turn for every so many beads, and a charged one has one
     */
    public Reptation(Topology topology, double beadsPerTurn) {
        this.topology = topology;
        junctions = new int[topology.spec().chains().size()][];
        stretches = new int[junctions.length][];
        IntStream.Builder turns = IntStream.builder();
        for (int c = 0; c < topology.chains(); c++) {
            int group = topology.chainGroup(c);
            int first = topology.chainStart(c);
            int length = topology.chainLength(c);
            if (c == 0 || group != topology.chainGroup(c - 1)) {
                junctions[group] = IntStream.range(0, length - 1)
                        .filter(i -> !topology.alike(first + i, first + i + 1))
                        .toArray();
                stretches[group] = stretches(first, length);
            }
            int count = stretches[group].length > 0 ? 1 : (int) Math.ceil(length / beadsPerTurn);
            for (int i = 0; i < count && length > 1 && topology.isLinear(c) && !topology.grafted(c); i++) {
                turns.add(c);
            }
        }
        chainOfTurn = turns.build().toArray();
    }

    private int[] stretches(int first, int length) {
        IntStream.Builder ends = IntStream.builder();
        for (int place = 0; place < length; place++) {
            int bead = first + place;
            boolean charged = topology.ionisedKind(bead).charge() != 0;
            if (charged && (place == 0 || !shareStretch(bead, bead - 1))) {
                ends.add(place);
            }
            if (charged && (place == length - 1 || !shareStretch(bead, bead + 1))) {
                ends.add(place);
            }
        }
        return ends.build().toArray();
    }

    private boolean shareStretch(int bead, int other) {
        return topology.alike(bead, other)
                || (topology.charge(bead) != 0 && topology.charge(bead) == topology.charge(other));
    }

    @Override
    public String name() {
        return "reptation";
    }

    @Override
    public double effort() {
        return 4;
    }

    @Override
    public int turns() {
        return chainOfTurn.length;
    }

    @Override
    public Footprint footprint() {
        return new Footprint.Chain(turn -> chainOfTurn[turn], this::places);
    }

    /** A neutral chain changes only at its ends and junctions. In a charged one, flux passes the beads between those too. */
    private List<Integer> places(int chain) {
        int group = topology.chainGroup(chain);
        IntStream besideJunctions = IntStream.of(junctions[group]).flatMap(place -> IntStream.of(place, place + 1));
        return stretches[group].length > 0
                ? List.of()
                : IntStream.concat(IntStream.of(0, topology.chainLength(chain) - 1), besideJunctions)
                        .sorted()
                        .boxed()
                        .toList();
    }

    @Override
    public boolean propose(int turn, int sense, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chainOfTurn[turn];
        int first = topology.chainStart(chain);
        int last = topology.chainStart(chain + 1) - 1;
        int head = sense > 0 ? last : first;
        int tail = first + last - head;
        int vacancies = matter.vacanciesAround(matter.cell(head));
        if (vacancies == 0) {
            return false;
        }
        int bond = Surroundings.member(vacancies, rng.nextInt(Integer.bitCount(vacancies)));
        int dx = Surroundings.dx(bond);
        int dy = Surroundings.dy(bond);
        int dz = Surroundings.dz(bond);
        int target = matter.grid().step(matter.cell(head), dx, dy, dz);
        int[] ends = junctions[topology.chainGroup(chain)];
        int headKind = matter.kind(hindmost(ends, sense > 0 ? ends.length : 0, sense, first, last));
        if (!matter.admitsMatter(matter.grid().site(target), headKind)
                || !matter.midpoints().free(matter.cell(head), dx, dy, dz)) {
            return false;
        }
        proposal.slide(tail, head, 1, target, dx, dy, dz);
        proposal.landAs(headKind);
        proposal.setLogRatio(Surroundings.lnSize(vacancies)
                - Surroundings.lnSize(matter.vacanciesAfter(proposal, matter.cell(tail + sense))));
        proposal.changeSite(matter.cell(tail), matter.speciesOf(tail), topology.solvent());
        proposal.changeSite(target, topology.solvent(), matter.speciesOf(head));
        for (int i = 0; i < ends.length; i++) {
            int follower = first + (sense > 0 ? ends[i] : ends[i] + 1);
            int kind = matter.kind(hindmost(ends, sense > 0 ? i : i + 1, sense, first, last));
            if (!handOver(follower + sense, follower, kind, matter, proposal)) {
                return false;
            }
        }
        shiftCharges(chain, sense, head, matter, proposal);
        return true;
    }

    /** Returns the hindmost bead of one of the runs of like beads into which the junctions cut a chain. */
    private static int hindmost(int[] junctions, int run, int sense, int first, int last) {
        if (sense > 0) {
            return run == 0 ? first : first + junctions[run - 1] + 1;
        }
        return run == junctions.length ? last : first + junctions[run];
    }

    private static boolean handOver(int leader, int follower, int kind, Configuration matter, Proposal proposal) {
        int cell = matter.cell(leader);
        if (!matter.admitsInstead(matter.grid().site(cell), kind)) {
            return false;
        }
        proposal.handOver(leader, follower, cell);
        proposal.landAs(kind);
        proposal.changeSite(cell, matter.speciesOf(leader), matter.speciesOf(follower));
        return true;
    }

    /** Within a stretch each charge takes the place of an equal one, so in effect the hindmost goes to the front. */
    private void shiftCharges(int chain, int sense, int head, Configuration matter, Proposal proposal) {
        int[] ends = stretches[topology.chainGroup(chain)];
        for (int i = 0; i < ends.length; i += 2) {
            int back = topology.chainStart(chain) + ends[sense > 0 ? i : i + 1];
            int front = topology.chainStart(chain) + ends[sense > 0 ? i + 1 : i];
            boolean leads = front == head;
            int ahead = leads ? head : front + sense;
            proposal.shiftCharge(
                    matter,
                    back,
                    leads ? proposal.target(0) : matter.cell(ahead),
                    matter.separation(back, ahead, 0) + (leads ? proposal.step(0, 0) : 0),
                    matter.separation(back, ahead, 1) + (leads ? proposal.step(0, 1) : 0),
                    matter.separation(back, ahead, 2) + (leads ? proposal.step(0, 2) : 0));
        }
    }
}
