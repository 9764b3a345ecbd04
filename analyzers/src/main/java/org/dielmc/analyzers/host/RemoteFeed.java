package org.dielmc.analyzers.host;

import java.time.Duration;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.streaming.RunSource;
import org.dielmc.streaming.StreamMark;
import org.dielmc.streaming.Topic;
import org.dielmc.streaming.TopicReader;
import org.dielmc.streaming.waiting.Waits;

/** Merges the results that analyzers elsewhere publish. The run does not wait for them, except briefly at its end. */
final class RemoteFeed extends Feed {
    private static final Duration END_PATIENCE = Duration.ofSeconds(15);
    private static final Duration END_PATIENCE_WHEN_STOPPING = Duration.ofSeconds(8);

    private static final Duration ASKING_INTERVAL = Duration.ofSeconds(5);

    private final Manifest manifest;
    private final RunSource source;
    private final ResultsBoard board;
    private final Waits waits;
    private long endedNanos;
    private long lastSnapshot;

    RemoteFeed(Manifest manifest, RunSource source, ResultsBoard board, Waits waits) {
        super("results");
        this.waits = waits;
        this.manifest = manifest;
        this.source = source;
        this.board = board;
    }

    @Override
    void work(StreamMark start) {
        try (TopicReader reader = source.open(manifest.getRun(), Topic.RESULTS, 0)) {
            long askedNanos = System.nanoTime();
            while (!stopping()) {
                if (System.nanoTime() - askedNanos > ASKING_INTERVAL.toNanos()) {
                    reader.atEnd(); // so that a broker that is away is named, and not only the analyzers behind it
                    askedNanos = System.nanoTime();
                }
                reader.poll().stream()
                        .map(entry -> entry.envelope().getResults())
                        .filter(results -> ResultsFolder.fit(results, manifest))
                        .forEach(board::post);
            }
        }
    }

    @Override
    long readOffset() {
        return Long.MAX_VALUE;
    }

    @Override
    void expedite(long offset) {} // An attached analyzer reports by itself when a run with targets falls silent.

    @Override
    boolean hasReported(long offset) {
        return false; // Another analyzer may yet attach.
    }

    @Override
    void endAt(Progress last) {
        endedNanos = System.nanoTime();
        lastSnapshot = last.getSweeps() - last.getSweeps() % manifest.getMeasureEvery();
    }

    @Override
    boolean isComplete() {
        var heard = board.judged();
        return (!heard.isEmpty() && heard.stream().allMatch(results -> results.getSweeps() >= lastSnapshot))
                || System.nanoTime() - endedNanos
                        > (waits.isStopping() ? END_PATIENCE_WHEN_STOPPING : END_PATIENCE).toNanos();
    }
}
