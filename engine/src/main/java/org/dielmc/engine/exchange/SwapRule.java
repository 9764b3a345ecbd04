package org.dielmc.engine.exchange;

import org.dielmc.engine.random.Rng;

/** Decides whether two neighbouring rungs trade their replicas. It keeps no state, so any process can ask. */
public final class SwapRule {
    private static final long STREAM = -2;

    private SwapRule() {}

    /**
     * Accepts with min(1, exp{U(i,η) + U(j,η′) − U(i,η′) − U(j,η)}).
     *
     * <p>The energies are {@code Replica.swapEnergyKt} of each replica, on its own rung and on the other's.
     */
    public static boolean accepts(
            long seed,
            long round,
            int lowerRung,
            double lowerAtOwn,
            double lowerAtOther,
            double upperAtOwn,
            double upperAtOther) {
        return new Rng(seed, STREAM, round, lowerRung)
                .passes((lowerAtOther - lowerAtOwn) + (upperAtOther - upperAtOwn));
    }
}
