package org.dielmc.cli.attach;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.proto.ScanRecord;
import org.dielmc.streaming.kafka.RunTopics;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.Wait;

/** Deletes from a broker the topics of a run, or those of a scan and all its points. */
record Deletion(BrokerSource source, String id) {
    /** A run that is sweeping sends its progress more often than this. */
    private static final Duration SIGN_OF_LIFE = Duration.ofSeconds(10);

    /**
     * Returns a sentence on what was deleted. A run that is live is refused before anything is.
     *
     * @param killed whether the user vouches that a run which shows as running has no process any more
     */
    String carryOut(boolean killed) {
        BadInputException.checked(() -> Topic.SCAN.of(id));
        boolean isScan = source.having(Topic.SCAN).contains(id);
        Map<String, ScanRecord> scan = isScan ? RunReader.scan(source, id) : Map.of();
        Set<String> runs = new TreeSet<>(source.runs());
        runs.removeIf(run -> !run.equals(id) && !scan.containsKey(run));
        if (!isScan && runs.isEmpty()) {
            throw new BadInputException(
                    "The broker has no run or scan " + id + ". dielmc runs lists those that it has.");
        }
        Set<String> running = new TreeSet<>(source.having(Topic.SNAPSHOTS));
        running.removeIf(run -> !runs.contains(run)
                || RunReader.progress(source, run).filter(Summary::isEnd).isPresent());
        Set<String> scans = new TreeSet<>(source.having(Topic.SCAN));
        scans.removeIf(each -> !id.startsWith(each) || !isLiveAndOwnsTheId(each));
        if (!running.isEmpty() || !scans.isEmpty()) {
            requireDead(running, scans, killed);
        }
        Stream.concat(runs.stream(), Stream.of(id)).distinct().forEach(each -> {
            try (RunTopics topics = new RunTopics(source.connection(), each, SIGN_OF_LIFE)) {
                topics.delete();
            }
        });
        return "Deleted the topics of "
                + (isScan ? "scan " + id + " and of its " + runs.size() + " points." : "run " + id + ".");
    }

    /** Returns whether a scan is running, and the ID to delete is its own or that of one of its points. Analyzers may still need a finished point. */
    private boolean isLiveAndOwnsTheId(String scan) {
        Map<String, ScanRecord> records = RunReader.scan(source, scan);
        return (scan.equals(id) || records.containsKey(id))
                && !Summary.isEnd(records.getOrDefault("", ScanRecord.getDefaultInstance())
                        .getStatus());
    }

    private void requireDead(Set<String> running, Set<String> scans, boolean killed) {
        if (!killed) {
            throw new BadInputException(
                    (scans.isEmpty() ? id : "The scan " + String.join(", ", scans))
                            + " is running, so nothing was deleted. Stop it first. If it was killed and only shows as running, add --killed.");
        }
        Supplier<List<Map<String, Long>>> ends =
                () -> List.of(source.endOffsets(running, Topic.SNAPSHOTS), source.endOffsets(scans, Topic.SCAN));
        List<Map<String, Long>> before = ends.get();
        Wait wait = source.connection()
                .waits()
                .of(Awaited.RUN, "any sign that " + id + " is alive")
                .noticedAfter(Duration.ZERO);
        try {
            while (wait.waited().compareTo(SIGN_OF_LIFE) < 0) {
                wait.pause(Duration.ofMillis(500));
                if (!ends.get().equals(before)) {
                    throw new BadInputException(
                            id + " is still sending to the broker, so nothing was deleted. Stop it first.");
                }
            }
        } finally {
            wait.abandon();
        }
    }
}
