package org.dielmc.orchestrator.sink;

import akka.Done;
import akka.NotUsed;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.japi.Pair;
import akka.stream.ActorAttributes;
import akka.stream.Materializer;
import akka.stream.OverflowStrategy;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.SourceQueueWithComplete;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.dielmc.orchestrator.checkpoint.Checkpoint;
import org.dielmc.orchestrator.checkpoint.CheckpointStore;
import org.dielmc.orchestrator.plan.RunObserver;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.Progress;
import org.dielmc.proto.ReplicaReport;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.kafka.Retention;
import org.dielmc.streaming.publishing.RunPublisher;

/**
 * Where a run's output leaves: snapshots and progress to Kafka, and checkpoints to disk. One thread at a time calls it.
 *
 * <p>Records pass through a stream with a bounded buffer, which lets sweeping begin before the broker is up. When the
 * buffer is full, offers stop completing, and that holds the run back. A checkpoint is written only once the broker has
 * every snapshot before it, so a resumed run can repeat snapshots but never skip one.
 */
public final class SnapshotSink {
    private static final long BUFFER_BYTES = 64 << 20;
    private static final long RECORD_HEAP_BYTES = 300;
    private static final long COORDINATE_HEAP_BYTES = 6;

    /** A request to the broker wakes every analyzer, and costs far more than the records in it. */
    private static final long BATCH_BYTES = 4 << 20;

    private static final String BLOCKING = "akka.actor.default-blocking-io-dispatcher";

    /** Copy 0 must come first: a reader that knows nothing of copies takes the others for repeats of it, and skips them. */
    private static final Comparator<Snapshot> STREAM_ORDER = Comparator.comparingLong(Snapshot::getSweeps)
            .thenComparingInt(Snapshot::getRung)
            .thenComparingInt(Snapshot::getCopy);

    private final Acknowledgements acknowledgements = new Acknowledgements();
    private final CheckpointStore checkpoints;
    private final RunObserver observer;
    private final Executor blocking;
    private final SourceQueueWithComplete<Batch> queue;
    private final CompletionStage<?> stream;
    private final CompletableFuture<RunPublisher> publisher;
    private final long batchBytes;
    private final List<Envelope> gathered = new ArrayList<>();
    private long gatheredBytes;
    private CompletionStage<?> accepted = CompletableFuture.completedFuture(null);
    private long publishedSweeps;
    private volatile boolean saving;

    private record Batch(List<Envelope> records, long heapBytes) {}

    /** The stream ends with the materializer. */
    public SnapshotSink(
            ActorSystem<?> system,
            Materializer materializer,
            CompletionStage<RunPublisher> publisher,
            Retention retention,
            CheckpointStore checkpoints,
            RunObserver observer) {
        this.checkpoints = checkpoints;
        this.observer = observer;
        batchBytes = Math.min(BATCH_BYTES, retention.bytes() / 16);
        this.publisher = publisher.toCompletableFuture();
        blocking = system.dispatchers().lookup(DispatcherSelector.fromConfig(BLOCKING));
        CompletionStage<Flow<Envelope, Long, NotUsed>> kafka =
                publisher.thenApply(open -> open.flow(system.classicSystem()));
        RetentionGate gate = new RetentionGate(
                retention,
                acknowledgements,
                publisher.thenApply(open -> open.start().end()),
                offset -> CompletableFuture.runAsync(() -> observer.awaitRead(offset), blocking));
        // A stop must empty the buffer, which takes the analyzers several round trips for each retention's worth.
        long bufferBytes = Math.min(BUFFER_BYTES, retention.bytes());
        // A send blocks while the producer's own buffer is full.
        Pair<SourceQueueWithComplete<Batch>, CompletionStage<Done>> ends = Source.<Batch>queue(
                        1, OverflowStrategy.backpressure())
                .batchWeighted(bufferBytes, Batch::heapBytes, SnapshotSink::listOf, SnapshotSink::append)
                .mapConcat(batches -> batches)
                .mapConcat(Batch::records)
                .mapAsync(1, gate::admit)
                .via(Flow.completionStageFlow(kafka))
                .toMat(Sink.foreach(acknowledgements::received), Keep.both())
                .withAttributes(ActorAttributes.dispatcher(BLOCKING))
                .run(materializer);
        queue = ends.first();
        stream = ends.second();
    }

    private static List<Batch> listOf(Batch first) {
        return append(new ArrayList<>(), first);
    }

    private static List<Batch> append(List<Batch> batches, Batch next) {
        batches.add(next);
        return batches;
    }

    /** Completes only if publishing fails, and then exceptionally. */
    public CompletionStage<?> failure() {
        return stream;
    }

    /** Returns the sweep up to which snapshots have been offered. */
    public long publishedSweeps() {
        return publishedSweeps;
    }

    /**
     * Offers the snapshots up to a sweep, less any that were offered before. Completes once there is room for them. They
     * leave with the next progress record or checkpoint, or sooner if they are bulky.
     */
    public CompletionStage<?> offer(List<ReplicaReport> reports, long untilSweeps) {
        long after = publishedSweeps;
        publishedSweeps = Math.max(after, untilSweeps);
        reports.stream()
                .flatMap(report -> report.getSnapshotsList().stream())
                .filter(snapshot -> snapshot.getSweeps() > after)
                .sorted(STREAM_ORDER)
                .forEachOrdered(snapshot -> gather(Envelopes.of(snapshot)));
        return gatheredBytes < batchBytes ? accepted : send();
    }

    /** Offers a progress record. Completes once the broker has it. */
    public CompletionStage<?> offer(Progress progress) {
        gather(Envelopes.of(progress));
        return afterDelivery(offset -> progress);
    }

    private void gather(Envelope record) {
        Snapshot snapshot = record.getSnapshot();
        gathered.add(record);
        gatheredBytes += RECORD_HEAP_BYTES
                + COORDINATE_HEAP_BYTES * snapshot.getPositionsCount()
                + snapshot.getField().size();
    }

    private CompletionStage<?> send() {
        if (!gathered.isEmpty()) {
            Batch batch = new Batch(List.copyOf(gathered), gatheredBytes);
            gathered.clear();
            gatheredBytes = 0;
            acknowledgements.offered(batch.records().size());
            accepted = accepted.thenCompose(earlier -> queue.offer(batch));
        }
        return accepted;
    }

    /** Writes a checkpoint once the broker has all that was offered before it. */
    public CompletionStage<?> save(Checkpoint checkpoint) {
        return afterDelivery(offset -> {
            saving = true;
            try {
                checkpoints.save(checkpoint);
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot write a checkpoint: " + e.getMessage() + ".", e);
            } finally {
                saving = false;
            }
            observer.checkpointed(checkpoint.sweeps());
            return checkpoint.sweeps();
        });
    }

    /** Asks whether the target errors are met, once the broker has all that was offered. After a stop the answer may be no. */
    public CompletionStage<Boolean> targetMet(long sweeps) {
        return afterDelivery(offset -> observer.targetMet(sweeps, offset));
    }

    /** Returns whether the broker has yet to take the manifest, or records that were sent to it. */
    public boolean awaitsBroker() {
        return !publisher.isDone() || acknowledgements.areDue();
    }

    /** Returns a count that rises with each record or chunk that the broker takes. */
    public long headway() {
        return publisher.isDone() && !publisher.isCompletedExceptionally()
                ? publisher.join().headway()
                : 0;
    }

    /** Returns whether a checkpoint is on its way to the disk. */
    public boolean isSaving() {
        return saving;
    }

    private <T> CompletionStage<T> afterDelivery(Function<Long, T> work) {
        send();
        return acknowledgements.allOffered().thenApplyAsync(work, blocking);
    }
}
