package org.dielmc.analyzers.host;

import java.nio.file.Path;
import java.time.Duration;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.streaming.KafkaConnection;
import org.dielmc.streaming.RunSource;
import org.jspecify.annotations.Nullable;

/** One analyzer in the run's own process, with a thread and a consumer of its own. */
final class LocalFeed extends Feed {
    private static final Duration DRAIN_PATIENCE = KafkaConnection.PATIENCE;

    private final Analyzer analyzer;
    private final Manifest manifest;
    private final RunSource source;
    private final Path folder;
    private final ResultsBoard board;
    private final long windowSweeps;
    private volatile long analyzedSweeps;
    private volatile long expeditedSweeps = -1;
    private volatile @Nullable Progress last;
    private volatile boolean complete;

    LocalFeed(Analyzer analyzer, Manifest manifest, RunSource source, Path folder, ResultsBoard board) {
        this.analyzer = analyzer;
        this.manifest = manifest;
        this.source = source;
        this.folder = folder;
        this.board = board;
        windowSweeps = Retention.windowSnapshots(manifest) * manifest.getMeasureEvery();
    }

    @Override
    void work() {
        try (AnalyzerLoop loop = new AnalyzerLoop(analyzer, manifest, source, folder, false, board::post)) {
            long patientUntil = System.nanoTime() + DRAIN_PATIENCE.toNanos();
            while (!stopping() && !loop.progress().equals(last)) {
                Progress end = last;
                if (loop.step() || end == null) {
                    patientUntil = System.nanoTime() + DRAIN_PATIENCE.toNanos();
                } else if (loop.atEnd()) {
                    break;
                } else if (System.nanoTime() > patientUntil) {
                    loop.settle();
                    throw new AnalysisException("The broker went away before the analyzers had read the run's end.");
                }
                analyzedSweeps = loop.sweeps();
                board.postLag(analyzer.name(), loop.lag());
                if (expeditedSweeps >= 0 && analyzedSweeps >= expeditedSweeps) {
                    loop.report();
                }
            }
            loop.settle();
            board.postLag(analyzer.name(), 0);
            complete = true;
        }
    }

    @Override
    boolean hasRoomAfter(long sweeps) {
        return sweeps - analyzedSweeps < windowSweeps + manifest.getMeasureEvery();
    }

    @Override
    void expedite(long sweeps) {
        expeditedSweeps = sweeps;
    }

    @Override
    void endAt(Progress end) {
        last = end;
    }

    @Override
    boolean isComplete() {
        return complete;
    }
}
