package org.dielmc.orchestrator.exchange;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dielmc.orchestrator.checkpoint.Checkpoint;
import org.dielmc.orchestrator.plan.RunObserver;
import org.dielmc.orchestrator.plan.RunPlan;
import org.dielmc.orchestrator.sink.SnapshotSink;
import org.dielmc.proto.FromHost;
import org.dielmc.proto.Progress;
import org.dielmc.proto.ReplicaReport;
import org.dielmc.proto.RunStatus;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Waits;
import org.jspecify.annotations.Nullable;

/**
 * Leads a run's replicas through it in step.
 *
 * <p>It gives every replica an order (load, sweep a segment, or save), waits for all their reports, and then picks the next
 * order in {@link #proceed}. Between orders all replicas stand at one sweep, which is where swaps and checkpoints
 * happen. If a host is lost, all go back to the last checkpoint, and retrace the same trajectory.
 */
public final class Coordinator extends AbstractBehavior<Event> {
    public static final Duration TICK = Duration.ofMillis(250);

    private final RunObserver observer;
    private final SnapshotSink sink;
    private final CompletableFuture<Ending> result;
    private final RunState runState;
    private final ReplicaGroup replicaGroup;
    private final SegmentPlanner segments;
    private final Timetable timetable;
    private final Waits waits;
    private final CoordinatorWaits coordinatorWaits;

    /** What to do with the reports on the present order; null between orders. */
    private @Nullable Consumer<List<ReplicaReport>> onReports;

    private CoordinatorWaits.Order order = CoordinatorWaits.Order.LOAD;
    private boolean buffering;
    private boolean writing;
    private boolean awaitingVerdict;
    private boolean announced;
    private boolean badInput;
    private Event.@Nullable Stop stop;
    private @Nullable Progress last;

    /** Starts the run, and completes {@code result} when it has ended. Send it a {@link Event.Tick} each {@link #TICK}. */
    public Coordinator(
            ActorContext<Event> context,
            RunPlan plan,
            Optional<Checkpoint> resumed,
            SnapshotSink sink,
            KafkaConnection kafka,
            RunObserver observer,
            CompletableFuture<Ending> result) {
        super(context);
        this.observer = observer;
        this.sink = sink;
        this.result = result;
        runState = new RunState(plan, resumed);
        replicaGroup = new ReplicaGroup(plan);
        segments = new SegmentPlanner(plan);
        timetable = new Timetable(plan.checkpointInterval());
        waits = kafka.waits();
        coordinatorWaits = new CoordinatorWaits(kafka, sink, replicaGroup);
        if (runState.completion().isEmpty()) {
            observer.progress(runState.progress());
            sink.offer(runState.progress());
            if (segments.checksAt(runState.sweeps())) { // a stop may have come before the answer
                askVerdict(runState.sweeps());
            }
        }
        expect(sink.failure(), done -> new Event.Abort("The stream of snapshots ended early."), Event.Abort::new);
    }

    @Override
    public Receive<Event> createReceive() {
        return newReceiveBuilder()
                .onMessage(Event.Heard.class, event -> after(() -> heard(event.message())))
                .onMessage(Event.Buffered.class, event -> after(() -> buffering = false))
                .onMessage(Event.Tick.class, event -> after(this::tick))
                .onMessage(Event.HostsChanged.class, event -> after(() -> hostsChanged(event.hosts())))
                .onMessage(Event.Verdict.class, event -> after(() -> verdict(event)))
                .onMessage(Event.Written.class, event -> after(() -> written(Optional.empty())))
                .onMessage(Event.NotWritten.class, event -> after(() -> written(Optional.of(event.reason()))))
                .onMessage(Event.Stop.class, event -> after(() -> requestStop(event)))
                .onMessage(Event.Abort.class, event -> after(() -> abort(event.reason())))
                .onMessage(Event.Delivered.class, event -> after(() -> end(Objects.requireNonNull(last), true)))
                .onSignal(PostStop.class, signal -> after(() -> abort("An internal error stopped the coordinator.")))
                .build();
    }

    private Behavior<Event> after(Runnable reaction) {
        if (!result.isDone()) {
            reaction.run();
        }
        // Asked directly, or the empty verdict of a wait that has yielded could overtake the news of the stop.
        if (stop == null) {
            waits.stopReason().ifPresent(reason -> stop = new Event.Stop(RunStatus.RUN_STATUS_STOPPED, reason));
        }
        if (stop != null && onReports != null && order == CoordinatorWaits.Order.LOAD) { // there is nothing new to save
            onReports = null;
            replicaGroup.abandon();
        }
        if (onReports != null && replicaGroup.hasAllReports() && !buffering) {
            Consumer<List<ReplicaReport>> taker = onReports;
            onReports = null;
            taker.accept(replicaGroup.takeReports());
        }
        if (onReports == null && !awaitingVerdict && last == null) {
            proceed();
        }
        return result.isDone() ? Behaviors.stopped() : this;
    }

    /** Gives the next order, or none if the run must wait for a host or for the disk. */
    private void proceed() {
        Optional<Event.Stop> end = Optional.ofNullable(stop)
                .filter(asked -> asked.status() == RunStatus.RUN_STATUS_FAILED)
                .or(() -> runState.completion().map(why -> new Event.Stop(RunStatus.RUN_STATUS_FINISHED, why)))
                .or(() -> Optional.ofNullable(stop));
        boolean unsaved = replicaGroup.isPlaced() && !runState.isSaved();
        if (unsaved && (end.isPresent() || replicaGroup.isMisplaced() || (timetable.isCheckpointDue() && !writing))) {
            save();
        } else if (end.isPresent()) {
            finish(end.get());
        } else if (replicaGroup.isPlaced() && !replicaGroup.isMisplaced()) {
            sweep();
        } else if (replicaGroup.canPlace()) {
            load();
        } else {
            replicaGroup.abandon();
        }
    }

    private void load() {
        replicaGroup.load(runState.saved());
        order = CoordinatorWaits.Order.LOAD;
        onReports = reports -> {
            runState.loaded(reports).filter(line -> !announced).ifPresent(observer::notice);
            announced = true;
        };
    }

    private void sweep() {
        SweepSegment segment = segments.next(runState.sweeps());
        runState.beginSweeping();
        replicaGroup.advance(runState.ladder(), segment);
        order = CoordinatorWaits.Order.SWEEP;
        onReports = reports -> swept(segment, reports);
    }

    private void swept(SweepSegment segment, List<ReplicaReport> reports) {
        segments.completed(segment, reports, replicaGroup.peakLoad());
        runState.advanced(segment, reports);
        boolean retraced = segment.until() <= sink.publishedSweeps();
        buffering = true;
        expect(sink.offer(reports, segment.until()), done -> new Event.Buffered(), Event.Abort::new);
        if (timetable.takeProgressTurn() || segment.checksTarget()) {
            sink.offer(runState.progress());
        }
        if (segment.checksTarget() && !retraced) {
            askVerdict(segment.until());
        }
    }

    private void askVerdict(long sweeps) {
        awaitingVerdict = true;
        expect(sink.targetMet(sweeps), met -> new Event.Verdict(sweeps, met), Event.Abort::new);
    }

    private void save() {
        if (!writing) {
            replicaGroup.save(runState.ladder());
            order = CoordinatorWaits.Order.SAVE;
            onReports = reports -> {
                writing = true;
                expect(sink.save(runState.save(reports)), done -> new Event.Written(), Event.NotWritten::new);
            };
        }
    }

    private void finish(Event.Stop end) {
        releaseHosts();
        if (!writing) {
            last = ended(end.status(), end.reason());
            expect(sink.offer(last), done -> new Event.Delivered(), Event.Abort::new);
        }
    }

    private void heard(FromHost message) {
        if (message.hasReport()) {
            replicaGroup.receive(message.getReport());
            coordinatorWaits.heardReplica();
        } else if (message.hasFailure()
                && replicaGroup.isCurrent(message.getFailure().getEpoch())) {
            badInput = message.getFailure().getBadInput();
            fail(message.getFailure().getReason());
        }
    }

    private void hostsChanged(List<Host> hosts) {
        List<Host> lost = replicaGroup.update(hosts);
        observer.hosts(replicaGroup.staying().size());
        if (!lost.isEmpty() && last == null) {
            onReports = null;
            runState.rollBack();
            observer.notice(
                    "Lost the worker at " + lost.get(0).name() + ". Going back to sweep " + runState.sweeps() + ".");
        }
    }

    private void verdict(Event.Verdict verdict) {
        awaitingVerdict = false;
        if (verdict.met()) {
            runState.meetTarget(verdict.sweeps());
        }
    }

    private void written(Optional<String> fault) {
        writing = false;
        timetable.checkpointed();
        fault.ifPresent(this::fail);
    }

    private void tick() {
        if (last == null) {
            observer.progress(runState.progress());
        }
        try {
            coordinatorWaits.check(
                    Optional.of(order).filter(due -> onReports != null && !replicaGroup.hasAllReports()));
        } catch (StoppedException e) {
            abort(String.valueOf(e.getMessage()));
        }
    }

    private void requestStop(Event.Stop request) {
        waits.stop(request.reason());
        if (stop == null) {
            stop = request;
        }
    }

    private void fail(String reason) {
        waits.stop(reason);
        stop = new Event.Stop(RunStatus.RUN_STATUS_FAILED, reason);
        onReports = null;
        replicaGroup.abandon();
    }

    private void abort(String reason) {
        end(ended(RunStatus.RUN_STATUS_FAILED, reason), false);
    }

    private void end(Progress ending, boolean delivered) {
        last = ending;
        onReports = null;
        releaseHosts();
        coordinatorWaits.abandon();
        result.complete(new Ending(ending, delivered, badInput));
    }

    private void releaseHosts() {
        replicaGroup.dismissAll();
        observer.hostsReleased();
    }

    private Progress ended(RunStatus status, String reason) {
        return runState.progress().toBuilder()
                .setStatus(status)
                .setReason(reason)
                .build();
    }

    private <T> void expect(CompletionStage<T> work, Function<T, Event> onSuccess, Function<String, Event> onFailure) {
        getContext().pipeToSelf(work, (value, failure) -> {
            Throwable cause = failure;
            while (cause instanceof CompletionException && cause.getCause() != null) {
                cause = cause.getCause();
            }
            return cause == null
                    ? onSuccess.apply(value)
                    : onFailure.apply(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
        });
    }
}
