package org.dielmc.cli.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.waiting.StoppedException;
import org.slf4j.LoggerFactory;

/** Takes into the folders of a scan's points the results that external analyzers publish after a point has ended. */
public final class LateResults {
    private final BrokerSource source;

    /** By the run's ID, where its topic of results ended when it was last read. */
    private final Map<String, Long> readUpTo = new HashMap<>();

    public LateResults(KafkaConnection connection) {
        source = new BrokerSource(connection);
    }

    /**
     * Brings some runs' folders up to date. One that cannot be now is tried again by the next call.
     *
     * @param folders by the run's ID
     * @param onChange is given the ID of each run whose folder has been rewritten
     */
    public synchronized void collect(Map<String, Path> folders, Consumer<String> onChange) {
        attempt(() -> source.endOffsets(folders.keySet(), Topic.RESULTS)
                .forEach((run, end) -> attempt(() -> {
                    if (end != readUpTo.getOrDefault(run, 0L).longValue()
                            && !source.connection().waits().isStopping()) {
                        merge(Objects.requireNonNull(folders.get(run)));
                        readUpTo.put(run, end);
                        onChange.accept(run);
                    }
                })));
    }

    private static void attempt(Runnable step) {
        try {
            step.run();
        } catch (StreamException | StoppedException | AnalysisException | BadInputException | UncheckedIOException e) {
            LoggerFactory.getLogger(LateResults.class).info("Late results were not collected: {}", e.getMessage());
        }
    }

    private void merge(Path path) {
        try (RunFolder folder = RunFolder.open(path)) {
            Manifest manifest = ResultsFolder.read(path).manifest();
            RunReader.results(source, manifest.getRun(), results -> ResultsFolder.admits(results, manifest))
                    .forEach(results -> ResultsFolder.store(path, results));
            folder.summarize();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
