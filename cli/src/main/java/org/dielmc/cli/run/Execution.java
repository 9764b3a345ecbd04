package org.dielmc.cli.run;

import io.prometheus.client.CollectorRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.dielmc.analyzers.host.RunAnalysis;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.console.CommandFailedException;
import org.dielmc.orchestrator.ActiveRun;
import org.dielmc.orchestrator.exchange.Ending;
import org.dielmc.orchestrator.plan.RunPlan;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RunStatus;
import org.dielmc.streaming.KafkaConnection;
import org.dielmc.streaming.RunPublisher;

/** Puts one run's parts together: replicas, the stream and the analyzers. Results keep arriving until it is closed. */
final class Execution implements AutoCloseable {
    private static final long POLL_MILLIS = 250;
    private static final long DRAIN_SECONDS = KafkaConnection.PATIENCE.toSeconds();

    private final Job job;
    private final Services services;
    private final RunPlan plan;
    private final RunAnalysis analysis;
    private final RunWatch watch;
    private final ExecutorService background = Executors.newSingleThreadExecutor();
    private final CompletableFuture<RunPublisher> publisher;

    /**
     * Where a run's parts are.
     *
     * @param workers how many hosts to wait for before the first sweep
     * @param externalAnalyzers whether results come from other processes, through the broker
     */
    record Layout(int workers, boolean externalAnalyzers) {
        static final Layout ONE_PROCESS = new Layout(1, false);
    }

    Execution(Job job, Services services, Layout layout, CollectorRegistry registry, Consumer<String> notices)
            throws IOException {
        this.job = job;
        this.services = services;
        plan = job.plan(layout.workers());
        Path folder = job.folder().path();
        KafkaConnection kafka = services.broker().connection();
        publisher =
                services.broker().ready().thenApplyAsync(up -> RunPublisher.open(kafka, plan.manifest()), background);
        analysis = layout.externalAnalyzers()
                ? RunAnalysis.merging(folder, plan.manifest(), kafka, registry, publisher)
                : RunAnalysis.start(folder, plan.manifest(), kafka, registry, publisher);
        watch = new RunWatch(plan.manifest().getRun(), analysis, registry, notices);
    }

    /** Returns whether the broker has the manifest, so that analyzers can attach. */
    boolean isPublishing() {
        return publisher.isDone() && !publisher.isCompletedExceptionally();
    }

    /**
     * Runs until the run is finished or stopped, and writes its summary.
     *
     * @param onProgress is called a few times a second, on the calling thread
     * @throws RuntimeException with a sentence, if the run fails
     */
    Progress run(Consumer<Progress> onProgress) {
        if (job.finished().isPresent()) {
            drain(job.finished().get());
            return job.finished().get();
        }
        Ending ending = sample(onProgress);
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

    private Ending sample(Consumer<Progress> onProgress) {
        ActiveRun run = services.orchestrator()
                .join()
                .start(plan, job.definition().simulation(), job.takeCheckpoint(), job.checkpoints(), publisher, watch);
        var unusedStop = services.stop().thenAccept(run::stop);
        var unusedAbort = services.broker().failure().thenAccept(run::abort);
        DiskGuard disk = new DiskGuard(job.folder().path(), plan.manifest());
        while (true) {
            Optional<Ending> ending = run.ending()
                    .thenApply(Optional::of)
                    .completeOnTimeout(Optional.empty(), POLL_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
            if (ending.isPresent()) {
                return ending.get();
            }
            onProgress.accept(watch.latest());
            disk.alarm().ifPresent(run::fail);
        }
    }

    /** Waits for the analyzers to read the run's end. After a signal, or without a broker, it does not wait for ever. */
    private void drain(Progress last) {
        CompletableFuture<?> drained = CompletableFuture.runAsync(() -> analysis.finish(last), background);
        CompletableFuture<String> impatience = services.stop()
                .thenApplyAsync(
                        reason -> "The analyzers had not read the run's end in time.",
                        CompletableFuture.delayedExecutor(DRAIN_SECONDS, TimeUnit.SECONDS));
        if (CompletableFuture.anyOf(drained, impatience, services.broker().failure())
                        .join()
                instanceof String reason) {
            throw resumable(reason);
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
        job.folder().writeReport();
    }
}
