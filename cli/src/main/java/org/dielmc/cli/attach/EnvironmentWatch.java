package org.dielmc.cli.attach;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.streaming.waiting.Threads;
import org.dielmc.streaming.waiting.Waits;
import org.jspecify.annotations.Nullable;

/**
 * Stops a process whose environment is out of date. Kubernetes updates the files of a mounted ConfigMap in a running
 * container, but sets the variables that come from it only when the container starts.
 */
final class EnvironmentWatch implements AutoCloseable {
    private final ScheduledExecutorService watcher =
            Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("environment", task));

    EnvironmentWatch(Path folder, Map<String, String> environment, Waits waits) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("--env-dir " + folder + " is not a folder.");
        }
        var unused = watcher.scheduleWithFixedDelay(
                () -> changed(folder, environment)
                        .filter(name -> !waits.isStopping())
                        .ifPresent(name -> {
                            String reason = name + " has changed in " + folder + ", so this analyzer stops.";
                            System.err.println(reason);
                            waits.stop(reason);
                        }),
                0,
                1,
                TimeUnit.SECONDS);
    }

    private static Optional<String> changed(Path folder, Map<String, String> environment) {
        return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> environment.containsKey(name) && differs(folder.resolve(name), environment.get(name)))
                .findFirst();
    }

    private static boolean differs(Path file, @Nullable String value) {
        try {
            return !Files.readString(file).strip().equals(String.valueOf(value).strip());
        } catch (IOException beingReplaced) {
            return false;
        }
    }

    @Override
    public void close() {
        watcher.shutdownNow();
    }
}
