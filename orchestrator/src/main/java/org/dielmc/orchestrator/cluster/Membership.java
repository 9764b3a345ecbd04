package org.dielmc.orchestrator.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Leave;
import akka.cluster.typed.Subscribe;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.orchestrator.replica.ReplicaHost;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.HostOffer;
import org.dielmc.proto.ToHost;
import org.jspecify.annotations.Nullable;

/** A worker's time in one cluster: it joins, offers itself, and obeys until it is dismissed or cut off. */
final class Membership {

    private final ActorContext<Message> context;
    private final Worker.Settings settings;
    private final WorkerObserver observer;
    private final CompletableFuture<Void> joined;
    private final CompletableFuture<Parting> parting;
    private final Cluster cluster;
    private final Cores cores;

    /** By the number of the assignment. */
    private final Map<Integer, ActorRef<ToHost>> hosts = new HashMap<>();

    private final Map<Integer, Integer> replicas = new ConcurrentHashMap<>();
    private @Nullable ActorRef<FromHost> link;

    /**
     * How a membership ended.
     *
     * @param dismissed whether the coordinator ended it, so that the worker can leave in good order
     * @param refusal empty, or why the worker cannot take part
     */
    record Parting(boolean dismissed, String refusal) {
        static final Parting CUT_OFF = new Parting(false, "");
    }

    sealed interface Message {}

    /** Asks the coordinator to take the replicas away. */
    record Resign() implements Message {}

    private record Changed(ClusterEvent.ClusterDomainEvent event) implements Message {}

    private record Ordered(ToHost order) implements Message {}

    private Membership(
            ActorContext<Message> context,
            Worker.Settings settings,
            WorkerObserver observer,
            CompletableFuture<Void> joined,
            CompletableFuture<Parting> parting) {
        this.context = context;
        this.settings = settings;
        this.observer = observer;
        this.joined = joined;
        this.parting = parting;
        cluster = Cluster.get(context.getSystem());
        cores = new Cores(settings.threads());
    }

    static Behavior<Message> create(
            Worker.Settings settings,
            WorkerObserver observer,
            CompletableFuture<Void> joined,
            CompletableFuture<Parting> parting) {
        return Behaviors.setup(context -> new Membership(context, settings, observer, joined, parting).listen());
    }

    private Behavior<Message> listen() {
        cluster.subscriptions()
                .tell(Subscribe.create(
                        context.messageAdapter(ClusterEvent.ClusterDomainEvent.class, Changed::new),
                        ClusterEvent.ClusterDomainEvent.class));
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Changed changed) {
                changed(changed.event());
            } else if (message instanceof Ordered ordered) {
                obey(ordered.order());
            } else {
                resign();
            }
            return Behaviors.same();
        });
    }

    private void changed(ClusterEvent.ClusterDomainEvent event) {
        if (event instanceof ClusterEvent.MemberUp up && isSelf(up.member()) && link == null) {
            join(up.member());
        } else if (event instanceof ClusterEvent.MemberUp up
                && isCoordinator(up.member())
                && !up.member().hasRole(Link.ROLE)) {
            leave("The coordinator is an older build of dielmc. They must be the same.");
        } else if ((event instanceof ClusterEvent.UnreachableMember silent && isCoordinator(silent.member()))
                || (event instanceof ClusterEvent.MemberDowned down && isSelf(down.member()))
                || (event instanceof ClusterEvent.MemberRemoved gone
                        && (isSelf(gone.member()) || isCoordinator(gone.member())))) {
            parting.complete(Parting.CUT_OFF);
        }
    }

    private void join(Member self) {
        ActorRef<Message> inbox = context.getSelf();
        ActorRef<FromHost> uplink = Link.spawn(
                context,
                self.uniqueAddress(),
                settings.coordinator().address(),
                ToHost.parser(),
                order -> inbox.tell(new Ordered(order)));
        link = uplink;
        uplink.tell(offer(false));
        joined.complete(null);
        observer.joined(true);
        observer.notice("Joined the coordinator at " + settings.coordinator() + ".");
    }

    private void obey(ToHost order) {
        int assignment = order.getAssignment();
        if (assignment == 0) {
            hosts.values().forEach(context::stop);
            leave(order.getDismissal().getRefusal());
        } else if (!order.hasDismissal()) {
            hosts.computeIfAbsent(assignment, this::spawnHost).tell(order);
        } else if (hosts.containsKey(assignment)) {
            hosts.remove(assignment).tell(order);
            replicas.remove(assignment);
            countReplicas();
        }
    }

    private ActorRef<ToHost> spawnHost(int assignment) {
        replicas.put(assignment, 0);
        IntConsumer counter = count -> {
            replicas.replace(assignment, count);
            countReplicas();
        };
        return context.spawn(
                AssignedHost.create(
                        assignment,
                        replies -> ReplicaHost.create(settings.simulations(), cores, replies, counter),
                        Objects.requireNonNull(link)),
                "assignment-" + assignment);
    }

    /** Each host calls this from its own thread. */
    private synchronized void countReplicas() {
        observer.replicas(replicas.values().stream().mapToInt(Integer::intValue).sum());
    }

    private void leave(String refusal) {
        cluster.manager().tell(new Leave(cluster.selfMember().address()));
        parting.complete(new Parting(true, refusal));
    }

    private void resign() {
        if (link == null) {
            parting.complete(Parting.CUT_OFF);
        } else {
            link.tell(offer(true));
        }
    }

    private FromHost offer(boolean leaving) {
        return FromHost.newBuilder()
                .setOffer(HostOffer.newBuilder()
                        .setVersion(Compatibility.of(settings.version()))
                        .setThreads(settings.threads())
                        .setLeaving(leaving))
                .build();
    }

    private boolean isSelf(Member member) {
        return member.uniqueAddress().equals(cluster.selfMember().uniqueAddress());
    }

    private boolean isCoordinator(Member member) {
        return member.address().equals(settings.coordinator().address());
    }
}
