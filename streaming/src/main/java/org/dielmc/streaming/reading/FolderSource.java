package org.dielmc.streaming.reading;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.kafka.Topic;

/**
 * Reads runs straight from an embedded broker's log files. It writes nothing and needs no broker, so it works on a
 * finished, killed, live or read-only run.
 *
 * @param directory the directory that the broker was started on
 */
public record FolderSource(Path directory) implements RunSource {
    private static final String PARTITION_SUFFIX = "-0";

    @Override
    public List<String> runs() {
        return list(directory).stream()
                .map(path -> path.getFileName().toString())
                .filter(name -> name.endsWith(PARTITION_SUFFIX))
                .flatMap(name -> Topic.MANIFEST.runOf(name.substring(0, name.lastIndexOf('-'))).stream())
                .toList();
    }

    @Override
    public TopicReader open(String run, Topic topic, long offset) {
        return new TopicReader(new LogFileCursor(directory.resolve(topic.of(run) + PARTITION_SUFFIX), offset));
    }

    @Override
    public StreamMark mark(String run) {
        Path file =
                directory.resolve(Topic.SNAPSHOTS.of(run) + PARTITION_SUFFIX).resolve("partition.metadata");
        Properties metadata = new Properties();
        try {
            if (Files.exists(file)) {
                metadata.load(new StringReader(Files.readString(file)));
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new StreamException("Cannot read " + file + ".", e);
        }
        return new StreamMark(metadata.getProperty("topic_id", "unknown"), Long.MAX_VALUE);
    }

    /** Returns a directory's entries in order of name, or none if it does not exist. */
    static List<Path> list(Path directory) {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw new StreamException("Cannot read " + directory + ".", e);
        }
    }
}
