package org.dielmc.engine.sampler;

import java.util.List;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.system.Charges;
import org.dielmc.engine.system.SystemSpec;

/**
 * The moves that {@code corrected} makes between sweeps with the field integrated out. They cost solves, so they are made
 * only where something stands in the way of local moves.
 *
 * @param mix empty if there are to be none
 * @param batch the turns that one solve decides
 * @param everySweeps the mean number of sweeps from one round to the next
 */
public record JumpPlan(List<MoveQuota> mix, int batch, int everySweeps) {
    public static final JumpPlan NONE = new JumpPlan(List.of(), 1, 1);
    public static final int BATCHES_PER_ROUND = 4;

    /** Returns false if no rung of this system can have jumps, without the cost of laying it out. */
    public static boolean isPossible(SystemSpec system) {
        return !system.ions().isEmpty()
                || (!system.particles().isEmpty() && !system.fixed().isEmpty())
                || !Charges.ofMatter(system).isEmpty();
    }
}
