package org.dielmc.analyzers.host;

import io.prometheus.client.CollectorRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.metrics.SummaryMetrics;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.RunStatus;
import org.dielmc.streaming.waiting.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Collects a run's newest progress and results from any thread, and keeps its folder and metrics up to date. */
final class ResultsBoard implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ResultsBoard.class);
    private static final long TICK_MILLIS = 100;

    private final Path folder;
    private final Manifest manifest;
    private final @Nullable String kafka;
    private final Map<String, Results> newest = new ConcurrentHashMap<>();
    private final Map<String, Long> lags = new ConcurrentHashMap<>();
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("summary", task));
    private final Pace writing = new Pace(Duration.ZERO, Duration.ofMillis(400));
    private final Map<String, Results> stored = new HashMap<>();
    private volatile Progress progress;
    private volatile boolean changed;
    private final List<String> expected;
    private volatile Consumer<Summary> onEnd = summary -> {};

    /** @param expected the analyzers that the summary names while they are absent */
    ResultsBoard(Path folder, Manifest manifest, @Nullable String kafka, List<String> expected) {
        this.expected = expected;
        this.folder = folder;
        this.manifest = manifest;
        this.kafka = kafka;
        progress = recall().toBuilder()
                .setStatus(RunStatus.RUN_STATUS_RUNNING)
                .clearReason()
                .setTotalSweeps(manifest.getTotalSweeps())
                .build();
        ResultsFolder.store(folder, manifest);
        write();
        Pace.RUNS.incrementAndGet();
        var unused = writer.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Takes up what an earlier process left, so that a restart never blanks the summary. */
    private Progress recall() {
        try {
            Summary earlier = ResultsFolder.read(folder);
            earlier.results().stream()
                    .filter(results -> ResultsFolder.fit(results, manifest))
                    .forEach(this::post);
            stored.putAll(newest);
            return earlier.progress();
        } catch (AnalysisException e) {
            LOG.debug("No earlier results to take up: {}", e.getMessage());
            return Progress.getDefaultInstance();
        }
    }

    /** @param ownRun whether this process runs the simulation, and so speaks for its progress */
    void exportTo(CollectorRegistry registry, boolean ownRun) {
        registry.register(new SummaryMetrics(this::summary, lags, ownRun));
    }

    /** Sets what is done with each summary of a run that has ended, just before summary.json is written. */
    void onEnd(Consumer<Summary> action) {
        onEnd = action;
    }

    List<String> expected() {
        return expected;
    }

    void post(Results results) {
        newest.put(results.getAnalyzer(), results);
        changed = true;
    }

    void post(Progress latest) {
        if (!latest.equals(progress)) {
            progress = latest;
            changed = true;
        }
    }

    void postLag(String analyzer, long records) {
        lags.put(analyzer, records);
    }

    List<Results> results() {
        return new ArrayList<>(new TreeMap<>(newest).values());
    }

    /** Returns the results with the verdicts and names of a summary, but without the cost of its caveats. */
    List<Results> judged() {
        return Summary.judged(manifest, results());
    }

    private Progress expecting() {
        return progress.toBuilder().clearAnalyzers().addAllAnalyzers(expected).build();
    }

    Summary summary() {
        Progress first = expecting(); // An end is posted after the last results, so it must be read before them.
        return new Summary(manifest, first, kafka, results());
    }

    private synchronized void tick() {
        try {
            if (changed && writing.isDue()) {
                writing.run(this::write);
            }
        } catch (AnalysisException e) {
            LOG.info("The summary will be written later", e);
        }
    }

    /** Brings the folder up to date now, and returns what it then holds. */
    @SuppressWarnings("ReferenceEquality") // Results are large, and only a new report makes a new instance.
    synchronized Summary write() {
        changed = false;
        Progress first = expecting();
        List<Results> all = results();
        Summary summary = new Summary(manifest, first, kafka, all);
        for (Results results : all) {
            if (stored.get(results.getAnalyzer()) != results) {
                ResultsFolder.store(folder, results);
                stored.put(results.getAnalyzer(), results);
            }
        }
        if (Summary.isEnd(first)) {
            onEnd.accept(summary);
        }
        ResultsFolder.summarize(folder, summary);
        return summary;
    }

    @Override
    public synchronized void close() {
        if (!writer.isShutdown()) {
            Pace.RUNS.decrementAndGet();
        }
        writer.shutdown();
        if (changed) {
            try {
                write();
            } catch (AnalysisException e) {
                LOG.warn("{}", e.getMessage());
            }
        }
    }
}
