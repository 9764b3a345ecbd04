package org.dielmc.orchestrator.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.dielmc.orchestrator.cluster.Assignments.Assignment;
import org.dielmc.orchestrator.exchange.Event;
import org.dielmc.orchestrator.exchange.Host;
import org.dielmc.proto.Dismissal;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.HostOffer;
import org.dielmc.proto.ToHost;

/** Connects each run to the workers that {@link Assignments} gives it. Only the {@link Roster}'s actor calls it. */
final class Dispatch {
    private static final ToHost DISMISSAL =
            ToHost.newBuilder().setDismissal(Dismissal.getDefaultInstance()).build();

    /** A worker whose offer has been taken. */
    record Member(String name, ActorRef<ToHost> link) {}

    private record Route(Assignment<Member, ActorRef<Event>> assignment, ActorRef<ToHost> orders) {}

    private final ActorContext<?> context;
    private final IntConsumer onDismissal;
    private final Assignments<Member, ActorRef<Event>> assignments = new Assignments<>();
    private final Map<Integer, Route> routes = new ConcurrentHashMap<>();
    private final Set<Member> leaving = new HashSet<>();
    private Map<ActorRef<Event>, List<Host>> told = Map.of();

    /** @param onDismissal is called on another thread with an assignment's number, and must lead to {@link #dismissed} */
    Dispatch(ActorContext<?> context, IntConsumer onDismissal) {
        this.context = context;
        this.onDismissal = onDismissal;
    }

    /** Passes a worker's message to its run. Unlike the other methods, any thread may call this. */
    void heard(FromHost message) {
        Route route = routes.get(message.getAssignment());
        if (route != null) {
            route.assignment.run().tell(new Event.Heard(message));
        }
    }

    void offered(Member worker, HostOffer offer) {
        if (offer.getLeaving()) {
            assignments.retireWorker(worker);
            leaving.add(worker);
        } else {
            assignments.addWorker(worker, Math.max(1, offer.getThreads()));
        }
    }

    void lost(Member worker) {
        assignments.retireWorker(worker);
        leaving.remove(worker);
        for (Assignment<Member, ActorRef<Event>> each : assignments.ofWorker(worker)) {
            context.stop(Objects.requireNonNull(routes.remove(each.number())).orders);
            assignments.end(each);
        }
    }

    void runBegan(ActorRef<Event> run, int replicas) {
        assignments.addRun(run, replicas);
    }

    void runEnded(ActorRef<Event> run) {
        assignments.retireRun(run);
        routes.values().stream()
                .filter(route -> route.assignment.run().equals(run))
                .forEach(route -> route.orders.tell(DISMISSAL));
    }

    /** A run dismisses a worker that was not recalled only when it has no more to sweep. */
    void dismissed(int number) {
        Route route = routes.remove(number);
        if (route != null) {
            if (!assignments.isRecalled(route.assignment)) {
                runEnded(route.assignment.run());
            }
            assignments.end(route.assignment);
        }
    }

    void expectMore(boolean more) {
        assignments.expectMore(more);
    }

    /** Tells the runs and the workers what has changed for them, and returns what the workers offer. */
    Workforce settle() {
        assignments.settle().forEach(this::connect);
        Map<ActorRef<Event>, List<Host>> hosts = new HashMap<>();
        assignments.byRun().forEach((run, own) -> {
            List<Host> now = own.stream().map(this::host).toList();
            if (!now.equals(told.get(run))) {
                run.tell(new Event.HostsChanged(now));
            }
            hosts.put(run, now);
        });
        told = hosts;
        for (Member worker : List.copyOf(leaving)) {
            if (assignments.ofWorker(worker).isEmpty()) {
                dismiss(worker.link);
                leaving.remove(worker);
            }
        }
        return new Workforce(assignments.workers(), assignments.cores());
    }

    static void dismiss(ActorRef<ToHost> link) {
        link.tell(DISMISSAL);
    }

    private Host host(Assignment<Member, ActorRef<Event>> assignment) {
        return new Host(
                assignment.worker().name,
                Objects.requireNonNull(routes.get(assignment.number())).orders,
                assignment.threads(),
                assignments.isRecalled(assignment));
    }

    private void connect(Assignment<Member, ActorRef<Event>> assignment) {
        int number = assignment.number();
        Behavior<ToHost> numbering = Behaviors.receiveMessage(order -> {
            assignment
                    .worker()
                    .link
                    .tell(order.toBuilder().setAssignment(number).build());
            if (order.hasDismissal()) {
                onDismissal.accept(number);
                return Behaviors.stopped();
            }
            return Behaviors.same();
        });
        routes.put(number, new Route(assignment, context.spawn(numbering, "assignment-" + number)));
    }
}
