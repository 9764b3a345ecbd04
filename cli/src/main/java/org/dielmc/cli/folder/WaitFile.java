package org.dielmc.cli.folder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.dielmc.streaming.storage.AtomicFile;
import org.dielmc.streaming.waiting.Waits;
import org.slf4j.LoggerFactory;

/** Keeps a folder's {@code waiting.txt}, a sentence for each noticeable wait, for {@code status}. It means nothing without the lock. */
public final class WaitFile implements AutoCloseable {
    private static final String NAME = "waiting.txt";
    private static final long CLOSING_SECONDS = 5;

    private final Path file;
    private final Waits waits;

    /** The disk may be the very thing that is awaited. */
    private final ExecutorService writer = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "waits");
        thread.setDaemon(true);
        return thread;
    });

    public WaitFile(Path folder, Waits waits) {
        file = folder.resolve(NAME);
        this.waits = waits;
        waits.follow(sentences -> writer.execute(() -> write(sentences)));
    }

    public static List<String> read(Path folder) throws IOException {
        try {
            return Files.readAllLines(folder.resolve(NAME));
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    private void write(List<String> sentences) {
        try {
            if (sentences.isEmpty()) {
                Files.deleteIfExists(file);
            } else {
                byte[] text = (String.join("\n", sentences) + "\n").getBytes(StandardCharsets.UTF_8);
                AtomicFile.of(file).replace(out -> out.write(text));
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(WaitFile.class).info("{} was not written: {}", file, e.toString());
        }
    }

    @Override
    public void close() {
        waits.follow(sentences -> {});
        CompletableFuture.runAsync(() -> write(List.of()), writer)
                .completeOnTimeout(null, CLOSING_SECONDS, TimeUnit.SECONDS)
                .join();
        writer.shutdown();
    }
}
