package org.dielmc.orchestrator.replica;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Supplier;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.poisson.SolverException;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.proto.AdvanceReplica;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.HostSetup;
import org.dielmc.proto.LoadReplica;
import org.dielmc.proto.ReplicaFailure;
import org.dielmc.proto.ReplicaReport;
import org.slf4j.LoggerFactory;

/** One replica. It answers each order with a report, or with a failure that is its last word. */
final class ReplicaActor {
    private final HostSetup setup;
    private final ThreadSharing sharing;
    private final ActorRef<FromHost> coordinator;

    private ReplicaActor(HostSetup setup, ThreadSharing sharing, ActorRef<FromHost> coordinator) {
        this.setup = setup;
        this.sharing = sharing;
        this.coordinator = coordinator;
    }

    static Behavior<AdvanceReplica> create(
            Supplier<Simulation> simulation,
            HostSetup setup,
            LoadReplica order,
            ThreadSharing sharing,
            ActorRef<FromHost> coordinator) {
        ReplicaActor actor = new ReplicaActor(setup, sharing, coordinator);
        return Behaviors.setup(context -> actor.guarded(() -> {
            MeasuredReplica replica = new MeasuredReplica(simulation.get(), setup, order);
            actor.answer(replica.loaded());
            return actor.sweeping(replica, context.getSelf());
        }));
    }

    /** An order that outlasts its turn goes to the back of the queue. */
    private Behavior<AdvanceReplica> sweeping(MeasuredReplica replica, ActorRef<AdvanceReplica> self) {
        return Behaviors.receiveMessage(order -> guarded(() -> {
            replica.advance(order, sharing.turn()).ifPresentOrElse(this::answer, () -> self.tell(order));
            return Behaviors.same();
        }));
    }

    private void answer(ReplicaReport report) {
        coordinator.tell(FromHost.newBuilder().setReport(report).build());
    }

    private Behavior<AdvanceReplica> guarded(Supplier<Behavior<AdvanceReplica>> work) {
        try {
            return sharing.cores().call(work);
        } catch (RuntimeException | OutOfMemoryError e) {
            LoggerFactory.getLogger(ReplicaActor.class).info("A replica failed", e);
            coordinator.tell(FromHost.newBuilder()
                    .setFailure(ReplicaFailure.newBuilder()
                            .setEpoch(setup.getEpoch())
                            .setReason(sentence(e))
                            .setBadInput(e instanceof InvalidSystemException))
                    .build());
            return Behaviors.stopped();
        }
    }

    private static String sentence(Throwable failure) {
        if (failure instanceof InvalidSystemException || failure instanceof SolverException) {
            return String.valueOf(failure.getMessage());
        }
        return failure instanceof OutOfMemoryError
                ? "A replica ran out of memory. Give Java more (DIELMC_JAVA_OPTS=-Xmx<size>), or add workers."
                : "An internal error stopped a replica: " + failure + ".";
    }
}
