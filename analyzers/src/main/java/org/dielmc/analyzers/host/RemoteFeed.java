package org.dielmc.analyzers.host;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.reading.RunSource;
import org.dielmc.streaming.reading.TopicReader;
import org.dielmc.streaming.waiting.Waits;

/** Merges the results that analyzers elsewhere publish. The run waits for them only to judge its target errors, and at its end for as long as they gain on it. */
final class RemoteFeed extends Feed {
    private static final Duration END_PATIENCE = Duration.ofSeconds(15);
    private static final Duration END_PATIENCE_WHEN_STOPPING = Duration.ofSeconds(8);

    private static final Duration ASKING_INTERVAL = Duration.ofSeconds(5);

    private final Manifest manifest;
    private final RunSource source;
    private final ResultsBoard board;
    private final Waits waits;
    private final boolean awaitsMending;
    private long gainedNanos;
    private long snapshotsRead;
    private long lastSweep;

    RemoteFeed(Manifest manifest, RunSource source, ResultsBoard board, Waits waits, boolean awaitsMending) {
        super("results");
        this.waits = waits;
        this.awaitsMending = awaitsMending;
        this.manifest = manifest;
        this.source = source;
        this.board = board;
    }

    @Override
    void work(StreamMark start) {
        try (TopicReader reader = source.open(manifest.getRun(), Topic.RESULTS, 0)) {
            long askedNanos = System.nanoTime();
            Map<String, Results> newest = new HashMap<>();
            while (!stopping()) {
                if (System.nanoTime() - askedNanos > ASKING_INTERVAL.toNanos()) {
                    reader.atEnd(); // so that a broker that is away is named, and not only the analyzers behind it
                    askedNanos = System.nanoTime();
                }
                reader.poll().stream()
                        .map(entry -> entry.envelope().getResults())
                        .filter(results -> ResultsFolder.admits(results, manifest))
                        .forEach(results -> newest.put(results.getAnalyzer(), results));
                if (reader.lag() == 0) { // Or a restart would show the old results that it reads on its way.
                    newest.values().forEach(board::post);
                    newest.clear();
                }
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
    boolean hasReported(long offset, long sweeps) {
        return awaitsMending ? awaited(sweeps).isEmpty() : awaitsOnlyTheFailed(sweeps);
    }

    private boolean awaitsOnlyTheFailed(long sweeps) {
        return board.results().stream()
                .filter(each -> !each.getFailure().isEmpty())
                .map(Results::getAnalyzer)
                .toList()
                .containsAll(awaited(sweeps));
    }

    @Override
    List<String> awaited(long sweeps) {
        Set<String> names = new TreeSet<>(board.expected());
        for (Results each : board.results()) {
            if (each.getSweeps() + manifest.getMeasureEvery() > sweeps) {
                names.remove(each.getAnalyzer());
            } else {
                names.add(each.getAnalyzer());
            }
        }
        return List.copyOf(names);
    }

    @Override
    void endAt(Progress last) {
        gainedNanos = System.nanoTime();
        lastSweep = last.getSweeps();
    }

    @Override
    boolean isComplete() {
        long read = board.results().stream().mapToLong(Results::getSnapshots).sum();
        if (read > snapshotsRead && !waits.isStopping()) {
            snapshotsRead = read;
            gainedNanos = System.nanoTime();
        }
        return awaitsOnlyTheFailed(lastSweep)
                || System.nanoTime() - gainedNanos
                        > (waits.isStopping() ? END_PATIENCE_WHEN_STOPPING : END_PATIENCE).toNanos();
    }
}
