package org.dielmc.engine;

import java.util.List;
import org.dielmc.engine.move.MoveTally;

/**
 * Everything needed to go on with a replica, bit for bit.
 *
 * @param positions the unwrapped x, y and z of every body
 * @param field the auxiliary flux on every link; empty under {@code exact}
 * @param random the generator's four words
 * @param exactBatch the moves that {@code exact} decides with one solve on this rung. Restoring ignores it, since the rung knows.
 * @param kinds each body's position in {@code Topology.kinds}. If it is empty, the bodies have the kinds that they start with, and
 *     any beyond those are whole formula units of salt.
 */
public record ReplicaState(
        int index,
        double eta,
        long sweeps,
        int[] positions,
        float[] field,
        long[] random,
        int exactBatch,
        List<MoveTally> tallies,
        int[] kinds) {

    public ReplicaState {
        tallies = List.copyOf(tallies);
    }

    /** Creates a state that gives no kinds. */
    public ReplicaState(
            int index,
            double eta,
            long sweeps,
            int[] positions,
            float[] field,
            long[] random,
            int exactBatch,
            List<MoveTally> tallies) {
        this(index, eta, sweeps, positions, field, random, exactBatch, tallies, new int[0]);
    }
}
