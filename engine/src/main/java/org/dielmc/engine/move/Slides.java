package org.dielmc.engine.move;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.system.Topology;

/**
 * Describes how some beads of a linear chain slide one bond along it: the head takes a new site, and every other bead takes its
 * neighbour's. Only the sites of the tail and the head change, and those where the sequence changes. In a run of titratable beads
 * each site keeps its ionisation, and that of the hindmost goes to the front.
 */
final class Slides {
    /** A chain cut into runs. For each place along it, the arrays hold the first and the last place of its run. */
    private record Runs(int[] first, int[] last) {
        static Runs of(int length, IntPredicate joinsNext) {
            Runs runs = new Runs(new int[length], new int[length]);
            Arrays.setAll(runs.first, place -> place > 0 && joinsNext.test(place - 1) ? runs.first[place - 1] : place);
            for (int place = length - 1; place >= 0; place--) {
                runs.last[place] = place < length - 1 && joinsNext.test(place) ? runs.last[place + 1] : place;
            }
            return runs;
        }
    }

    private final Topology topology;

    /** For each group of chains, its runs of like beads. */
    private final Runs[] blocks;

    /** For each group of chains, its runs of equal charges or of like beads. */
    private final Runs[] stretches;

    private final boolean[] charged;

    Slides(Topology topology) {
        this.topology = topology;
        blocks = new Runs[topology.spec().chains().size()];
        stretches = new Runs[blocks.length];
        charged = new boolean[blocks.length];
        for (int chain = 0; chain < topology.chains(); chain++) {
            int group = topology.chainGroup(chain);
            int first = topology.chainStart(chain);
            int length = topology.chainLength(chain);
            if (chain == 0 || group != topology.chainGroup(chain - 1)) {
                blocks[group] = Runs.of(length, place -> topology.alike(first + place, first + place + 1));
                stretches[group] = Runs.of(length, place -> shareStretch(first + place, first + place + 1));
                charged[group] = !Displacement.areUncharged(topology, first, length);
            }
        }
    }

    private boolean shareStretch(int bead, int other) {
        return topology.alike(bead, other)
                || (topology.charge(bead) != 0 && topology.charge(bead) == topology.charge(other));
    }

    /** Returns whether a chain has a bead that is charged, or can be. */
    boolean isCharged(int chain) {
        return charged[topology.chainGroup(chain)];
    }

    /** Returns the places along a chain where a run of like beads begins or ends. */
    IntStream endsOfBlocks(int chain) {
        Runs runs = blocks[topology.chainGroup(chain)];
        return IntStream.range(0, runs.first.length)
                .filter(place -> runs.first[place] == place || runs.last[place] == place);
    }

    /** Returns whether a slide between two beads of a chain in effect moves one charge alone, from the tail's site to the head's new one. */
    boolean movesOneCharge(int tail, int head) {
        int chain = topology.chainOf(head);
        int[] starts = stretches[topology.chainGroup(chain)].first;
        return starts[tail - topology.chainStart(chain)] == starts[head - topology.chainStart(chain)];
    }

    /** Adds a slide to an empty proposal, or returns false if a bead has no room. The caller checks the new bonds. */
    boolean add(int tail, int head, Point step, Configuration matter, Proposal proposal) {
        return add(tail, head, step, false, matter, proposal);
    }

    /** As {@link #add}, for a caller who moves an ion off the site that the head's step leads to. */
    boolean addOntoIon(int tail, int head, Point step, Configuration matter, Proposal proposal) {
        return add(tail, head, step, true, matter, proposal);
    }

    private boolean add(int tail, int head, Point step, boolean cleared, Configuration matter, Proposal proposal) {
        int chain = topology.chainOf(head);
        int group = topology.chainGroup(chain);
        int first = topology.chainStart(chain);
        int target = matter.grid().step(matter.cell(head), step);
        Runs runs = blocks[group];
        int headKind = kindAfter(head, tail, head, matter);
        if (!cleared && !matter.admitsMatter(matter.grid().site(target), headKind)) {
            return false;
        }
        proposal.slide(tail, head, 1, target, step.x(), step.y(), step.z());
        proposal.landAs(headKind);
        proposal.changeSite(matter.cell(tail), matter.speciesOf(tail), topology.solvent());
        proposal.changeSite(target, topology.solvent(), matter.speciesOf(head));
        int low = Math.min(tail, head) - first;
        int high = Math.max(tail, head) - first;
        int forward = (tail - head) >>> 31;
        for (int place = runs.last[low]; place < high; place = runs.last[place + 1]) {
            int follower = first + place + 1 - forward;
            int kind = kindAfter(follower, tail, head, matter);
            if (!handOver(first + place + forward, follower, kind, matter, proposal)) {
                return false;
            }
        }
        for (int place = low; charged[group] && place <= high; place = stretches[group].last[place] + 1) {
            int end = Math.min(high, stretches[group].last[place]);
            shiftCharge(
                    first + (forward > 0 ? place : end), first + (forward > 0 ? end : place), head, matter, proposal);
        }
        return true;
    }

    /** Returns the kind that the foremost sliding bead of a run takes, which is that of the hindmost. */
    private int kindAfter(int bead, int tail, int head, Configuration matter) {
        int chain = topology.chainOf(bead);
        int first = topology.chainStart(chain);
        Runs runs = blocks[topology.chainGroup(chain)];
        return matter.kind(
                tail < head
                        ? Math.max(tail, first + runs.first[bead - first])
                        : Math.min(tail, first + runs.last[bead - first]));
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
    private static void shiftCharge(int back, int front, int head, Configuration matter, Proposal proposal) {
        boolean leads = front == head;
        int ahead = leads ? head : front + proposal.slideSense();
        proposal.shiftCharge(
                matter,
                back,
                leads ? proposal.target(0) : matter.cell(ahead),
                matter.separation(back, ahead, 0) + (leads ? proposal.step(0, 0) : 0),
                matter.separation(back, ahead, 1) + (leads ? proposal.step(0, 1) : 0),
                matter.separation(back, ahead, 2) + (leads ? proposal.step(0, 2) : 0));
    }
}
