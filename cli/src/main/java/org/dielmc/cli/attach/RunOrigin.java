package org.dielmc.cli.attach;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.console.CommandFailedException;
import org.dielmc.cli.folder.RunFolder;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.FolderSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.reading.RunSource;
import org.dielmc.streaming.waiting.Awaited;
import org.dielmc.streaming.waiting.Wait;
import org.dielmc.streaming.waiting.Waits;
import org.jspecify.annotations.Nullable;

/**
 * A run or a scan that has been found, on a broker or in a folder.
 *
 * @param run the manifest, or nothing for a scan
 * @param visit keeps an embedded broker up until this is closed
 */
record RunOrigin(RunSource source, Optional<Manifest> run, KafkaConnection.@Nullable Visit visit)
        implements AutoCloseable {
    private static final Duration RETRY = Duration.ofMillis(500);

    /** Waits up to {@code patience} for the broker to answer, and as long again for the run or scan to appear on it. */
    static RunOrigin onBroker(KafkaConnection connection, String run, Duration patience) {
        KafkaConnection.Visit visit = connection.visitWithin(patience);
        Waits waits = connection.waits();
        try (Wait wait = waits.of(Awaited.RUN, "run " + run).detailed(" to appear on the broker at " + connection)) {
            BrokerSource source = new BrokerSource(connection);
            while (true) {
                List<String> runs = source.runs();
                Optional<Manifest> manifest = runs.contains(run) ? RunReader.manifest(source, run) : Optional.empty();
                if (manifest.isPresent() || source.having(Topic.SCAN).contains(run)) {
                    // From here on a stop has results to save and send.
                    return new RunOrigin(new BrokerSource(connection.under(waits, Wait.SHORT_GRACE)), manifest, visit);
                } else if (wait.waited().compareTo(patience) > 0) {
                    wait.abandon();
                    throw new BadInputException("The broker at " + connection.address() + " has no run " + run
                            + ". It has " + (runs.isEmpty() ? "none" : String.join(", ", runs)) + ".");
                }
                wait.pause(RETRY);
            }
        } catch (RuntimeException e) {
            visit.close();
            throw e;
        }
    }

    /** Returns a run that a scan on the same broker has announced. */
    static RunOrigin ofPoint(BrokerSource source, String run) {
        if (!source.runs().contains(run)) {
            throw new BadInputException("The broker no longer has run " + run + ".");
        }
        return new RunOrigin(
                source,
                Optional.of(RunReader.manifest(source, run)
                        .orElseThrow(() -> new BadInputException("The broker has no manifest of run " + run + "."))),
                null);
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
        return new RunOrigin(source, Optional.of(manifest), null);
    }

    Manifest manifest() {
        return run.orElseThrow();
    }

    @Override
    public void close() {
        if (visit != null) {
            visit.close();
        }
    }
}
