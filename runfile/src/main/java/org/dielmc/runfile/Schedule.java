package org.dielmc.runfile;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * How long a run goes on, and how often it measures, swaps and saves.
 *
 * @param measureEvery sweeps between snapshots
 * @param exchangeEvery sweeps between swap attempts
 * @param fieldEvery sweeps between snapshots that carry the field: a multiple of {@code measureEvery}, or 0 for none
 * @param targetErrors by observable: the run stops once all are converged with errors no larger than these
 * @param retentionMb how much of the newest snapshots the broker keeps, in units of 2^20 bytes
 */
public record Schedule(
        long sweeps,
        int measureEvery,
        int exchangeEvery,
        int fieldEvery,
        double checkpointSeconds,
        Map<String, Double> targetErrors,
        OptionalDouble maxSeconds,
        long retentionMb) {

    /** The most sweeps that a run can be given. */
    public static final long MAX_SWEEPS = Limits.SWEEPS;
}
