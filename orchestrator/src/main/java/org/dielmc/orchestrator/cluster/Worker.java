package org.dielmc.orchestrator.cluster;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.dielmc.engine.Simulation;
import org.dielmc.orchestrator.cluster.Membership.Parting;
import org.jspecify.annotations.Nullable;

/**
 * A process that hosts replicas for a coordinator. It keeps nothing that the coordinator does not have.
 *
 * <p>A node that has been removed from an Akka cluster can never return, so each membership gets a new actor system.
 */
public final class Worker {
    /** For a coordinator that is slow to take the replicas. The failure detector finds a dead one much sooner. */
    private static final long RESIGN_SECONDS = 120;

    /** The last membership holds the port until it has ended, which it cannot do in the middle of a sweep. */
    private static final long PORT_SECONDS = 120;

    private final Settings settings;
    private final WorkerObserver observer;
    private final CompletableFuture<Void> stopping = new CompletableFuture<>();
    private CompletableFuture<?> lastEnded = CompletableFuture.completedFuture(null);
    private @Nullable Runnable resign;

    /**
     * What a worker is.
     *
     * @param version that of dielmc, which must be the coordinator's
     * @param simulations builds the simulation that a run file describes
     * @param once whether to exit after one run, and not wait for another
     */
    public record Settings(
            ClusterNode node,
            Endpoint coordinator,
            int threads,
            String version,
            Function<String, Simulation> simulations,
            boolean once) {}

    public Worker(Settings settings, WorkerObserver observer) {
        this.settings = settings;
        this.observer = observer;
    }

    /**
     * Joins the coordinator, again and again, until stopped.
     *
     * @throws IllegalArgumentException if it cannot listen, or the coordinator refuses it
     */
    public void serve() {
        while (!isStopping()) {
            observer.notice("Waiting for a coordinator at " + settings.coordinator() + ".");
            Parting parting = serveOneMembership();
            if (!parting.refusal().isEmpty()) {
                throw new IllegalArgumentException(parting.refusal());
            } else if (parting.dismissed() && settings.once()) {
                return;
            } else if (!parting.dismissed() && !isStopping()) {
                observer.notice("Lost the coordinator.");
            }
            CompletableFuture.anyOf(lastEnded, stopping)
                    .completeOnTimeout(Done.done(), PORT_SECONDS, TimeUnit.SECONDS)
                    .join();
        }
    }

    /** Hands the replicas back, so that the run loses no sweeps, and makes {@link #serve} return. */
    public synchronized void stop() {
        stopping.complete(null);
        if (resign != null) {
            resign.run();
        }
    }

    private Parting serveOneMembership() {
        ActorSystem<Void> system = settings.node().startWorker(settings.coordinator(), settings.threads());
        CompletableFuture<Done> terminated = system.getWhenTerminated().toCompletableFuture();
        lastEnded = terminated;
        CompletableFuture<Parting> parting = new CompletableFuture<>();
        ActorRef<Membership.Message> membership =
                system.systemActorOf(Membership.create(settings, observer, parting), Roster.NAME, Props.empty());
        onStop(() -> {
            membership.tell(new Membership.Resign());
            var unused = parting.completeOnTimeout(Parting.CUT_OFF, RESIGN_SECONDS, TimeUnit.SECONDS);
        });
        CompletableFuture.anyOf(parting, terminated).join();
        Parting how = parting.getNow(Parting.CUT_OFF);
        if (how.dismissed()) {
            // The system ends by itself once the cluster has let this node go.
            Shutdown.await(system);
        }
        Shutdown.of(system);
        observer.joined(false);
        observer.replicas(0);
        return how;
    }

    private synchronized void onStop(Runnable action) {
        resign = action;
        if (isStopping()) {
            action.run();
        }
    }

    private boolean isStopping() {
        return stopping.isDone();
    }
}
