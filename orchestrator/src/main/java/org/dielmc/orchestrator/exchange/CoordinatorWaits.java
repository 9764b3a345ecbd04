package org.dielmc.orchestrator.exchange;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.dielmc.orchestrator.sink.SnapshotSink;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.Wait;
import org.dielmc.streaming.waiting.Waits;

/** What the coordinator waits for. An actor cannot block, so it looks at each of these on every tick. */
final class CoordinatorWaits {
    /** What the replicas are doing. */
    enum Order {
        LOAD(" to be tuned and laid out"),
        SWEEP(" to report on their sweeps"),
        SAVE(" to send their states for a checkpoint");

        private final String words;

        Order(String words) {
            this.words = words;
        }
    }

    /** An embedded broker takes some seconds to start, and replicas to be tuned. */
    private static final Duration USUAL = Duration.ofSeconds(10);

    private final SnapshotSink sink;
    private final ReplicaGroup replicaGroup;
    private final Wait broker;
    private final Wait workers;
    private final Wait replicas;
    private final Wait disk;
    private long headway;

    CoordinatorWaits(KafkaConnection kafka, SnapshotSink sink, ReplicaGroup replicaGroup) {
        this.sink = sink;
        this.replicaGroup = replicaGroup;
        Waits waits = kafka.waits();
        broker = kafka.waiting().noticedAfter(USUAL);
        workers = waits.of(Awaited.WORKERS, "workers").withGrace(Wait.LONG_GRACE);
        replicas =
                waits.of(Awaited.REPLICAS, "the replicas").noticedAfter(USUAL).withGrace(Wait.LONG_GRACE);
        disk = waits.of(Awaited.DISK, "the disk")
                .detailed(" to take a checkpoint")
                .withGrace(Wait.LONG_GRACE);
    }

    /** Says that a replica has reported. Only their silence counts as a wait. */
    void heardReplica() {
        replicas.close();
    }

    /**
     * Checks every wait, and throws if one yields to a stop.
     *
     * @param order that whose reports are due, if any are
     */
    void check(Optional<Order> order) {
        if (headway != sink.headway()) {
            headway = sink.headway();
            broker.close();
        }
        set(broker, sink.awaitsBroker());
        set(disk, sink.isSaving());
        set(replicas.detailed(order.map(due -> due.words).orElse("")), order.isPresent());
        set(
                workers.detailed(
                        ": " + replicaGroup.staying().size() + " of " + replicaGroup.needed() + " have joined"),
                !replicaGroup.canPlace() && !replicaGroup.isPlaced());
    }

    private static void set(Wait wait, boolean waiting) {
        if (waiting) {
            wait.check();
        } else {
            wait.close();
        }
    }

    void abandon() {
        List.of(broker, workers, replicas, disk).forEach(Wait::abandon);
    }
}
