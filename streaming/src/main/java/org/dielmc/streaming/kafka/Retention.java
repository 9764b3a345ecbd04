package org.dielmc.streaming.kafka;

import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Copies;
import org.dielmc.streaming.Salts;

/**
 * How much of a run's stream the broker keeps, and how the run and its analyzers stay within that.
 *
 * <p>Kafka never keeps less than a topic's retention. A run has at most two <em>stretches</em> of records unread by its own
 * analyzers, each an eighth of the retention or one record. An analyzer saves its state once it has read a quarter. So with
 * room for three of the largest records, whatever is unread or unsaved is still there. There is always room for four rounds of
 * snapshots, one from each replica, so that no analyzer need save more than once a round.
 */
public record Retention(long bytes) {
    private static final int ROUNDS = 4;
    private static final int MOST_BYTES_PER_BODY = 15;
    private static final int MOST_OTHER_BYTES = 1024;

    /** What Kafka stores beside a record that has a batch to itself. */
    private static final int RECORD_OVERHEAD_BYTES = 80;

    /** Returns what a manifest asks for, or more if its snapshots need that. */
    public static Retention of(Manifest manifest) {
        return manifest.getRetentionBytes() == 0
                ? new Retention(Long.MAX_VALUE)
                : of(
                        manifest.getRetentionBytes(),
                        fieldBytes(manifest),
                        Salts.mostBodies(manifest),
                        manifest.getEtaCount(),
                        Copies.of(manifest));
    }

    /** As above, from sizes. A run that sends no field has 0 bytes of it. */
    public static Retention of(long asked, long fieldBytes, long bodies, int rungs, int copies) {
        long largest = fieldBytes + MOST_BYTES_PER_BODY * bodies + (long) Double.BYTES * rungs + MOST_OTHER_BYTES;
        return new Retention(Math.max(asked, ROUNDS * largest * rungs * copies));
    }

    /** Returns the size of a snapshot's field, or 0 if the run sends none. */
    static long fieldBytes(Manifest manifest) {
        return manifest.getFieldEvery() == 0
                ? 0
                : manifest.getBoxList().stream()
                        .mapToLong(Integer::longValue)
                        .reduce(3L * Float.BYTES, (a, b) -> a * b);
    }

    public static long storedBytes(int valueBytes) {
        return (long) valueBytes + RECORD_OVERHEAD_BYTES;
    }

    public long stretchBytes() {
        return bytes / 8;
    }

    public long bytesBetweenSaves() {
        return bytes / 4;
    }
}
