package org.dielmc.analyzers.host;

import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Copies;

/** Keeps analyzers' saved states ahead of what the broker deletes. */
final class Retention {
    private static final int MAX_BYTES_PER_COORDINATE = 3;
    private static final int RECORD_OVERHEAD_BYTES = 128;

    private Retention() {}

    /**
     * Returns the number of each replica's snapshots that fill a quarter of the retention. A run stays within that many of
     * its own analyzers, and each analyzer saves at least that often.
     */
    static long windowSnapshots(Manifest manifest) {
        if (manifest.getRetentionBytes() == 0) {
            return Integer.MAX_VALUE;
        }
        double bytes = RECORD_OVERHEAD_BYTES
                + 3.0 * MAX_BYTES_PER_COORDINATE * manifest.getBodies().getSpeciesCount();
        if (manifest.getFieldEvery() > 0) {
            double fieldBytes = 3.0 * Float.BYTES * Lattice.box(manifest).sites();
            bytes += fieldBytes * manifest.getMeasureEvery() / manifest.getFieldEvery();
        }
        double window = manifest.getRetentionBytes() / 4.0 / (bytes * Copies.replicas(manifest));
        return (long) Math.max(1, Math.min(Integer.MAX_VALUE, window));
    }
}
