package org.dielmc.streaming.kafka;

import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Copies;

/** How long records may wait to travel together. A request to the broker costs far more CPU than a record does. */
public enum Batching {
    PROMPT(50, 200),
    THRIFTY(200, 600);

    private static final long AMPLE_RETENTION_BYTES = 64L << 20;

    /** Some seconds of sweeping, against which the wait for the last batch would show. */
    private static final double SITE_SWEEPS_OF_A_SHORT_RUN = 1e8;

    public final int lingerMillis;
    public final int fetchMillis;

    Batching(int lingerMillis, int fetchMillis) {
        this.lingerMillis = lingerMillis;
        this.fetchMillis = fetchMillis;
    }

    /** Returns what suits a run. One with target errors or a short retention often waits for its analyzers, and a short one ends sooner. */
    public static Batching of(Manifest manifest) {
        double siteSweeps = manifest.getBoxList().stream()
                .mapToDouble(edge -> edge)
                .reduce((double) manifest.getTotalSweeps(), (product, edge) -> product * edge);
        return siteSweeps * Copies.replicas(manifest) > SITE_SWEEPS_OF_A_SHORT_RUN
                        && manifest.getTargetErrorCount() == 0
                        && manifest.getRetentionBytes() >= AMPLE_RETENTION_BYTES
                ? THRIFTY
                : PROMPT;
    }
}
