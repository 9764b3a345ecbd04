package org.dielmc.engine.move;

import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.matter.BondMidpoints;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The way of a kink along a linear chain, from the tail of a {@linkplain Slides slide} to its head, and the bonds that change with it.
 * An end stands in for its own missing neighbour, with a bond of no length.
 *
 * @param behind the bead that stays behind the tail
 * @param beyond the bead that stays beyond the head
 * @param shortcut the bond that closes the gap which the tail leaves, from the bead behind it
 * @param opened the bond from the head to the bead beyond it, which opens to take the kink
 */
record KinkPath(int tail, int head, int behind, int beyond, Point shortcut, Point opened) {
    /** Returns null unless the tail is a kink or an end, and both beads are free to move. */
    static @Nullable KinkPath between(int tail, int head, Configuration matter) {
        Topology topology = matter.topology();
        int chain = topology.chainOf(head);
        int first = topology.chainStart(chain);
        int last = topology.chainStart(chain + 1) - 1;
        int sense = tail < head ? 1 : -1;
        int behind = tail == first || tail == last ? tail + sense : tail - sense;
        int beyond = head == first || head == last ? head : head + sense;
        Point shortcut = matter.separation(behind, tail + sense);
        return !Steps.withinBondReach(shortcut) || (Math.min(tail, head) == first && topology.grafted(chain))
                ? null
                : new KinkPath(tail, head, behind, beyond, shortcut, matter.separation(head, beyond));
    }

    /** Returns the {@link Surroundings} of the head that can bond to the bead beyond it too. */
    int places() {
        return Surroundings.alsoAround(opened);
    }

    /** As {@link #places}, for the way back, around the bead behind the tail. */
    int placesBack() {
        return Surroundings.alsoAround(shortcut);
    }

    /** Returns whether the new bonds are allowed if the head takes a step. */
    boolean allows(Point step, Configuration matter) {
        return fits(matter.cell(head), step, matter)
                && (!opens() || fits(matter.grid().step(matter.cell(head), step), opened.minus(step), matter))
                && (!closes() || matter.midpoints().allow(matter.cell(behind), shortcut));
    }

    /** Returns whether one of the new kink's bonds crosses neither an old bond nor the shortcut. */
    private boolean fits(int cell, Point bond, Configuration matter) {
        BondMidpoints midpoints = matter.midpoints();
        return midpoints.allow(cell, bond) && !(closes() && midpoints.cross(matter.cell(behind), shortcut, cell, bond));
    }

    /** Adds the bonds that the slide itself does not change. */
    void addBonds(Proposal proposal) {
        if (closes()) {
            proposal.changeBond(Math.min(behind, tail));
        }
        if (opens()) {
            proposal.changeBond(Math.min(head, beyond));
        }
    }

    private boolean closes() {
        return (behind < tail) == (tail < head);
    }

    private boolean opens() {
        return beyond != head;
    }
}
