package org.dielmc.cli.run;

import io.prometheus.client.CollectorRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.cli.definition.OwnAnalyzers;
import org.dielmc.cli.folder.BrokerChoice;
import org.dielmc.cli.folder.RunFolder;
import org.dielmc.cli.folder.WaitFile;
import org.dielmc.cli.resources.Capacity;
import org.dielmc.orchestrator.Orchestrator;
import org.dielmc.proto.Progress;
import org.dielmc.runfile.RunFile;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.monitoring.WaitMetrics;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.Waits;
import org.slf4j.LoggerFactory;

/** Many runs in one process, on one broker and one set of cores. */
public final class Runs implements AutoCloseable {
    /** The reason that a run gives when {@code run.max_seconds} has stopped it. */
    public static final String TIME_LIMIT_REACHED = "The time limit was reached.";

    private final Foreground foreground;
    private final Path folder;
    private final BrokerChoice choice;
    private final Services services;

    private volatile boolean staffed;

    /** @param folder where an embedded broker's own folder is */
    public Runs(Foreground foreground, Path folder, BrokerChoice choice) {
        this.foreground = foreground;
        this.folder = folder.toAbsolutePath().normalize();
        this.choice = choice;
        services = new Services(foreground.broker(choice, this.folder), foreground.orchestrator());
    }

    /**
     * Starts a run in a folder, or goes on with the one there, or leaves it alone if it is finished. Several threads may call this
     * at once.
     *
     * @param newId the ID that a new run takes
     * @return the last progress, whose status is finished or stopped
     * @throws RuntimeException with a sentence, if the run fails or the folder holds another one
     */
    public Progress run(RunFile file, Path out, String newId, OwnAnalyzers own, RunListener listener) {
        CollectorRegistry registry = foreground.runRegistries().add();
        try (Job job = RunFolder.holdsRun(out)
                ? Job.resumeAs(file, out, own, listener::notice)
                : create(file, out, newId, own)) {
            Execution.Layout layout = foreground.options().layout().ofPoint();
            if (job.finished().isPresent()) {
                if (layout.externalAnalyzers()) {
                    expect(
                            job.folder(),
                            job.finished().get(),
                            layout.expectedBy(job.definition().manifest()));
                }
                return job.finished().get();
            }
            job.commit(choice(out), listener::notice);
            awaitServices();
            Waits waits = foreground.waits().part(listener::notice);
            registry.register(new WaitMetrics(waits, job.folder().record()::id));
            try (WaitFile waiting = new WaitFile(out, waits);
                    Execution execution = new Execution(
                            job,
                            services,
                            layout,
                            waits,
                            registry,
                            listener,
                            LoggerFactory.getLogger(Runs.class)::debug)) {
                return execution.run();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            foreground.runRegistries().remove(registry);
        }
    }

    /** The command may now name other analyzers than it did when the run finished. */
    private static void expect(RunFolder run, Progress last, List<String> analyzers) {
        if (!last.getAnalyzersList().equals(analyzers)) {
            ResultsFolder.store(
                    run.path(),
                    last.toBuilder().clearAnalyzers().addAllAnalyzers(analyzers).build());
            run.summarize();
        }
    }

    /** While an outside broker is away, each run that began would fail in its turn. */
    private void awaitServices() {
        if (hasOutsideBroker()) {
            services.broker()
                    .connection()
                    .under(foreground.waits(), Duration.ZERO)
                    .visitWithin(ChronoUnit.FOREVER.getDuration())
                    .close();
        }
        int needed = foreground.options().layout().workers();
        if (needed > 1) {
            foreground
                    .waits()
                    .of(Awaited.WORKERS, "workers")
                    .detailed(": " + needed + " are to join before the first sweep")
                    .until(() -> staffed || orchestrator().workforce().workers() >= needed);
            staffed = true;
        }
    }

    private Job create(RunFile file, Path out, String id, OwnAnalyzers own) throws IOException {
        Capacity.require(file, out, foreground.parts(choice));
        return Job.create(file, out, id, choice(out), own, manifest -> {});
    }

    private BrokerChoice choice(Path out) {
        return choice instanceof BrokerChoice.Embedded embedded
                ? new BrokerChoice.Embedded(
                        out.toAbsolutePath().normalize().relativize(folder.resolve(embedded.folder())))
                : choice;
    }

    boolean hasOutsideBroker() {
        return choice instanceof BrokerChoice.Outside;
    }

    Orchestrator orchestrator() {
        return services.orchestrator().join();
    }

    /** Returns the broker, with the process's waits. */
    public KafkaConnection connection() {
        return services.broker()
                .connection()
                .under(foreground.waits(), services.broker().grace());
    }

    /** Completes when the broker takes requests. */
    public CompletableFuture<?> brokerReady() {
        return services.broker().ready();
    }

    @Override
    public void close() {
        services.broker().close();
    }
}
