package org.dielmc.analyzers.host;

import io.prometheus.client.CollectorRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.field.FieldAnalyzer;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RunStatus;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Batching;
import org.dielmc.streaming.BrokerSource;
import org.dielmc.streaming.KafkaConnection;
import org.jspecify.annotations.Nullable;

/**
 * The analysis beside a run: its analyzers, its summary and its metrics. The methods that wait can be interrupted, and
 * throw an {@link AnalysisException} if an analyzer has failed.
 */
public final class RunAnalysis implements AutoCloseable {
    private static final long BYTES_PER_SITE = 64;
    private static final long BYTES_PER_REPLICA = 2 << 20;

    private final Manifest manifest;
    private final ResultsBoard board;
    private final List<Feed> feeds = new ArrayList<>();
    private volatile @Nullable Progress pendingEnd;

    private RunAnalysis(Path folder, Manifest manifest, KafkaConnection connection, CollectorRegistry registry) {
        this.manifest = manifest;
        board = new ResultsBoard(folder, manifest, connection.address());
        board.exportTo(registry, true);
    }

    /** Starts the run's analyzers in this process, from their saved states, as soon as its topics exist. */
    public static RunAnalysis start(
            Path folder,
            Manifest manifest,
            KafkaConnection connection,
            CollectorRegistry registry,
            CompletableFuture<?> topicsExist) {
        RunAnalysis analysis = new RunAnalysis(folder, manifest, connection, registry);
        Catalog catalog = Catalog.builtIn();
        BrokerSource source = new BrokerSource(connection, Batching.of(manifest));
        for (String name : catalog.chosenBy(manifest)) {
            analysis.add(
                    name,
                    new LocalFeed(catalog.get(name).get(), manifest, source, folder, analysis.board),
                    topicsExist);
        }
        return analysis;
    }

    /** Starts no analyzer, but until closed merges the results that analyzers elsewhere publish. */
    public static RunAnalysis merging(
            Path folder,
            Manifest manifest,
            KafkaConnection connection,
            CollectorRegistry registry,
            CompletableFuture<?> topicsExist) {
        RunAnalysis analysis = new RunAnalysis(folder, manifest, connection, registry);
        analysis.add("results", new RemoteFeed(manifest, new BrokerSource(connection), analysis.board), topicsExist);
        return analysis;
    }

    private void add(String name, Feed feed, CompletableFuture<?> topicsExist) {
        feeds.add(feed);
        feed.start("analyzer-" + name, topicsExist);
    }

    /** Returns a sentence for each mistake in a run's analysis options and target errors. */
    public static List<String> problems(Manifest manifest) {
        if (manifest.getAnalysisOptionsCount() + manifest.getTargetErrorCount() == 0) {
            return List.of();
        }
        Catalog catalog = Catalog.builtIn();
        List<String> problems = new ArrayList<>(AnalysisOptions.unknownKeys(manifest));
        problems.addAll(catalog.unknownNames(manifest));
        List<Analyzer> started = new ArrayList<>();
        for (String name : catalog.chosenBy(manifest)) {
            Analyzer analyzer = catalog.get(name).get();
            try {
                analyzer.start(manifest);
                started.add(analyzer);
            } catch (IllegalArgumentException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        problems.addAll(Targets.unknown(manifest, started));
        return problems.stream().distinct().toList();
    }

    /**
     * Returns results that name every observable and curve of a run without {@link #problems}. Their values mean nothing.
     */
    public static RungResults trial(Manifest manifest) {
        Catalog catalog = Catalog.builtIn();
        List<Analyzer> analyzers = catalog.chosenBy(manifest).stream()
                .map(name -> catalog.get(name).get())
                .toList();
        analyzers.forEach(analyzer -> analyzer.start(manifest));
        return Targets.trial(manifest, analyzers);
    }

    /**
     * Returns about the most memory that the standard analyzers take. Their saved states take no more disk than that.
     *
     * @param replicas rungs times copies
     */
    public static long bytesNeeded(long sites, int replicas) {
        return FieldAnalyzer.linkBytes(sites, replicas) + BYTES_PER_SITE * sites + BYTES_PER_REPLICA * replicas;
    }

    /** Takes the run's newest progress. An end is held back until {@link #finish} or {@link #close}. */
    public void progress(Progress progress) {
        if (Summary.isEnd(progress)) {
            pendingEnd = progress;
        } else {
            board.post(progress);
        }
    }

    /** Waits until the snapshots after {@code sweeps} can be sent without retention outrunning an analyzer. */
    public void awaitRoom(long sweeps) {
        await(() -> feeds.stream().allMatch(feed -> feed.hasRoomAfter(sweeps)));
    }

    /** Waits for the results up to {@code sweeps}, after which nothing may have been sent, and judges the target errors. */
    public boolean targetMet(long sweeps) {
        feeds.forEach(feed -> feed.expedite(sweeps - sweeps % manifest.getMeasureEvery()));
        await(() -> judge(sweeps) != Targets.Verdict.RESULTS_PENDING);
        feeds.forEach(feed -> feed.expedite(-1));
        return judge(sweeps) == Targets.Verdict.MET;
    }

    private Targets.Verdict judge(long sweeps) {
        return Targets.judge(manifest, board.summary().results(), sweeps);
    }

    /** Once the broker has the run's last record, waits for the final results and writes them. */
    public Summary finish(Progress last) {
        pendingEnd = last;
        feeds.forEach(feed -> feed.endAt(last));
        await(() -> feeds.stream().allMatch(Feed::isComplete));
        board.post(last);
        pendingEnd = null;
        return board.write();
    }

    private void await(BooleanSupplier condition) {
        feeds.forEach(Feed::requireAlive);
        while (!condition.getAsBoolean()) {
            Threads.pause();
            feeds.forEach(Feed::requireAlive);
        }
    }

    /** Stops the analyzers where they are, and saves them. A run whose results are incomplete is never shown as finished. */
    @Override
    public void close() {
        feeds.forEach(Feed::stop);
        feeds.forEach(Feed::awaitExit);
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
}
