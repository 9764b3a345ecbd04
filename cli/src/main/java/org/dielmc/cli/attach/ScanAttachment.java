package org.dielmc.cli.attach;

import io.prometheus.client.CollectorRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dielmc.analyzers.host.Attachment;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.cli.console.CommandFailedException;
import org.dielmc.cli.console.Failures;
import org.dielmc.cli.resources.Capacity;
import org.dielmc.cli.run.Batch;
import org.dielmc.proto.Progress;
import org.dielmc.proto.ScanRecord;
import org.dielmc.report.text.TextTable;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.monitoring.RunRegistries;
import org.dielmc.streaming.publishing.ScanPublisher;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.TopicReader;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Threads;
import org.dielmc.streaming.waiting.Waits;

/**
 * One analyzer attached to every point of a scan. Each point's results go to a folder of the point's own name.
 *
 * <p>It follows as many points at once as its memory has room for. If more are waiting, it leaves any point that is sending
 * nothing and comes back to it later, so a point without a worker holds up no other.
 */
final class ScanAttachment {
    private static final Duration RETURN_AFTER = Duration.ofSeconds(5);

    /** A try may fail because the broker was away. The next one begins only once the broker answers. */
    private static final int TRIES = 3;

    /** What is known of one point. Only {@link #follow} changes it. */
    private static final class Point {
        volatile ScanRecord latest = ScanRecord.getDefaultInstance();
        Optional<Long> endReadAt = Optional.empty();
        long notBeforeNanos = System.nanoTime();
        int failedTries;

        boolean hasEnded() {
            return Summary.isEnd(latest.getStatus());
        }

        boolean isCovered() {
            return hasEnded() && endReadAt.equals(Optional.of(latest.getSweeps()));
        }
    }

    /** How one try at a point ended. After a stop it has neither part. */
    private record Outcome(Optional<Progress> read, Optional<RuntimeException> failure) {}

    private final Analysis analysis;
    private final Path out;
    private final Waits waits;
    private final RunRegistries metrics = new RunRegistries();
    private final Map<String, Point> points = new HashMap<>();
    private final Set<Point> queue = new LinkedHashSet<>();
    private final Map<Point, CompletableFuture<Outcome>> followed = new HashMap<>();
    private final List<RuntimeException> failures = new ArrayList<>();

    /** The most memory that a point has needed; 0 until the first has begun. */
    private final DoubleAccumulator memory = new DoubleAccumulator(Math::max, 0);

    private volatile boolean scanHasEnded;
    private volatile boolean crowded;
    private volatile boolean connected;

    ScanAttachment(Analysis analysis, Path out, Waits waits, CollectorRegistry registry) {
        this.analysis = analysis;
        this.out = out;
        this.waits = waits;
        registry.register(metrics);
    }

    /** Analyzes the streams that points' folders hold, and returns the exit status. */
    int readAll(List<Path> folders) {
        for (Path folder : folders) {
            if (!waits.isStopping()) {
                analyze(
                                String.valueOf(folder.getFileName()),
                                () -> RunOrigin.inFolder(folder),
                                new Attachment.Options(false, false, Duration.ZERO))
                        .failure
                        .ifPresent(failures::add);
            }
        }
        return finish();
    }

    /**
     * Follows a scan on a broker until it has ended or a stop comes, and returns the exit status.
     *
     * @param stay goes on after the scan's end, and waits for an absent broker for ever
     * @param patience how long the broker may be away otherwise
     */
    int follow(BrokerSource source, String scan, boolean stay, Duration patience) {
        try (TopicReader topic = source.open(scan, Topic.SCAN, 0)) {
            while (!waits.isStopping()) {
                List<TopicReader.Entry> entries = topic.poll();
                entries.stream()
                        .map(TopicReader.Entry::envelope)
                        .filter(ScanPublisher::isWellFormed)
                        .forEach(envelope -> take(envelope.getScan()));
                boolean atEnd = entries.isEmpty() && topic.atEnd();
                boolean heard = topic.silence().compareTo(RETURN_AFTER) < 0;
                if (connected && !heard && isDeleted(source, scan)) {
                    throw new CommandFailedException("The topics of scan " + scan + " have been deleted.");
                }
                connected = heard;
                reap();
                if (atEnd
                        || (!entries.isEmpty()
                                && topic.lag() == 0)) { // The broker answers, and no later record outdates these.
                    launch(source, patience);
                }
                if (!stay && topic.silence().compareTo(patience) > 0) {

                    throw new CommandFailedException(
                            "The broker has been away for " + topic.silence().toSeconds()
                                    + " s, and the scan had not ended. The same command will go on with it.");
                } else if (!stay && scanHasEnded && atEnd && queue.isEmpty() && followed.isEmpty()) {
                    break;
                }
            }
        } catch (RuntimeException e) {
            waits.stop(Failures.sentence(e));
            throw e;
        } finally {
            followed.values().forEach(CompletableFuture::join);
        }
        return finish();
    }

    /** To a consumer, a deleted topic is as silent as a broker that is away. */
    private static boolean isDeleted(BrokerSource source, String scan) {
        try {
            return !source.having(Topic.SCAN).contains(scan);
        } catch (StreamException | StoppedException away) {
            return false;
        }
    }

    boolean isReady() {
        return connected;
    }

    private void take(ScanRecord record) {
        if (record.getRun().isEmpty()) {
            scanHasEnded = Summary.isEnd(record.getStatus());
        } else {
            Point point = points.computeIfAbsent(record.getRun(), run -> new Point());
            point.latest = record;
            point.notBeforeNanos = System.nanoTime();
            queue.add(point);
        }
    }

    /** Puts each point that has been left before its end back into the queue. */
    private void reap() {
        followed.entrySet().removeIf(each -> {
            if (!each.getValue().isDone()) {
                return false;
            }
            Point point = each.getKey();
            Outcome outcome = each.getValue().join();
            point.endReadAt = outcome.read.filter(Summary::isEnd).map(Progress::getSweeps);
            point.failedTries = outcome.failure.isPresent() ? point.failedTries + 1 : 0;
            boolean givenUp = outcome.failure
                    .filter(failure -> Failures.isBadInput(failure) || point.failedTries >= TRIES)
                    .isPresent();
            if (givenUp) {
                failures.add(outcome.failure.get());
            } else if ((outcome.failure.isPresent() || (!point.hasEnded() && !scanHasEnded)) && queue.add(point)) {
                point.notBeforeNanos = System.nanoTime() + RETURN_AFTER.toNanos();
            }
            return true;
        });
    }

    private void launch(BrokerSource source, Duration patience) {
        queue.removeIf(Point::isCovered);
        List<Point> due = queue.stream()
                .filter(point -> !followed.containsKey(point) && System.nanoTime() - point.notBeforeNanos >= 0)
                .toList();
        int room = Math.max(0, (memory.get() == 0 ? 1 : Capacity.runsAtOnce(memory.get())) - followed.size());
        crowded = due.size() > room;
        for (Point point : due.subList(0, Math.min(room, due.size()))) {
            queue.remove(point);
            ScanRecord record = point.latest;
            Attachment.Options options =
                    new Attachment.Options(false, false, patience, () -> crowded || scanHasEnded || point.hasEnded());
            followed.put(
                    point,
                    CompletableFuture.supplyAsync(
                            () -> analyze(
                                    record.getFolder(), () -> RunOrigin.ofPoint(source, record.getRun()), options),
                            task -> Threads.daemon("point", task).start()));
        }
    }

    private Outcome analyze(String name, Supplier<RunOrigin> origins, Attachment.Options options) {
        Consumer<String> notices = sentence -> System.err.println(name + ": " + sentence);
        CollectorRegistry registry = metrics.add();
        try (RunOrigin origin = origins.get()) {
            String run = origin.manifest().getRun();
            // A point that was deleted and made anew has had two runs.
            Path folder =
                    out.resolve(Analysis.ownerOf(out.resolve(name)).orElse(run).equals(run) ? name : run);
            Summary summary = analysis.follow(
                    origin,
                    folder,
                    options,
                    waits.part(notices),
                    registry,
                    (attachment, bytes) -> memory.accumulate(bytes));
            if (Summary.isEnd(summary.progress())) {
                notices.accept("read up to sweep " + summary.progress().getSweeps() + ".");
                summary.warnings().forEach(warning -> System.err.print(TextTable.warning(name + ": " + warning)));
            }
            return new Outcome(Optional.of(summary.progress()), Optional.empty());
        } catch (StoppedException stop) {
            return new Outcome(Optional.empty(), Optional.empty());
        } catch (IOException | RuntimeException e) {
            notices.accept(Failures.sentence(e));
            return new Outcome(Optional.empty(), Optional.of(Failures.unchecked(e)));
        } finally {
            metrics.remove(registry);
        }
    }

    private int finish() {
        System.err.println("Each point's results are in a folder of " + out + ".");
        return Batch.exitStatus(failures);
    }
}
