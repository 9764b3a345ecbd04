package org.dielmc.analyzers.host;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.mobility.Mobility;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.kafka.Retention;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.reading.RunSource;
import org.dielmc.streaming.reading.TopicReader;

/** Feeds one analyzer from a run's stream, and now and then reports its results and saves its state. For one thread. */
final class AnalyzerLoop implements AutoCloseable {
    /** After a silence this long, the topic may have been deleted and made anew with no sign of that in its records. */
    private static final Duration ROOM_FOR_REPLACEMENT = Duration.ofSeconds(5);

    /** A step goes on no longer than this and one more snapshot, so that a slow analyzer still saves, reports and stops. */
    private static final Duration STEP = Duration.ofMillis(250);

    private final Analyzer analyzer;
    private final Manifest manifest;
    private final Consumer<Results> reports;
    private final Bookmark bookmark;
    private final FrameDecoder decoder;
    private final Mobility mobility;
    private final StateFile state;
    private final boolean isOwn;
    private final RunSource source;
    private final Supplier<StreamMark> marks;
    private final long bytesBetweenSaves;
    private final Pace reporting = new Pace(Duration.ZERO, Duration.ofSeconds(1));
    private final Pace saving = new Pace(Duration.ofSeconds(5), Duration.ofSeconds(10));
    private final Deque<TopicReader.Entry> backlog = new ArrayDeque<>();
    private TopicReader reader;
    private long backlogStart;
    private boolean polledAfterSilence;
    private boolean topicConfirmed;
    private Results last;
    private long savedBytes;
    private boolean unsaved;
    private boolean unreported = true;
    private long heardNanos = System.nanoTime();

    /**
     * Starts the analyzer, from the state that {@code folder} holds if there is one.
     *
     * @param marks gives the source's present mark for the run
     * @param fromNow without a saved state, leaves out what a broker already holds
     */
    AnalyzerLoop(
            Analyzer analyzer,
            Manifest manifest,
            RunSource source,
            Supplier<StreamMark> marks,
            Path folder,
            boolean fromNow,
            Consumer<Results> reports) {
        this.analyzer = analyzer;
        this.manifest = manifest;
        this.reports = reports;
        this.source = source;
        this.marks = marks;
        int copies = Analyzer.copiesFor(analyzer, manifest);
        bookmark = new Bookmark(manifest, copies);
        decoder = new FrameDecoder(manifest);
        mobility = new Mobility(manifest);
        bytesBetweenSaves = Retention.of(manifest).bytesBetweenSaves();
        isOwn = CodeDigest.isOwn(analyzer);
        last = withRungs(Collections.nCopies(manifest.getEtaCount(), RungResults.getDefaultInstance()))
                .build();
        try {
            guarded(() -> analyzer.start(manifest));
            state = new StateFile(folder, analyzer, manifest, copies);
            reader = open(fromNow);
        } catch (RuntimeException e) {
            OwnAnalyzer.release(analyzer);
            throw e;
        }
    }

    private TopicReader open(boolean fromNow) {
        boolean restored = state.restore(bookmark, mobility, analyzer);
        if (restored && isOwn) {
            guarded(() -> last = withRungs(analyzer.results()).build());
        }
        StreamMark mark = marks.get();
        bookmark.moveTo(mark);
        if (!restored && fromNow && source instanceof BrokerSource broker) {
            bookmark.skipTo(
                    mark.end(), RunReader.progress(broker, manifest.getRun()).orElse(Progress.getDefaultInstance()));
            state.save(bookmark, mobility, analyzer);
        }
        return source.open(manifest.getRun(), Topic.SNAPSHOTS, bookmark.nextOffset());
    }

    /** Takes what arrives within a fraction of a second, and returns whether anything did. */
    boolean step() {
        if (backlog.isEmpty()) {
            poll();
        }
        boolean arrived = !backlog.isEmpty();
        long end = System.nanoTime() + STEP.toNanos();
        while (!backlog.isEmpty() && System.nanoTime() - end < 0) {
            take(backlog.remove());
        }
        if (saving.isDue() || (backlog.isEmpty() && reader.bytes() - savedBytes >= bytesBetweenSaves)) {
            save();
        }
        if (reporting.isDue()) {
            report();
        }
        return arrived;
    }

    private void poll() {
        long malformed = reader.malformedSinceEntry();
        backlogStart = reader.position();
        backlog.addAll(reader.poll());
        unreported |= reader.malformedSinceEntry() != malformed;
        polledAfterSilence = silentFor(ROOM_FOR_REPLACEMENT);
        topicConfirmed = false;
        if (!backlog.isEmpty()) {
            heardNanos = System.nanoTime();
        }
    }

    private void take(TopicReader.Entry entry) {
        if (!topicConfirmed && (polledAfterSilence || bookmark.isOutOfStep(entry))) {
            if (!isSameTopic()) {
                reopen();
                return;
            }
            topicConfirmed = true;
        }
        if (bookmark.admit(entry)) {
            Frame frame = decoder.decode(entry.envelope().getSnapshot());
            mobility.accept(frame);
            guarded(() -> analyzer.accept(frame));
        }
        unsaved = true;
        unreported = true;
    }

    /** If it is not, the bookmark goes to the start of the new one. */
    private boolean isSameTopic() {
        String id = marks.get().id();
        if (bookmark.isIn(id)) {
            return true;
        }
        requireSameRun();
        bookmark.moveTo(new StreamMark(id, 0));
        return false;
    }

    private void requireSameRun() {
        if (RunReader.manifest(source, manifest.getRun())
                .filter(now -> now.getRunFile().equals(manifest.getRunFile()))
                .isEmpty()) {
            throw new AnalysisException(
                    "Run " + manifest.getRun() + " has been replaced on the broker by another with the same ID."
                            + " The same command will analyze that one afresh.");
        }
    }

    private void reopen() {
        backlog.clear();
        reader.close();
        reader = source.open(manifest.getRun(), Topic.SNAPSHOTS, bookmark.nextOffset());
        savedBytes = 0;
    }

    /** Reports the results now, if they may have changed. */
    void report() {
        if (unreported) {
            reporting.run(() -> {
                guarded(() -> last = results());
                reports.accept(last);
            });
            unreported = false;
        }
    }

    /** Saves and reports everything taken so far. */
    void settle() {
        save();
        report();
    }

    private void save() {
        if (unsaved) {
            saving.run(() -> guarded(() -> state.save(bookmark, mobility, analyzer)));
            unsaved = false;
        }
        if (backlog.isEmpty()) {
            savedBytes = reader.bytes();
        } else {
            backlogStart = Math.max(backlogStart, bookmark.nextOffset());
        }
    }

    private Results results() {
        Results.Builder results = withRungs(analyzer.results());
        return results.setMalformed(results.getMalformed() + reader.malformedSinceEntry())
                .build();
    }

    private Results.Builder withRungs(List<RungResults> measured) {
        Results.Builder results = bookmark.counts().setAnalyzer(analyzer.name()).setOwn(isOwn);
        List<RungResults> rungs = mobility.qualify(measured);
        for (int rung = 0; rung < manifest.getEtaCount(); rung++) {
            results.addRungs(rungs.get(rung).toBuilder().setEta(manifest.getEta(rung)));
        }
        return results;
    }

    /** An analyzer may be a user's, so its failure gets a sentence that says where it arose. */
    private void guarded(Runnable call) {
        try {
            call.run();
        } catch (AnalysisException e) {
            throw reported(e);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw reported(new AnalysisException(
                    "The analyzer " + analyzer.name() + " failed after sweep " + sweeps() + ": " + e, e));
        }
    }

    /** What a user's analyzer had found stays to be seen, but not as converged: it may have failed on just what was rare. */
    private AnalysisException reported(AnalysisException failure) {
        if (isOwn) {
            Results.Builder results = last.toBuilder().setFailure(String.valueOf(failure.getMessage()));
            results.getRungsBuilderList()
                    .forEach(rung -> rung.getObservablesBuilderList()
                            .forEach(each -> each.setEstimate(
                                    Pool.noBetterThan(Convergence.CONVERGENCE_TOO_FEW_SAMPLES, each.getEstimate()))));
            reports.accept(results.build());
        }
        return failure;
    }

    /** Returns the time up to which every rung has been analyzed. */
    long sweeps() {
        return bookmark.sweeps();
    }

    /** Returns the newest progress record read. */
    Progress progress() {
        return bookmark.progress();
    }

    boolean atEnd() {
        return backlog.isEmpty() && reader.atEnd();
    }

    /** Returns an offset up to which the stream has been analyzed. Within one poll it moves only with a save, so that the broker keeps what a restart needs. */
    long position() {
        return backlog.isEmpty() ? reader.position() : backlogStart;
    }

    /** Returns how long the broker has left {@link #atEnd} unanswered. */
    Duration brokerSilence() {
        return reader.silence();
    }

    long lag() {
        return reader.lag() + backlog.size();
    }

    /** Returns whether nothing has arrived for this long. */
    boolean silentFor(Duration time) {
        return System.nanoTime() - heardNanos > time.toNanos();
    }

    @Override
    public void close() {
        OwnAnalyzer.release(analyzer);
        reader.close();
    }
}
