package org.dielmc.orchestrator;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.stream.Materializer;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.orchestrator.checkpoint.Checkpoint;
import org.dielmc.orchestrator.checkpoint.CheckpointStore;
import org.dielmc.orchestrator.cluster.ActorSettings;
import org.dielmc.orchestrator.cluster.ClusterNode;
import org.dielmc.orchestrator.cluster.Roster;
import org.dielmc.orchestrator.cluster.Shutdown;
import org.dielmc.orchestrator.cluster.Workforce;
import org.dielmc.orchestrator.exchange.Coordinator;
import org.dielmc.orchestrator.exchange.Ending;
import org.dielmc.orchestrator.exchange.Event;
import org.dielmc.orchestrator.exchange.Host;
import org.dielmc.orchestrator.plan.RunObserver;
import org.dielmc.orchestrator.plan.RunPlan;
import org.dielmc.orchestrator.replica.ReplicaHost;
import org.dielmc.orchestrator.sink.SnapshotSink;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.ToHost;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.Retention;
import org.dielmc.streaming.publishing.RunPublisher;
import org.jspecify.annotations.Nullable;

/** The actors of a coordinating process. It can lead many runs at once. */
public final class Orchestrator implements AutoCloseable {
    private final ActorSystem<Void> system;
    private final Cores cores;
    private final @Nullable ActorRef<Roster.Message> roster;
    private final AtomicReference<Workforce> workforce;
    private final AtomicInteger runs = new AtomicInteger();

    private Orchestrator(
            ActorSystem<Void> system,
            int threads,
            AtomicReference<Workforce> workforce,
            @Nullable ActorRef<Roster.Message> roster) {
        this.system = system;
        cores = new Cores(threads);
        this.workforce = workforce;
        this.roster = roster;
    }

    /** Keeps the replicas in this process, and sweeps them on this many threads. */
    public static Orchestrator local(int threads) {
        return new Orchestrator(
                ActorSystem.create(
                        Behaviors.empty(), ActorSettings.SYSTEM, ActorSettings.of(threads, ConfigFactory.empty())),
                threads,
                new AtomicReference<>(new Workforce(1, threads)),
                null);
    }

    /**
     * Founds a cluster, and leaves the replicas to the workers that join it.
     *
     * @param version that of dielmc, which the workers must share
     * @throws IllegalArgumentException if the node cannot listen
     */
    public static Orchestrator cluster(ClusterNode node, String version) {
        ActorSystem<Void> system = node.startCoordinator();
        AtomicReference<Workforce> workforce = new AtomicReference<>(new Workforce(0, 0));
        return new Orchestrator(system, 1, workforce, Roster.start(system, version, workforce::set));
    }

    /** Returns what there is to sweep on now. */
    public Workforce workforce() {
        return Objects.requireNonNull(workforce.get());
    }

    /** Says whether further runs will be started. While they will, each run gets one core of one worker. */
    public void expectMore(boolean more) {
        if (roster != null) {
            roster.tell(new Roster.ExpectMore(more));
        }
    }

    /**
     * Starts a run, or goes on with one.
     *
     * @param simulation that of the manifest's run file; a cluster's workers build their own
     * @param publisher may complete later: sweeping begins without it
     * @param kafka the publisher's, whose waits are the run's. Their stop stops it.
     */
    public ActiveRun start(
            RunPlan plan,
            Simulation simulation,
            Optional<Checkpoint> resumed,
            CheckpointStore checkpoints,
            CompletionStage<RunPublisher> publisher,
            KafkaConnection kafka,
            RunObserver observer) {
        CompletableFuture<Ending> ending = new CompletableFuture<>();
        Behavior<Event> coordinator = Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new Event.Tick(), Coordinator.TICK);
            spawnHosts(context, plan, simulation);
            Materializer materializer = Materializer.createMaterializer(context);
            SnapshotSink sink = new SnapshotSink(
                    system, materializer, publisher, Retention.of(plan.manifest()), checkpoints, observer);
            return new Coordinator(context, plan, resumed, sink, kafka, observer, ending);
        }));
        return new ActiveRun(
                system.systemActorOf(coordinator, "coordinator-" + runs.incrementAndGet(), Props.empty()), ending);
    }

    private void spawnHosts(ActorContext<Event> context, RunPlan plan, Simulation simulation) {
        if (roster == null) {
            ActorRef<FromHost> reports = context.messageAdapter(FromHost.class, Event.Heard::new);
            ActorRef<ToHost> host =
                    context.spawn(ReplicaHost.create(runFile -> simulation, cores, reports, count -> {}), "host");
            context.getSelf()
                    .tell(new Event.HostsChanged(List.of(new Host("this process", host, cores.threads(), false))));
        } else {
            roster.tell(new Roster.RunBegan(context.getSelf(), plan.replicas()));
        }
    }

    @Override
    public void close() {
        if (roster != null && !system.getWhenTerminated().toCompletableFuture().isDone()) {
            roster.tell(new Roster.Close());
            Roster.awaitDeparture(system);
        }
        Shutdown.of(system);
    }
}
