package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Point;

/**
 * Two stretches of like beads trade places, pair by pair. No site changes, and no bond but those at their near ends.
 *
 * @param ours the first bead of one stretch, which goes on upward
 * @param theirs the first of the other, which goes on in {@code sense}
 * @param image what takes the other's coordinates into the periodic image of ours
 */
public record Trade(int ours, int theirs, int sense, int count, Point image) {
    /** Returns the bead whose place a bead takes, which is itself if it is in neither stretch. */
    int partnerOf(int bead) {
        int alongOurs = bead - ours;
        int alongTheirs = sense * (bead - theirs);
        return alongOurs >= 0 && alongOurs < count
                ? theirs + sense * alongOurs
                : alongTheirs >= 0 && alongTheirs < count ? ours + alongTheirs : bead;
    }

    /** Takes the position of a bead's {@linkplain #partnerOf partner} into the periodic image of the bead's own chain. */
    Point inImageOf(int bead, Point position) {
        return partnerOf(bead) == bead
                ? position
                : bead >= ours && bead < ours + count ? position.plus(image) : position.minus(image);
    }
}
