package org.dielmc.streaming.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.dielmc.proto.Manifest;

/** The options that a run's topics are made with, from those that suit it best to the fewest that will do. */
enum TopicPlan {
    TUNED(1),
    /** Hosted brokers commonly refuse small segments. */
    LARGE_SEGMENTS(64),
    RETENTION_ALONE(0);

    private static final long MIB = 1 << 20;
    private static final long LARGEST_SEGMENT_BYTES = 256 * MIB;
    private static final long LEAST_RESULTS_BYTES = 16 * MIB;

    /** A mean field comes with its errors, and the topic must hold one while the next arrives. */
    private static final int FIELDS_IN_RESULTS = 2 * 3;

    private final long leastSegmentMib;

    TopicPlan(long leastSegmentMib) {
        this.leastSegmentMib = leastSegmentMib;
    }

    /** Returns the value of a topic's {@code retention.bytes}, where −1 is no limit. */
    static long retentionBytes(Topic topic, Manifest manifest) {
        long snapshots =
                manifest.getRetentionBytes() == 0 ? -1 : Retention.of(manifest).bytes();
        long fields = FIELDS_IN_RESULTS * Retention.fieldBytes(manifest) * manifest.getEtaCount();
        return switch (topic) {
            case MANIFEST, SCAN -> -1;
            case SNAPSHOTS -> snapshots;
            case RESULTS -> Math.max(Math.max(LEAST_RESULTS_BYTES, fields), snapshots / 8);
        };
    }

    NewTopic of(Topic topic, Manifest manifest, ClientSettings user) {
        long retention = retentionBytes(topic, manifest);
        Map<String, String> options = new HashMap<>();
        options.put(RunTopics.RETENTION_MS, "-1");
        options.put(RunTopics.RETENTION_BYTES, Long.toString(retention));
        if (this != RETENTION_ALONE) {
            // Kafka deletes whole segments, so a topic overshoots its retention by one.
            long segment = Math.min(LARGEST_SEGMENT_BYTES, retention < 0 ? Long.MAX_VALUE : retention / 8);
            options.put("segment.bytes", Long.toString(Math.max(leastSegmentMib * MIB, segment)));
            options.put("file.delete.delay.ms", "1000");
            // A checkpoint is synced to disk, so the snapshots before it must be too.
            options.put("flush.messages", "1");
        }
        options.putAll(user.ofTopics());
        options.values().removeIf(String::isEmpty);
        return new NewTopic(topic.of(manifest.getRun()), Optional.of(1), user.replication()).configs(options);
    }
}
