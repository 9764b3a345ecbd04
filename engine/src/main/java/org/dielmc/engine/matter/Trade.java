package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Point;

/**
 * Two stretches of like beads trade places, pair by pair. No site changes, and no bond but those at their near ends.
 *
 * @param ours the first bead of one stretch, which goes on upward
 * @param theirs the first of the other, which goes on in {@code sense}
 * @param image what takes the other's coordinates into the periodic image of ours
 */
public record Trade(int ours, int theirs, int sense, int count, Point image) {}
