package org.dielmc.streaming;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.dielmc.proto.Manifest;

/** Creates a run's topics, with the retention that its manifest states. */
final class RunTopics {
    private static final Duration RETRY = Duration.ofMillis(250);
    private static final long MIB = 1 << 20;
    private static final long MIN_RESULTS_RETENTION_BYTES = 16 * MIB;

    private RunTopics() {}

    static void createMissing(KafkaConnection connection, Manifest manifest) {
        String run = manifest.getRun();
        long retention = manifest.getRetentionBytes() == 0 ? -1 : manifest.getRetentionBytes();
        List<NewTopic> wanted = List.of(
                topic(Topic.SNAPSHOTS.of(run), retention),
                topic(Topic.RESULTS.of(run), Math.max(MIN_RESULTS_RETENTION_BYTES, retention / 8)),
                topic(Topic.MANIFEST.of(run), -1));
        try (KafkaConnection.Visit visit = connection.visit(KafkaConnection.PATIENCE)) {
            long began = System.nanoTime();
            while (true) {
                Set<String> existing = visit.ask(admin -> admin.listTopics().names());
                Optional<Throwable> refusal = visit.ask(admin -> create(admin, wanted, existing));
                if (refusal.isEmpty()) {
                    return;
                } else if (!comesOfSlowness(refusal.get())
                        || System.nanoTime() - began > KafkaConnection.PATIENCE.toNanos()) {
                    throw connection.failure(refusal.get());
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }

    private static Future<Optional<Throwable>> create(Admin admin, List<NewTopic> wanted, Set<String> existing) {
        CompletableFuture<Optional<Throwable>> refusal = new CompletableFuture<>();
        var unused = admin.createTopics(wanted.stream()
                        .filter(topic -> !existing.contains(topic.name()))
                        .toList())
                .all()
                .whenComplete((done, failure) -> refusal.complete(Optional.ofNullable(failure)
                        .map(cause -> cause instanceof CompletionException ? cause.getCause() : cause)));
        return refusal;
    }

    /** A request that timed out may have taken effect, and a broker that is late with a heartbeat is fenced till the next. */
    private static boolean comesOfSlowness(Throwable refusal) {
        return refusal instanceof TopicExistsException
                || (refusal instanceof InvalidReplicationFactorException
                        && String.valueOf(refusal.getMessage()).contains("fenced"));
    }

    /** Kafka deletes whole segments, so a topic overshoots its retention by one: an eighth, within limits. */
    private static NewTopic topic(String name, long retentionBytes) {
        long segmentBytes = retentionBytes < 0 ? 256 * MIB : Math.max(MIB, Math.min(256 * MIB, retentionBytes / 8));
        return new NewTopic(name, Optional.of(1), Optional.empty())
                .configs(Map.of(
                        "retention.ms",
                        "-1",
                        "retention.bytes",
                        Long.toString(retentionBytes),
                        "segment.bytes",
                        Long.toString(segmentBytes),
                        "file.delete.delay.ms",
                        "1000",
                        // A checkpoint is synced to disk, so the snapshots before it must be too.
                        "flush.messages",
                        "1"));
    }
}
