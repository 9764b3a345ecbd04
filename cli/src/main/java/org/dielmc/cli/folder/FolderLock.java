package org.dielmc.cli.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.dielmc.cli.console.BadInputException;

/** The right to run a folder. The operating system takes it back when the process dies, so it is never stale. */
public final class FolderLock implements AutoCloseable {
    private static final String FILE = "lock";

    /** Closing any channel to a file drops all this process's locks on it, so a held one is never opened again. */
    private static final Set<Path> HELD_HERE = new HashSet<>();

    /** {@link #isHeld} in another process takes the lock for a moment. */
    private static final int ATTEMPTS = 5;

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Locks a folder that exists, or throws a {@link BadInputException} if another process has it. */
    public static FolderLock acquire(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(FILE);
        synchronized (HELD_HERE) {
            for (int attempt = 0; attempt < ATTEMPTS && !HELD_HERE.contains(file); attempt++) {
                FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (channel.tryLock() != null) {
                    HELD_HERE.add(file);
                    return new FolderLock(file, channel);
                }
                channel.close();
                LockSupport.parkNanos(Duration.ofMillis(40).toNanos());
            }
        }
        throw new BadInputException(folder + " is in use: another dielmc process is running it.");
    }

    static boolean isHeld(Path folder) throws IOException {
        if (!Files.exists(folder.resolve(FILE))) {
            return false;
        }
        Path file = folder.toRealPath().resolve(FILE);
        synchronized (HELD_HERE) {
            if (HELD_HERE.contains(file)) {
                return true;
            }
            try (FileChannel channel = FileChannel.open(file)) {
                return channel.tryLock(0, Long.MAX_VALUE, true) == null;
            }
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD_HERE) {
            HELD_HERE.remove(file);
            channel.close();
        }
    }
}
