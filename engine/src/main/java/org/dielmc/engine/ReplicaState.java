package org.dielmc.engine;

import java.util.List;
import org.dielmc.engine.move.MoveTally;

/**
 * Everything needed to go on with a replica, bit for bit.
 *
 * @param positions the unwrapped x, y and z of every body
 * @param field the auxiliary flux on every link; empty under {@code exact}
 * @param random the generator's four words
 * @param exactBatch the moves that {@code exact} decides with one solve on this rung. Restoring ignores it, since
 *     the rung knows.
 */
public record ReplicaState(
        int index,
        double eta,
        long sweeps,
        int[] positions,
        float[] field,
        long[] random,
        int exactBatch,
        List<MoveTally> tallies) {

    public ReplicaState {
        tallies = List.copyOf(tallies);
    }
}
