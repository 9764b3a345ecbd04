package org.dielmc.orchestrator.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.UniqueAddress;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Subscribe;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.dielmc.orchestrator.exchange.Event;
import org.dielmc.proto.Dismissal;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.HostOffer;
import org.dielmc.proto.ToHost;
import org.slf4j.LoggerFactory;

/**
 * The coordinator's list of workers: it links to each that joins, and removes each that stops answering.
 *
 * <p>No other node ever removes a member or leads a run. So when the network splits, the run goes on beside its
 * coordinator, however few workers are on that side, and the rest can only try to join again.
 */
public final class Roster {
    /** The name of this actor, and of its counterpart on a worker. */
    static final String NAME = "membership";

    private static final Duration DEPARTURE_PATIENCE = Duration.ofSeconds(3);

    private final ActorContext<Message> context;
    private final String version;
    private final Dispatch dispatch;
    private final Map<UniqueAddress, Dispatch.Member> members = new HashMap<>();

    /** What the roster is told. */
    public sealed interface Message {}

    /** A run needs workers, until its coordinator has dismissed them or has stopped. */
    public record RunBegan(ActorRef<Event> coordinator, int replicas) implements Message {}

    /** Says whether further runs will begin, for which idle workers are then kept. */
    public record ExpectMore(boolean more) implements Message {}

    /** Dismisses every worker. */
    public record Close() implements Message {}

    private record Changed(ClusterEvent.ClusterDomainEvent event) implements Message {}

    private record Offered(UniqueAddress worker, HostOffer offer) implements Message {}

    private record Dismissed(int assignment) implements Message {}

    private record RunEnded(ActorRef<Event> coordinator) implements Message {}

    private Roster(ActorContext<Message> context, String version) {
        this.context = context;
        this.version = Compatibility.of(version);
        ActorRef<Message> self = context.getSelf();
        dispatch = new Dispatch(context, assignment -> self.tell(new Dismissed(assignment)));
    }

    /**
     * Starts admitting the workers of this version of dielmc.
     *
     * @param listener is told what they offer, on the roster's thread
     */
    public static ActorRef<Message> start(ActorSystem<?> system, String version, Consumer<Workforce> listener) {
        Behavior<Message> roster = Behaviors.setup(context -> new Roster(context, version).listen(listener));
        return system.systemActorOf(roster, NAME, Props.empty());
    }

    /** Gives dismissed workers a moment to hear of it and leave. */
    public static void awaitDeparture(ActorSystem<?> system) {
        long deadline = System.nanoTime() + DEPARTURE_PATIENCE.toNanos();
        while (Cluster.get(system).state().members().size() > 1 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    private Behavior<Message> listen(Consumer<Workforce> listener) {
        Cluster.get(context.getSystem())
                .subscriptions()
                .tell(Subscribe.create(
                        context.messageAdapter(ClusterEvent.ClusterDomainEvent.class, Changed::new),
                        ClusterEvent.ClusterDomainEvent.class));
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Changed changed) {
                changed(changed.event());
            } else if (message instanceof Offered offered) {
                offered(offered.worker(), offered.offer());
            } else if (message instanceof RunBegan run) {
                context.watchWith(run.coordinator(), new RunEnded(run.coordinator()));
                dispatch.runBegan(run.coordinator(), run.replicas());
            } else if (message instanceof RunEnded run) {
                dispatch.runEnded(run.coordinator());
            } else if (message instanceof Dismissed dismissed) {
                dispatch.dismissed(dismissed.assignment());
            } else if (message instanceof ExpectMore expected) {
                dispatch.expectMore(expected.more());
            } else {
                members.values().forEach(member -> Dispatch.dismiss(member.link()));
                return Behaviors.ignore();
            }
            listener.accept(dispatch.settle());
            return Behaviors.same();
        });
    }

    private void changed(ClusterEvent.ClusterDomainEvent event) {
        if (event instanceof ClusterEvent.MemberUp up && up.member().hasRole(ClusterNode.WORKER_ROLE)) {
            admit(up.member());
        } else if (event instanceof ClusterEvent.UnreachableMember silent
                && silent.member().hasRole(ClusterNode.WORKER_ROLE)) {
            Cluster.get(context.getSystem())
                    .manager()
                    .tell(new Down(silent.member().address()));
            drop(silent.member());
        } else if (event instanceof ClusterEvent.MemberEvent other && !(event instanceof ClusterEvent.MemberJoined)) {
            drop(other.member());
        }
    }

    private void admit(Member worker) {
        if (worker.hasRole(Link.ROLE)) {
            members.computeIfAbsent(
                    worker.uniqueAddress(), node -> new Dispatch.Member(name(node.address()), link(node)));
        } else {
            LoggerFactory.getLogger(Roster.class)
                    .warn(
                            "The worker at {} is an older build of dielmc, and gets no replicas. They must be the same.",
                            name(worker.address()));
        }
    }

    private static String name(Address node) {
        return node.hostPort().substring(node.system().length() + 1);
    }

    private ActorRef<ToHost> link(UniqueAddress worker) {
        ActorRef<Message> self = context.getSelf();
        return Link.spawn(context, worker, worker.address(), FromHost.parser(), message -> {
            if (message.hasOffer()) {
                self.tell(new Offered(worker, message.getOffer()));
            } else {
                dispatch.heard(message);
            }
        });
    }

    private void offered(UniqueAddress worker, HostOffer offer) {
        Dispatch.Member member = members.get(worker);
        if (member != null && !offer.getVersion().equals(version)) {
            String refusal = "The coordinator is dielmc " + version + ", and this worker is " + offer.getVersion()
                    + ". They must be the same.";
            member.link()
                    .tell(ToHost.newBuilder()
                            .setDismissal(Dismissal.newBuilder().setRefusal(refusal))
                            .build());
        } else if (member != null) {
            dispatch.offered(member, offer);
        }
    }

    private void drop(Member node) {
        Dispatch.Member member = members.remove(node.uniqueAddress());
        if (member != null) {
            context.stop(member.link());
            dispatch.lost(member);
        }
    }
}
