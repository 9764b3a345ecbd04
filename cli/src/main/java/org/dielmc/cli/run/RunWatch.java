package org.dielmc.cli.run;

import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.Gauge;
import java.util.function.Consumer;
import org.dielmc.analyzers.host.RunAnalysis;
import org.dielmc.orchestrator.plan.RunObserver;
import org.dielmc.proto.Progress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes what the coordinator reports to the analyzers, the metrics, the log and the user. */
final class RunWatch implements RunObserver {
    private static final Logger LOG = LoggerFactory.getLogger(RunWatch.class);

    private final RunAnalysis analysis;
    private final Consumer<String> notices;
    private final Runnable onRelease;
    private final Gauge.Child hosts;
    private volatile long checkpointNanos = System.nanoTime();
    private volatile Progress latest = Progress.getDefaultInstance();

    RunWatch(
            String run,
            RunAnalysis analysis,
            CollectorRegistry registry,
            Consumer<String> notices,
            Runnable onRelease) {
        this.onRelease = onRelease;
        this.analysis = analysis;
        this.notices = notices;
        hosts = Gauge.build("dielmc_workers", "Processes that offer to host replicas; 1 without a cluster.")
                .labelNames("run")
                .register(registry)
                .labels(run);
        Gauge.Child age = new Gauge.Child() {
            @Override
            public double get() {
                return (System.nanoTime() - checkpointNanos) * 1e-9;
            }
        };
        var unused = Gauge.build(
                        "dielmc_checkpoint_age_seconds", "Time since the last checkpoint, or since this process began.")
                .labelNames("run")
                .register(registry)
                .<Gauge>setChild(age, run);
    }

    Progress latest() {
        return latest;
    }

    @Override
    public void progress(Progress progress) {
        latest = progress;
        analysis.progress(progress);
    }

    @Override
    public void notice(String sentence) {
        LOG.info(sentence);
        notices.accept(sentence);
    }

    @Override
    public void checkpointed(long sweeps) {
        checkpointNanos = System.nanoTime();
        LOG.info("Checkpoint at sweep {}.", sweeps);
    }

    @Override
    public void hosts(int count) {
        hosts.set(count);
    }

    @Override
    public void hostsReleased() {
        onRelease.run();
    }

    @Override
    public void awaitRead(long offset) {
        analysis.awaitRead(offset);
    }

    @Override
    public boolean targetMet(long sweeps, long offset) {
        return analysis.targetMet(sweeps, offset);
    }
}
