package org.dielmc.analyzers.host;

import io.prometheus.client.CollectorRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RunStatus;
import org.dielmc.streaming.kafka.Batching;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Wait;
import org.dielmc.streaming.waiting.Waits;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The analysis beside a run: its analyzers, its summary and its metrics. The methods that wait do so among the
 * connection's waits, and throw an {@link AnalysisException} if an analyzer has failed.
 */
public final class RunAnalysis implements AutoCloseable {

    private final Path folder;
    private final Manifest manifest;
    private final BrokerSource source;
    private final CompletableFuture<StreamMark> topicsExist;
    private final ResultsBoard board;
    private final List<Feed> feeds = new ArrayList<>();
    private final Waits waits;
    private final Wait catchingUp;
    private volatile @Nullable Progress pendingEnd;
    private volatile boolean closed;
    private volatile boolean toldOfAbsentTarget;

    private RunAnalysis(
            Path folder,
            Manifest manifest,
            KafkaConnection connection,
            CollectorRegistry registry,
            CompletableFuture<StreamMark> topicsExist,
            List<String> expected) {
        this.folder = folder;
        this.manifest = manifest;
        this.topicsExist = topicsExist;
        source = new BrokerSource(connection, Batching.of(manifest));
        board = new ResultsBoard(folder, manifest, connection.address(), expected);
        board.exportTo(registry, true);
        waits = connection.waits();
        catchingUp = waiting();
    }

    /** Starts the run's analyzers in this process, from their saved states, as soon as its topics exist. */
    public static RunAnalysis start(
            Path folder,
            Manifest manifest,
            KafkaConnection connection,
            CollectorRegistry registry,
            CompletableFuture<StreamMark> topicsExist) {
        Catalog catalog = Catalog.builtIn();
        List<String> chosen = catalog.chosenBy(manifest);
        RunAnalysis analysis = new RunAnalysis(folder, manifest, connection, registry, topicsExist, chosen);
        for (String name : chosen) {
            analysis.add(new LocalFeed(
                    catalog.get(name).get(), manifest, analysis.source, folder, analysis.board, failure -> {
                        throw failure;
                    }));
        }
        return analysis;
    }

    /**
     * Starts no analyzer, but until closed merges the results that analyzers elsewhere publish.
     *
     * @param expected the names of those that the run waits for, and names while they are absent
     * @param awaitsMending whether a run whose target errors need a failed analyzer waits for it, and does not stop
     */
    public static RunAnalysis merging(
            Path folder,
            Manifest manifest,
            KafkaConnection connection,
            CollectorRegistry registry,
            CompletableFuture<StreamMark> topicsExist,
            List<String> expected,
            boolean awaitsMending) {
        RunAnalysis analysis = new RunAnalysis(folder, manifest, connection, registry, topicsExist, expected);
        analysis.add(new RemoteFeed(manifest, analysis.source, analysis.board, connection.waits(), awaitsMending));
        return analysis;
    }

    /** Starts a user's analyzer too, before any snapshot is sent. If it fails, that is told, and the run goes on without it. */
    public void include(OwnAnalyzer own, Consumer<String> notices) {
        add(new LocalFeed(
                own.maker().apply(waits),
                manifest,
                source,
                folder,
                board,
                failure -> notices.accept(failure.getMessage() + " The run does not wait for it.")));
    }

    /** Sets what is done with each summary once the run has ended. Results that come late make further ones. */
    public void onEnd(Consumer<Summary> action) {
        board.onEnd(action);
    }

    private void add(Feed feed) {
        feeds.add(feed);
        feed.start(topicsExist);
    }

    /** Takes the run's newest progress. An end is held back until {@link #finish} or {@link #close}. */
    public void progress(Progress progress) {
        if (Summary.isEnd(progress)) {
            pendingEnd = progress;
        } else {
            board.post(progress);
        }
    }

    /** Waits until the analyzers here have read the stream up to an offset. For one thread at a time. */
    public void awaitRead(long offset) {
        Predicate<Feed> done = feed -> feed.readOffset() >= offset;
        AtomicLong slowest = new AtomicLong();
        await(catchingUp.detailed(" (" + behind(done, 0) + ") to catch up with the stream"), () -> {
            long now = feeds.stream().mapToLong(Feed::readOffset).min().orElse(offset);
            if (slowest.getAndSet(now) != now) {
                catchingUp.renewGrace(); // A stop's checkpoint lies beyond this wait.
            }
            return now >= offset;
        });
    }

    /**
     * Waits for the results up to {@code sweeps}, and judges the target errors. A stop ends the wait at once, with false.
     *
     * @param offset where the stream ends; nothing more may be sent meanwhile
     */
    public boolean targetMet(long sweeps, long offset) {
        feeds.forEach(feed -> feed.expedite(offset));
        String names =
                String.join(", ", new TreeSet<>(manifest.getTargetErrorMap().keySet()));
        Predicate<Feed> done = feed -> feed.hasReported(offset, sweeps);
        Wait wait = waiting().withGrace(Duration.ZERO);
        try {
            await(wait, () -> {
                wait.detailed(" to report " + names + " at sweep " + sweeps + ", for run.target_error"
                        + (isMerging()
                                ? ". Start any of " + behind(done, sweeps)
                                        + " that is not running, or has failed, with dielmc analyze --publish"
                                : ""));
                return feeds.stream().allMatch(done) || judge(sweeps) != Targets.Verdict.RESULTS_PENDING;
            });
        } catch (StoppedException e) {
            return false;
        }
        Targets.Verdict verdict = judge(sweeps);
        if (verdict == Targets.Verdict.RESULTS_PENDING
                && !board.summary().coverage().failures().isEmpty()) {
            waits.stop("An analyzer that run.target_error needs has failed. Mend it, and resume the run.");
        } else if (verdict == Targets.Verdict.RESULTS_PENDING && !toldOfAbsentTarget) {
            toldOfAbsentTarget = true;
            LoggerFactory.getLogger(RunAnalysis.class)
                    .warn(
                            "By sweep {}, not all of run.target_error ({}) has been measured. Check the names.",
                            sweeps,
                            names);
        }
        return verdict == Targets.Verdict.MET;
    }

    private Targets.Verdict judge(long sweeps) {
        return Targets.judge(manifest, board.judged(), sweeps);
    }

    /** Once the broker has the run's last record, waits for the final results and writes them. */
    public Summary finish(Progress last) {
        pendingEnd = last;
        feeds.forEach(feed -> feed.endAt(last));
        String purpose = isMerging() ? " to publish their last results" : " to read the run's end";
        await(
                waiting().detailed(" (" + behind(Feed::isComplete, last.getSweeps()) + ")" + purpose),
                () -> feeds.stream().allMatch(Feed::isComplete));
        board.post(last);
        pendingEnd = null;
        return board.write();
    }

    /** The grace is long, since a feed whose broker is away fails sooner by its own wait. */
    private Wait waiting() {
        return waits.of(Awaited.ANALYZERS, "the analyzers").withGrace(Wait.LONG_GRACE);
    }

    private boolean isMerging() {
        return feeds.stream().anyMatch(RemoteFeed.class::isInstance);
    }

    /** Returns the names of the analyzers whose feeds are not done. */
    private String behind(Predicate<Feed> done, long sweeps) {
        return feeds.stream()
                .filter(done.negate())
                .flatMap(feed -> feed.awaited(sweeps).stream())
                .collect(Collectors.joining(", "));
    }

    private void await(Wait wait, BooleanSupplier condition) {
        wait.until(() -> {
            try {
                feeds.forEach(Feed::requireAlive);
                if (closed) {
                    throw new AnalysisException("The analyzers have been stopped.");
                }
            } catch (AnalysisException e) {
                wait.abandon();
                throw e;
            }
            return condition.getAsBoolean();
        });
    }

    /** Stops the analyzers where they are, and saves them. A run whose results are incomplete is never shown as finished. */
    @Override
    public void close() {
        closed = true;
        feeds.forEach(Feed::stop);
        try {
            waiting()
                    .withGrace(Wait.SHORT_GRACE)
                    .detailed(" to save their states")
                    .until(() -> feeds.stream().allMatch(Feed::hasExited));
        } catch (StoppedException e) {
            LoggerFactory.getLogger(RunAnalysis.class)
                    .warn("{} They go on from their last saved states.", e.getMessage());
        }
        Progress end = pendingEnd;
        if (end != null && end.getStatus() == RunStatus.RUN_STATUS_FINISHED) {
            board.post(end.toBuilder()
                    .setStatus(RunStatus.RUN_STATUS_STOPPED)
                    .setReason("The analyzers had not read the run's end. Resume the run to complete its results.")
                    .build());
        } else if (end != null) {
            board.post(end);
        }
        board.close();
    }

    /** Returns all that is known now. */
    public Summary summary() {
        return board.summary();
    }
}
