package org.dielmc.cli.attach;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.console.CommandFailedException;
import org.dielmc.cli.run.RunFolder;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.BrokerSource;
import org.dielmc.streaming.FolderSource;
import org.dielmc.streaming.KafkaConnection;
import org.dielmc.streaming.RunReader;
import org.dielmc.streaming.RunSource;
import org.dielmc.streaming.StreamException;
import org.jspecify.annotations.Nullable;

/**
 * A run that has been found, on a broker or in a folder.
 *
 * @param visit keeps an embedded broker up until this is closed
 */
record RunOrigin(RunSource source, Manifest manifest, KafkaConnection.@Nullable Visit visit) implements AutoCloseable {
    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration ATTEMPT = Duration.ofSeconds(10);

    /** Waits up to {@code patience} for the broker to answer, and as long again for the run to appear on it. */
    static RunOrigin onBroker(KafkaConnection connection, String run, Duration patience) {
        KafkaConnection.Visit visit = reach(connection, patience);
        try {
            BrokerSource source = new BrokerSource(connection);
            long deadline = System.nanoTime() + patience.toNanos();
            while (true) {
                List<String> runs = source.runs();
                Optional<Manifest> manifest = runs.contains(run) ? RunReader.manifest(source, run) : Optional.empty();
                if (manifest.isPresent()) {
                    return new RunOrigin(source, manifest.get(), visit);
                } else if (System.nanoTime() - deadline > 0) {
                    throw new BadInputException("The broker at " + connection.address() + " has no run " + run
                            + ". It has " + (runs.isEmpty() ? "none" : String.join(", ", runs)) + ".");
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        } catch (RuntimeException e) {
            visit.close();
            throw e;
        }
    }

    /** A long wait is for a service that starts before its broker, whose very name may not resolve yet. */
    private static KafkaConnection.Visit reach(KafkaConnection connection, Duration patience) {
        long lastAttempt = System.nanoTime() + patience.minus(ATTEMPT).toNanos();
        for (boolean first = true; ; first = false) {
            try {
                return connection.visit(patience.compareTo(ATTEMPT) < 0 ? patience : ATTEMPT);
            } catch (StreamException e) {
                if (System.nanoTime() - lastAttempt > 0) {
                    throw e;
                } else if (first) {
                    System.err.println(e.getMessage() + " Waiting for it.");
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }

    static RunOrigin inFolder(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    "--run " + folder + " is not a folder. Give a run's folder, or its ID together with --kafka.");
        }
        FolderSource source = new FolderSource(RunFolder.brokerData(folder)
                .orElseThrow(() -> new BadInputException("The run in " + folder
                        + " used an outside broker. Give that with --kafka, and the run's ID.")));
        Manifest manifest = RunReader.manifest(
                        source, ResultsFolder.read(folder).manifest().getRun())
                .orElseThrow(() -> new CommandFailedException(source.directory() + " holds no snapshots of this run."));
        return new RunOrigin(source, manifest, null);
    }

    @Override
    public void close() {
        if (visit != null) {
            visit.close();
        }
    }
}
