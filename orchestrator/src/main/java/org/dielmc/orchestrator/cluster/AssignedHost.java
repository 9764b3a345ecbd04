package org.dielmc.orchestrator.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Function;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.ToHost;

/** A worker's replicas of one run. It numbers their answers for the link, and ends when the run dismisses it. */
final class AssignedHost {
    private AssignedHost() {}

    /** @param replicas makes the parent of the replicas, given where they are to answer */
    static Behavior<ToHost> create(
            int assignment, Function<ActorRef<FromHost>, Behavior<ToHost>> replicas, ActorRef<FromHost> link) {
        return Behaviors.setup((ActorContext<Object> context) -> {
                    ReportBatch answers = new ReportBatch();
                    ActorRef<ToHost> host =
                            context.spawn(replicas.apply(context.getSelf().narrow()), "host");
                    return Behaviors.receive(Object.class)
                            .onMessage(ToHost.class, ToHost::hasDismissal, order -> Behaviors.stopped())
                            .onMessage(ToHost.class, order -> {
                                answers.expect(order);
                                host.tell(order);
                                return Behaviors.same();
                            })
                            .onMessage(FromHost.class, answer -> {
                                answers.add(answer.toBuilder()
                                                .setAssignment(assignment)
                                                .build())
                                        .forEach(link::tell);
                                return Behaviors.same();
                            })
                            .build();
                })
                .narrow();
    }
}
