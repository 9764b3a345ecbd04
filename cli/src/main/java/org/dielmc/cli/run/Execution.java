package org.dielmc.cli.run;

import io.prometheus.client.CollectorRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dielmc.analyzers.host.Catalog;
import org.dielmc.analyzers.host.RunAnalysis;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.console.CommandFailedException;
import org.dielmc.cli.console.Failures;
import org.dielmc.cli.resources.DiskGuard;
import org.dielmc.orchestrator.ActiveRun;
import org.dielmc.orchestrator.exchange.Ending;
import org.dielmc.orchestrator.plan.RunPlan;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RunStatus;
import org.dielmc.runfile.RunFile;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.publishing.RunPublisher;
import org.dielmc.streaming.waiting.Waits;

/** Puts one run's parts together: replicas, the stream and the analyzers. Results keep arriving until it is closed. */
final class Execution implements AutoCloseable {
    private static final long POLL_MILLIS = 250;

    /** The listener gets a summary after so many polls, and again whenever their number has doubled. */
    private static final long FIRST_INTERIM = 128;

    private final Job job;
    private final Services services;
    private final KafkaConnection kafka;
    private final RunPlan plan;
    private final RunAnalysis analysis;
    private final RunWatch watch;
    private final long sweepsBefore;
    private final RunListener listener;
    private volatile boolean reported;
    private final ExecutorService background = Executors.newSingleThreadExecutor();
    private final CompletableFuture<RunPublisher> publisher;

    /**
     * Where a run's parts are.
     *
     * @param workers how many hosts to wait for before the first sweep
     * @param externalAnalyzers whether results come from other processes, through the broker
     * @param expected the names of such analyzers, besides those that the run file asks for
     * @param awaitsMending whether the run may keep its cores while a failed analyzer is mended, since no other run needs them
     */
    record Layout(int workers, boolean externalAnalyzers, List<String> expected, boolean awaitsMending) {
        /** Returns the layout of one of the process's many runs. */
        Layout ofPoint() {
            return new Layout(1, externalAnalyzers, expected, false);
        }

        List<String> expectedBy(Manifest manifest) {
            return Stream.concat(Catalog.builtIn().chosenBy(manifest).stream(), expected.stream())
                    .distinct()
                    .toList();
        }
    }

    /**
     * @param waits this run's own, whose stop stops it
     * @param notices takes the coordinator's sentences, which are logged too
     */
    Execution(
            Job job,
            Services services,
            Layout layout,
            Waits waits,
            CollectorRegistry registry,
            RunListener listener,
            Consumer<String> notices)
            throws IOException {
        this.job = job;
        this.listener = listener;
        sweepsBefore = job.sweepsDone();
        this.services = services;
        plan = job.plan(layout.workers());
        Path folder = job.folder().path();
        kafka = services.broker().connection().under(waits, services.broker().grace());
        publisher =
                services.broker().ready().thenApplyAsync(up -> RunPublisher.open(kafka, plan.manifest()), background);
        CompletableFuture<StreamMark> start = publisher.thenApply(open -> {
            // The topics of a finished run may have been deleted, and the new ones must not show it as running.
            job.finished()
                    .filter(last -> open.start().end() == 0)
                    .ifPresent(last -> open.await(open.sendInBackground(Envelopes.of(last))));
            listener.published(plan.manifest().getRun());
            return open.start();
        });
        analysis = layout.externalAnalyzers()
                ? RunAnalysis.merging(
                        folder,
                        plan.manifest(),
                        kafka,
                        registry,
                        start,
                        layout.expectedBy(plan.manifest()),
                        layout.awaitsMending())
                : RunAnalysis.start(folder, plan.manifest(), kafka, registry, start);
        analysis.onEnd(summary -> {
            job.folder().writeReport(() -> summary);
            reported = true;
        });
        job.ownAnalyzers().forEach(own -> analysis.include(own, notices));
        watch = new RunWatch(plan.manifest().getRun(), analysis, registry, notices, listener::hostsReleased);
    }

    /** Starts the clock of {@code run.max_seconds}, unless it is running. */
    static void limitTime(RunFile file, Waits waits) {
        file.schedule()
                .maxSeconds()
                .ifPresent(seconds ->
                        waits.stopAfter(Duration.ofMillis((long) (1000 * seconds)), Runs.TIME_LIMIT_REACHED));
    }

    /** Returns whether the broker has the manifest, so that analyzers can attach. */
    boolean isPublishing() {
        return publisher.isDone() && !publisher.isCompletedExceptionally();
    }

    /**
     * Runs until the run is finished or stopped, and writes its summary.
     *
     * @throws RuntimeException with a sentence, if the run fails
     */
    Progress run() {
        if (job.finished().isPresent()) {
            drain(job.finished().get());
            return job.finished().get();
        }
        Ending ending = sample();
        tell(ending.last());
        analysis.progress(ending.last());
        if (ending.delivered()) {
            drain(ending.last());
        }
        String reason = ending.last().getReason();
        if (ending.badInput()) {
            throw new BadInputException(reason);
        } else if (ending.last().getStatus() == RunStatus.RUN_STATUS_FAILED) {
            throw resumable(reason);
        }
        return ending.last();
    }

    /** Until the replicas are restored, the coordinator counts no sweeps. */
    private void tell(Progress progress) {
        listener.progress(progress.toBuilder()
                .setSweeps(Math.max(progress.getSweeps(), sweepsBefore))
                .build());
    }

    private Ending sample() {
        ActiveRun run = services.orchestrator()
                .join()
                .start(
                        plan,
                        job.definition().simulation(),
                        job.takeCheckpoint(),
                        job.checkpoints(),
                        publisher,
                        kafka,
                        watch);
        limitTime(job.definition().file(), kafka.waits());
        var unusedStop = kafka.waits().stopped().thenAccept(run::stop);
        var unusedAbort = services.broker().failure().thenAccept(run::abort);
        DiskGuard disk = new DiskGuard(job.folder().path(), plan.manifest());
        for (long polls = 1; ; polls++) {
            Optional<Ending> ending = run.ending()
                    .thenApply(Optional::of)
                    .completeOnTimeout(Optional.empty(), POLL_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
            if (ending.isPresent()) {
                return ending.get();
            }
            tell(watch.latest());
            if (polls >= FIRST_INTERIM && Long.bitCount(polls) == 1) {
                listener.interim(analysis.summary());
            }
            disk.alarm().ifPresent(run::fail);
        }
    }

    /** Waits for the analyzers to read the run's end, unless an embedded broker fails first. */
    private void drain(Progress last) {
        CompletableFuture<?> drained = CompletableFuture.runAsync(() -> analysis.finish(last), background);
        try {
            if (CompletableFuture.anyOf(drained, services.broker().failure()).join() instanceof String reason) {
                throw resumable(reason);
            }
        } catch (CompletionException e) {
            throw kafka.waits().isStopping() ? resumable(Failures.sentence(e)) : e;
        }
    }

    private CommandFailedException resumable(String reason) {
        return new CommandFailedException(reason + "\nThe run can go on from its last checkpoint: dielmc resume "
                + job.folder().path());
    }

    @Override
    public void close() {
        background.shutdownNow();
        var unused = publisher.thenAccept(RunPublisher::close);
        analysis.close();
        if (!reported) {
            job.folder().writeReport();
        }
    }
}
