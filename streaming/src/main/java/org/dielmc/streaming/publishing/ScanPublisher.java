package org.dielmc.streaming.publishing;

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.ScanRecord;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.RunTopics;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Writes a scan's topic, by which analyzers find its points. It sends in order, and never holds the scan up. */
public final class ScanPublisher implements AutoCloseable {
    /** A reader makes a folder of this name, so it must not lead anywhere else. */
    private static final Pattern FOLDER = Pattern.compile("(?!\\.+$)[\\w.,=+-]+");

    private final KafkaConnection connection;
    private final String scan;
    private final ExecutorService sender =
            Executors.newSingleThreadExecutor(task -> Threads.daemon("scan-publisher", task));
    private final CompletableFuture<RunPublisher> publisher;
    private final Queue<ScanRecord> unsent = new ConcurrentLinkedQueue<>();

    /** Completes once the broker has every record so far. */
    private CompletableFuture<Void> delivered = CompletableFuture.completedFuture(null);

    /** @param ready completes when the broker takes requests */
    public ScanPublisher(KafkaConnection connection, String scan, CompletableFuture<?> ready) {
        this.connection = connection;
        this.scan = scan;
        publisher = ready.thenApplyAsync(up -> open(), sender);
    }

    private RunPublisher open() {
        try (RunTopics topics = new RunTopics(connection, scan, KafkaConnection.PATIENCE)) {
            topics.prepareScan();
        }
        return RunPublisher.join(connection, scan);
    }

    /** Returns once the scan's topic exists, and throws if the broker will not make it. */
    public void awaitTopic() {
        publisher.join();
    }

    /** Returns whether an envelope, which anyone may have written, holds a record that a reader can act on. */
    public static boolean isWellFormed(Envelope envelope) {
        ScanRecord record = envelope.getScan();
        return envelope.hasScan()
                && (record.getRun().isEmpty()
                        || (Topic.isRunId(record.getRun())
                                && FOLDER.matcher(record.getFolder()).matches()));
    }

    public synchronized void send(ScanRecord record) {
        unsent.add(record);
        delivered = delivered
                .exceptionally(ScanPublisher::warn)
                .thenCombine(publisher, (done, open) -> open)
                .thenComposeAsync(this::sendUnsent, sender);
    }

    private static @Nullable Void warn(Throwable failure) {
        LoggerFactory.getLogger(ScanPublisher.class)
                .warn(
                        "Attached analyzers may not be told of every point, or of the scan's end: {}",
                        StreamException.rootMessage(failure));
        return null;
    }

    private CompletableFuture<Void> sendUnsent(RunPublisher open) {
        CompletableFuture<Void> last = CompletableFuture.completedFuture(null);
        for (ScanRecord record = unsent.poll(); record != null; record = unsent.poll()) {
            last = open.send(Envelopes.of(record));
        }
        return last;
    }

    /** Waits for the broker to take what was sent. The scan's results do not depend on that, so a failure is only a warning. */
    @Override
    public synchronized void close() {
        try {
            connection.waiting().until(publisher).await(delivered);
        } catch (StreamException | StoppedException | CompletionException e) {
            warn(e);
        } finally {
            sender.shutdownNow();
            var unused = publisher.thenAccept(RunPublisher::close);
        }
    }
}
