package org.dielmc.analyzers.host;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.reading.RunSource;
import org.dielmc.streaming.waiting.StoppedException;
import org.jspecify.annotations.Nullable;

/** One analyzer in the run's own process, with a thread and a consumer of its own. */
final class LocalFeed extends Feed {
    /** After so long without a record the broker is asked for one, which tells an idle run from a broker that is away. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    private final Analyzer analyzer;
    private final Manifest manifest;
    private final RunSource source;
    private final Path folder;
    private final ResultsBoard board;
    private final Consumer<AnalysisException> onFailure;
    private long askedNanos = System.nanoTime();
    private volatile long readOffset;
    private volatile long expeditedOffset;
    private volatile long reportedOffset;
    private volatile @Nullable Progress last;
    private volatile boolean complete;

    /** @param onFailure is given the analyzer's failure. Unless it throws, the feed then counts as having read everything. */
    LocalFeed(
            Analyzer analyzer,
            Manifest manifest,
            RunSource source,
            Path folder,
            ResultsBoard board,
            Consumer<AnalysisException> onFailure) {
        super(analyzer.name());
        this.analyzer = analyzer;
        this.manifest = manifest;
        this.source = source;
        this.folder = folder;
        this.board = board;
        this.onFailure = onFailure;
    }

    @Override
    void work(StreamMark start) {
        try {
            follow(start);
        } catch (AnalysisException e) {
            onFailure.accept(e);
            readOffset = Long.MAX_VALUE;
            reportedOffset = Long.MAX_VALUE;
        }
        board.postLag(analyzer.name(), 0);
        complete = true;
    }

    private void follow(StreamMark start) {
        try (AnalyzerLoop loop =
                new AnalyzerLoop(analyzer, manifest, source, () -> start, folder, false, board::post)) {
            try {
                boolean ended = false;
                while (!stopping() && !ended) {
                    ended = advance(loop);
                }
            } catch (StoppedException e) {
                loop.settle();
                throw e;
            }
            loop.settle();
        }
    }

    /** Takes one step, and returns whether the run's end has been read. */
    private boolean advance(AnalyzerLoop loop) {
        Progress end = last;
        boolean atEnd = !loop.step() && (end != null || isTimeToAsk(loop)) && loop.atEnd();
        readOffset = loop.position();
        board.postLag(analyzer.name(), loop.lag());
        if (reportedOffset < expeditedOffset && readOffset >= expeditedOffset) {
            loop.report();
            reportedOffset = readOffset;
        }
        return end != null && (atEnd || loop.progress().equals(end));
    }

    private boolean isTimeToAsk(AnalyzerLoop loop) {
        boolean due = loop.silentFor(QUIET) && System.nanoTime() - askedNanos > QUIET.toNanos();
        if (due) {
            askedNanos = System.nanoTime();
        }
        return due;
    }

    @Override
    long readOffset() {
        return readOffset;
    }

    @Override
    void expedite(long offset) {
        expeditedOffset = offset;
    }

    @Override
    boolean hasReported(long offset, long sweeps) {
        return reportedOffset >= offset;
    }

    @Override
    List<String> awaited(long sweeps) {
        return List.of(analyzer.name());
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
