package org.dielmc.engine.mix;

import org.dielmc.engine.move.MoveQuota;

/**
 * A move that a sweep may hold.
 *
 * @param least the quota that every sweep holds, however the move does in its trial. It may have no turns.
 */
public record Candidate(MoveQuota least, Purpose purpose) {
    Candidate with(MoveQuota other) {
        return new Candidate(other, purpose);
    }
}
