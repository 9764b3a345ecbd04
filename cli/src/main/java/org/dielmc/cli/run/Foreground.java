package org.dielmc.cli.run;

import io.prometheus.client.CollectorRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.console.Failures;
import org.dielmc.cli.console.Logging;
import org.dielmc.cli.console.Signals;
import org.dielmc.cli.console.Version;
import org.dielmc.cli.definition.OwnAnalyzers;
import org.dielmc.cli.folder.BrokerChoice;
import org.dielmc.cli.folder.FolderLock;
import org.dielmc.cli.folder.RunFolder;
import org.dielmc.cli.folder.ScanIdentity;
import org.dielmc.cli.folder.WaitFile;
import org.dielmc.cli.resources.Resources;
import org.dielmc.orchestrator.Orchestrator;
import org.dielmc.orchestrator.cluster.ClusterNode;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.RunTopics;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.monitoring.MonitoringServer;
import org.dielmc.streaming.monitoring.RunRegistries;
import org.dielmc.streaming.monitoring.WaitMetrics;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.Wait;
import org.dielmc.streaming.waiting.Waits;
import org.slf4j.LoggerFactory;

/** A process that is given over to a run or a scan: its ports, its signals, its actors and what it waits for. */
public final class Foreground implements AutoCloseable {
    /** Kubernetes restarts a container at once if it has run for this long, so the results stay within reach. */
    private static final Duration STAY_AFTER_FAILURE = Duration.ofMinutes(10);

    private final RunOptions options;
    private final boolean supervised;
    private final long kafkaConfigModified;
    private final Optional<ClusterNode> node;
    private final CollectorRegistry registry = new CollectorRegistry();
    private final RunRegistries runRegistries = new RunRegistries();
    private final Waits waits = new Waits(this::tell);
    private final Map<BrokerChoice.Outside, KafkaConnection> reached = new HashMap<>();
    private final MonitoringServer server;
    private final Signals signals;
    private final CompletableFuture<Orchestrator> orchestrator;
    private volatile BooleanSupplier ready = () -> false;
    private volatile Consumer<String> console = System.err::println;
    private CompletableFuture<Void> logged = CompletableFuture.completedFuture(null);
    private volatile String id = "";

    /** A command's work, which gives its exit status. */
    public interface Work {
        int run() throws IOException;
    }

    /**
     * Takes the ports at once, so that one in use is refused before anything is written.
     *
     * @param supervised whether something starts the process again when it exits, as {@code --continue} says
     */
    public Foreground(RunOptions options, boolean supervised) {
        this.options = options;
        this.supervised = supervised;
        kafkaConfigModified = options.kafkaConfigModified();
        int threads = options.threads();
        node = options.node();
        server = BadInputException.checked(
                () -> MonitoringServer.start(options.metrics(), registry, () -> ready.getAsBoolean()));
        registry.register(runRegistries);
        runRegistries.add().register(new WaitMetrics(waits, () -> id));
        signals = Signals.stopping(waits);
        Logging.start();
        orchestrator = CompletableFuture.supplyAsync(
                () -> node.map(own -> Orchestrator.cluster(own, Version.number()))
                        .orElseGet(() -> Orchestrator.local(threads)),
                task -> new Thread(task, "actor-system-start").start());
    }

    /**
     * Does a command's work. A supervised process that is to stay does not exit at once when the work throws, for it would only be
     * started again and again, and nobody could fetch the results that it has. An absent broker is the exception: the next
     * process waits for that.
     */
    public int serve(Path folder, Work work) throws IOException {
        try {
            return work.run();
        } catch (IOException | RuntimeException e) {
            if (supervised && options.stay() && !isSignalled() && !StreamException.isAbsence(e)) {
                outlast(e, folder);
            }
            throw e;
        }
    }

    private void outlast(Exception failure, Path folder) throws IOException {
        ready = () -> false;
        dismissWorkers();
        boolean refused = Failures.isBadInput(failure);
        Waits own = new Waits(System.err::println);
        Wait wait = own.of(
                        Awaited.RUN,
                        refused ? "corrected settings" : STAY_AFTER_FAILURE.toMinutes() + " minutes before another try")
                .noticedAfter(Duration.ZERO)
                .detailed(". Nothing runs meanwhile, and any results here are from before. "
                        + Failures.sentence(failure).replaceFirst("\\.$", ""));
        boolean toldInStatus = (RunFolder.holdsRun(folder) || Files.exists(folder.resolve(ScanIdentity.FILE)))
                && !RunFolder.isInUse(folder);
        try (FolderLock lock = toldInStatus ? FolderLock.acquire(folder) : null;
                WaitFile waiting = toldInStatus ? new WaitFile(folder, own) : null) {
            // A Secret may be made, or mended, after the pod has started.
            while (!isSignalled()
                    && wait.waited().compareTo(STAY_AFTER_FAILURE) < 0
                    && options.kafkaConfigModified() == kafkaConfigModified) {
                wait.check();
                pause(Duration.ofSeconds(1));
            }
            wait.abandon();
        }
    }

    /**
     * With {@code --stay}, lets the workers go and repeats a chore until a signal comes.
     *
     * @param workLeft whether a supervised process is to exit after a while, so that the next one tries again
     * @return whether it is time for that next try
     */
    public boolean stay(boolean workLeft, Runnable chore) {
        if (options.stay() && !isSignalled()) {
            boolean limited = supervised && workLeft;
            System.err.println("Serving " + server.url()
                    + (limited
                            ? " for " + STAY_AFTER_FAILURE.toMinutes() + " minutes before another try."
                            : " until a signal comes."));
            dismissWorkers();
            long begunNanos = System.nanoTime();
            while (!isSignalled()) {
                if (limited && System.nanoTime() - begunNanos > STAY_AFTER_FAILURE.toNanos()) {
                    return true;
                }
                chore.run();
                pause(Duration.ofSeconds(2));
            }
        }
        return false;
    }

    private boolean isSignalled() {
        return signals.signalled().isDone();
    }

    private void pause(Duration time) {
        signals.signalled()
                .completeOnTimeout(null, time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Says whether the process is ready, and where its notices go from now on. */
    void show(BooleanSupplier isReady, Consumer<String> notices) {
        ready = isReady;
        console = notices;
    }

    /** Names the run or scan in the metrics of what the process waits for. */
    public void name(String runOrScan) {
        id = runOrScan;
    }

    synchronized void tell(String sentence) {
        console.accept(sentence);
        // The log's disk may be what is awaited.
        logged = logged.thenRunAsync(
                () -> LoggerFactory.getLogger(Foreground.class).info(sentence));
    }

    KafkaConnection reach(BrokerChoice.Outside choice) {
        return reached.computeIfAbsent(choice, unknown -> Broker.reach(choice, supervised, waits));
    }

    /** Opens the broker of the run or scan in a folder. */
    Broker broker(BrokerChoice choice, Path folder) {
        return choice instanceof BrokerChoice.Outside outside
                ? Broker.outside(reach(outside))
                : Broker.embedded(folder.resolve(((BrokerChoice.Embedded) choice).folder()), waits);
    }

    /** Refuses an ID that a run or a scan has used on an outside broker. */
    public void requireUnused(BrokerChoice choice, String newId) {
        if (choice instanceof BrokerChoice.Outside outside) {
            try (RunTopics topics = topics(outside, newId)) {
                if (topics.areUsed()) {
                    throw new BadInputException(
                            "The broker at " + outside.address() + " already has a run with the ID " + newId
                                    + ", and two runs must not mix. Choose another --run-id, which in a cluster is the RUN_ID.");
                }
            }
        }
    }

    RunTopics topics(BrokerChoice.Outside choice, String run) {
        return new RunTopics(reach(choice).under(waits, Wait.SHORT_GRACE), run, KafkaConnection.PATIENCE);
    }

    /** Returns which parts of a run are in this process. */
    public Resources.Parts parts(BrokerChoice broker) {
        return new Resources.Parts(
                node.isEmpty(), broker instanceof BrokerChoice.Embedded, !options.externalAnalyzers());
    }

    public OwnAnalyzers ownAnalyzers() {
        return OwnAnalyzers.of(options.analyzers(), waits).besides(options.expectedAnalyzers());
    }

    /** Returns a sentence on how workers join, if the process leads a cluster. */
    Optional<String> invitation() {
        return node.map(own -> "Workers join with: dielmc worker --join " + own.listen());
    }

    public RunOptions options() {
        return options;
    }

    public CollectorRegistry registry() {
        return registry;
    }

    RunRegistries runRegistries() {
        return runRegistries;
    }

    public Waits waits() {
        return waits;
    }

    public MonitoringServer server() {
        return server;
    }

    CompletableFuture<Orchestrator> orchestrator() {
        return orchestrator;
    }

    private void dismissWorkers() {
        orchestrator
                .thenAccept(Orchestrator::close)
                .exceptionally(neverStarted -> null)
                .join();
    }

    @Override
    public void close() {
        dismissWorkers();
        server.close();
        signals.close();
    }
}
