package org.dielmc.report.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dielmc.analyzers.host.Observer;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.RunReader;
import org.dielmc.streaming.RunSource;

/** Writes what needs the snapshots themselves, by replaying a run's stream. */
public final class SnapshotExport {
    /** Each rung has two files open, and a process may have only about a thousand. */
    private static final int RUNGS_AT_ONCE = 100;

    private final RunSource source;
    private final Manifest manifest;
    private long earliestSequence = Long.MAX_VALUE;

    private interface Sink {
        void accept(Snapshot snapshot) throws IOException;
    }

    public SnapshotExport(RunSource source, Manifest manifest) {
        this.source = source;
        this.manifest = manifest;
    }

    /** Writes every observable of every snapshot. */
    public void writeSeries(Path file) throws IOException {
        Observer observer = new Observer(manifest);
        try (CsvFile csv = new CsvFile(file, "rung", "eta", "replica", "sweeps", "observable", "value")) {
            replay(snapshot -> {
                for (Map.Entry<String, Double> value :
                        observer.measure(snapshot).entrySet()) {
                    csv.row(
                            snapshot.getRung(),
                            snapshot.getEta(),
                            snapshot.getReplica(),
                            snapshot.getSweeps(),
                            value.getKey(),
                            value.getValue());
                }
            });
        }
    }

    public void writeTrajectories(Map<Integer, RungFiles> rungs, long everySweeps) throws IOException {
        List<Map.Entry<Integer, RungFiles>> all = List.copyOf(rungs.entrySet());
        for (int from = 0; from < all.size(); from += RUNGS_AT_ONCE) {
            Map<Integer, RungFiles.Trajectory> open = new HashMap<>();
            try {
                for (Map.Entry<Integer, RungFiles> rung :
                        all.subList(from, Math.min(all.size(), from + RUNGS_AT_ONCE))) {
                    open.put(rung.getKey(), rung.getValue().trajectory());
                }
                replay(snapshot -> {
                    RungFiles.Trajectory trajectory = open.get(snapshot.getRung());
                    if (trajectory != null && snapshot.getSweeps() % everySweeps == 0) {
                        trajectory.add(snapshot);
                    }
                });
            } finally {
                for (Closeable trajectory : open.values()) {
                    trajectory.close();
                }
            }
        }
    }

    /** Returns a sentence if the replays did not begin at the run's beginning. */
    public Optional<String> shortfall() {
        if (earliestSequence == Long.MAX_VALUE) {
            return Optional.of("The run has no snapshots yet.");
        }
        return Optional.of(earliestSequence)
                .filter(sequence -> sequence > 1)
                .map(sequence -> "Series and trajectories begin at sweep " + sequence * manifest.getMeasureEvery()
                        + ": run.retention_mb has dropped the earlier snapshots. traces.csv covers the whole run.");
    }

    private void replay(Sink sink) {
        RunReader.replay(source, manifest.getRun(), snapshot -> {
            earliestSequence = Math.min(earliestSequence, snapshot.getSequence());
            try {
                sink.accept(snapshot);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
