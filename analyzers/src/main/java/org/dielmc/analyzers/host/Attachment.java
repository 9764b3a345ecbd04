package org.dielmc.analyzers.host;

import io.prometheus.client.CollectorRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.RunStatus;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.RunSource;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Wait;
import org.dielmc.streaming.waiting.Waits;

/** One analyzer attached to a run from outside, with a folder of its own. The run does not notice it. */
public final class Attachment {
    private static final Duration QUIET = Duration.ofSeconds(1);
    private static final Duration UNREADY_AFTER = Duration.ofSeconds(5);
    private static final Duration USUAL_SILENCE_OF_A_RUN = Duration.ofSeconds(30);

    /**
     * How to follow a run.
     *
     * @param fromNow leaves out what the broker already holds, unless the folder has a saved state
     * @param stay goes on after the run's end, in case it is resumed, and waits for an absent broker for ever
     * @param patience how long the broker may be away otherwise
     * @param leavesWhenIdle is asked while the run sends nothing, and ends {@link #follow} if it says so
     */
    public record Options(boolean fromNow, boolean stay, Duration patience, BooleanSupplier leavesWhenIdle) {
        public Options(boolean fromNow, boolean stay, Duration patience) {
            this(fromNow, stay, patience, () -> false);
        }
    }

    private final Analyzer analyzer;
    private final Manifest manifest;
    private final RunSource source;
    private final Options options;
    private final Waits waits;
    private final Wait news;
    private volatile boolean connected;

    /** Prepares to follow a run. A stop of the waits makes {@link #follow} save and return. */
    public Attachment(Analyzer analyzer, Manifest manifest, RunSource source, Options options, Waits waits) {
        this.waits = waits;
        news = waits.of(Awaited.RUN, "run " + manifest.getRun())
                .noticedAfter(USUAL_SILENCE_OF_A_RUN)
                .withGrace(Wait.SHORT_GRACE);
        this.analyzer = analyzer;
        this.manifest = manifest;
        this.source = source;
        this.options = options;
    }

    /**
     * Follows the run until it ends, a folder's records run out, or a stop comes.
     *
     * @param listener is given each new set of results
     */
    public Summary follow(Path folder, CollectorRegistry registry, Consumer<Results> listener) {
        String kafka =
                source instanceof BrokerSource broker ? broker.connection().address() : null;
        try (ResultsBoard board = new ResultsBoard(folder, manifest, kafka, List.of());
                AnalyzerLoop loop = new AnalyzerLoop(
                        analyzer,
                        manifest,
                        source,
                        this::mark,
                        folder,
                        options.fromNow,
                        listener.andThen(board::post))) {
            board.exportTo(registry, false);
            boolean done = false;
            try {
                while (!done && !waits.isStopping()) {
                    done = advance(loop, board);
                }
            } catch (StreamException | StoppedException e) {
                loop.settle();
                throw e;
            }
            loop.settle();
            return board.write();
        } finally {
            news.abandon();
        }
    }

    /** An analyzer that stays asks until it is answered, and says why it is not. */
    private StreamMark mark() {
        if (!options.stay || !(source instanceof BrokerSource broker)) {
            return source.mark(manifest.getRun());
        }
        try (Wait wait = broker.connection().under(waits, Duration.ZERO).waiting()) {
            return KafkaConnection.retrying(wait, () -> source.mark(manifest.getRun()), failure -> connected = false);
        }
    }

    /** Takes one step, and returns whether there is nothing left to wait for. */
    private boolean advance(AnalyzerLoop loop, ResultsBoard board) {
        boolean arrived = loop.step();
        board.postLag(analyzer.name(), loop.lag());
        Progress progress = loop.progress();
        boolean mayBeOver = !(source instanceof BrokerSource) || looksFinal(loop);
        if (arrived) {
            connected = true;
            news.close();
            board.post(progress.toBuilder()
                    .setStatus(RunStatus.RUN_STATUS_RUNNING)
                    .clearReason()
                    .build());
            return false;
        }
        if (!mayBeOver && !loop.silentFor(QUIET)) {
            return false;
        }
        if (!loop.atEnd()) {
            checkPatience(loop);
            return false;
        }
        connected = true;
        news.detailed(mayBeOver ? " to be resumed" : " to send more. It may be waiting itself, or have been killed")
                .check();
        if (mayBeOver) {
            loop.settle();
            board.post(progress);
        } else if (manifest.getTargetErrorCount() > 0) {
            loop.report(); // The run may be waiting for these results.
        }
        return (mayBeOver && !options.stay) || options.leavesWhenIdle.getAsBoolean();
    }

    /** An end counts only as the last record, and a run that is just resuming needs a moment to add one after it. */
    private boolean looksFinal(AnalyzerLoop loop) {
        Progress progress = loop.progress();
        return progress.getStatus() == RunStatus.RUN_STATUS_FINISHED
                ? progress.getTotalSweeps() >= manifest.getTotalSweeps()
                : Summary.isEnd(progress) && loop.silentFor(QUIET.multipliedBy(2));
    }

    private void checkPatience(AnalyzerLoop loop) {
        Duration away = loop.brokerSilence();
        if (away.compareTo(UNREADY_AFTER) > 0) {
            connected = false;
            news.abandon();
        }
        if (!options.stay && away.compareTo(options.patience) > 0) {
            loop.settle();
            throw new AnalysisException("The broker has been away for " + away.toSeconds()
                    + " s, and the run had not ended. The same command will go on from sweep " + loop.sweeps() + ".");
        }
    }

    /** Returns whether the run's stream is being read. */
    public boolean isReady() {
        return connected;
    }
}
