package org.dielmc.orchestrator.replica;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.proto.AdvanceReplica;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.HostSetup;
import org.dielmc.proto.LoadReplica;
import org.dielmc.proto.ToHost;
import org.jspecify.annotations.Nullable;

/** The parent of one process's replicas. It is the same actor beside the coordinator and on a worker. */
public final class ReplicaHost {
    private static final DispatcherSelector SWEEPERS = DispatcherSelector.fromConfig("dielmc.replica-dispatcher");

    private final ActorContext<ToHost> context;
    private final LatestSimulation simulation;
    private final ActorRef<FromHost> coordinator;
    private final Map<Integer, ActorRef<AdvanceReplica>> replicas = new ConcurrentHashMap<>();
    private final ThreadSharing sharing;
    private HostSetup setup = HostSetup.getDefaultInstance();

    private ReplicaHost(
            ActorContext<ToHost> context, LatestSimulation simulation, Cores cores, ActorRef<FromHost> coordinator) {
        sharing = new ThreadSharing(cores, replicas::size);
        this.context = context;
        this.simulation = simulation;
        this.coordinator = coordinator;
    }

    /**
     * Returns a host with no replicas.
     *
     * @param simulations builds the simulation that a run file describes
     * @param cores the process's threads, which other hosts may share
     * @param replicaCount is told how many replicas are here
     */
    public static Behavior<ToHost> create(
            Function<String, Simulation> simulations,
            Cores cores,
            ActorRef<FromHost> coordinator,
            IntConsumer replicaCount) {
        return Behaviors.setup(context -> {
            ReplicaHost host = new ReplicaHost(context, new LatestSimulation(simulations), cores, coordinator);
            return Behaviors.receiveMessage(order -> {
                host.obey(order);
                replicaCount.accept(host.replicas.size());
                return Behaviors.same();
            });
        });
    }

    private void obey(ToHost order) {
        switch (order.getContentCase()) {
            case SETUP -> {
                dropReplicas();
                setup = order.getSetup();
            }
            case LOAD -> load(order.getLoad(), setup);
            case ADVANCE ->
                Objects.requireNonNull(replicas.get(order.getAdvance().getReplica()))
                        .tell(order.getAdvance());
            case DISMISSAL, CONTENT_NOT_SET -> dropReplicas();
        }
    }

    private void load(LoadReplica order, HostSetup current) {
        Behavior<AdvanceReplica> replica =
                ReplicaActor.create(() -> simulation.of(current.getRunFile()), current, order, sharing, coordinator);
        String name = "replica-" + order.getReplica() + "-epoch-" + current.getEpoch();
        replicas.put(order.getReplica(), context.spawn(replica, name, SWEEPERS));
    }

    private void dropReplicas() {
        replicas.values().forEach(context::stop);
        replicas.clear();
    }

    /** Lets the replicas share one simulation and its fitted counter-terms. The first to need it builds it. */
    private static final class LatestSimulation {
        private final Function<String, Simulation> simulations;
        private String runFile = "";
        private @Nullable Simulation built;

        LatestSimulation(Function<String, Simulation> simulations) {
            this.simulations = simulations;
        }

        synchronized Simulation of(String wanted) {
            if (built == null || !wanted.equals(runFile)) {
                built = simulations.apply(wanted);
                runFile = wanted;
            }
            return built;
        }
    }
}
