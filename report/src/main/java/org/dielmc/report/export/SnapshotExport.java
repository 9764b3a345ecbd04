package org.dielmc.report.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.dielmc.analyzers.host.Observer;
import org.dielmc.analyzers.program.FrameWriter;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.reading.RunSource;

/** Writes what needs the snapshots themselves, by replaying a run's stream. */
public final class SnapshotExport {
    /** Each trajectory has two files open, and a process may have only about a thousand. */
    private static final int TRAJECTORIES_AT_ONCE = 100;

    private final RunSource source;
    private final Manifest manifest;
    private long earliestSequence = Long.MAX_VALUE;

    private record Place(int rung, int copy) {}

    private interface Sink {
        void accept(Snapshot snapshot) throws IOException;
    }

    public SnapshotExport(RunSource source, Manifest manifest) {
        this.source = source;
        this.manifest = manifest;
    }

    /** Writes every snapshot's observables. Functions of means have no value there. */
    public void writeSeries(Path file) throws IOException {
        Observer observer = new Observer(manifest);
        try (CsvFile csv = new CsvFile(file, "rung", "eta", "replica", "sweeps", "observable", "value", "copy")) {
            replay(snapshot -> {
                for (Map.Entry<String, Double> value :
                        observer.measure(snapshot).entrySet()) {
                    csv.row(
                            snapshot.getRung(),
                            snapshot.getEta(),
                            snapshot.getReplica(),
                            snapshot.getSweeps(),
                            value.getKey(),
                            value.getValue(),
                            snapshot.getCopy());
                }
            });
        }
    }

    /** Writes a trajectory for each rung of each copy. Copies are separate histories, and never share a file. */
    public void writeTrajectories(Map<Integer, RungFiles> rungs, List<Integer> copies, long everySweeps)
            throws IOException {
        List<Place> all = rungs.keySet().stream()
                .flatMap(rung -> copies.stream().map(copy -> new Place(rung, copy)))
                .toList();
        for (int from = 0; from < all.size(); from += TRAJECTORIES_AT_ONCE) {
            Map<Place, RungFiles.Trajectory> open = new HashMap<>();
            try {
                for (Place place : all.subList(from, Math.min(all.size(), from + TRAJECTORIES_AT_ONCE))) {
                    open.put(
                            place,
                            Objects.requireNonNull(rungs.get(place.rung())).trajectory(place.copy()));
                }
                replay(snapshot -> {
                    RungFiles.Trajectory trajectory = open.get(new Place(snapshot.getRung(), snapshot.getCopy()));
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

    /** Writes the run's description and its frames in the pipe protocol. */
    public void writeFrames(OutputStream out, List<Integer> rungs, List<Integer> copies, long everySweeps)
            throws IOException {
        FrameWriter frames = new FrameWriter(out);
        frames.describe(manifest);
        replay(snapshot -> {
            if (rungs.contains(snapshot.getRung())
                    && copies.contains(snapshot.getCopy())
                    && snapshot.getSweeps() % everySweeps == 0) {
                frames.frame(snapshot);
            }
        });
    }

    /** Returns a sentence if the replays did not begin at the run's beginning. */
    public Optional<String> shortfall() {
        if (earliestSequence == Long.MAX_VALUE) {
            return Optional.of("The run has no snapshots yet.");
        }
        return Optional.of(earliestSequence)
                .filter(sequence -> sequence > 1)
                .map(sequence -> "Series and trajectories begin at sweep " + sequence * manifest.getMeasureEvery()
                        + (RunReader.hasItsStart(source, manifest.getRun())
                                ? ": the run was resumed there without its earlier stream, as when kafka/ is lost or a scan's point is moved alone."
                                : ": run.retention_mb has dropped the earlier snapshots.")
                        + " traces.csv covers all that the analyzers saw.");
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
