package org.dielmc.orchestrator.checkpoint;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** A run's two newest checkpoints. Whenever the process dies, at least the older one is whole. */
public final class CheckpointStore {
    private final Path folder;
    private final Path latest;
    private final Path previous;
    private final String run;
    private boolean latestUnusable;

    public CheckpointStore(Path folder, String run) {
        this.folder = folder;
        this.latest = folder.resolve("latest.ckpt");
        this.previous = folder.resolve("previous.ckpt");
        this.run = run;
    }

    /**
     * Returns the newest usable checkpoint, or nothing if none was ever written.
     *
     * @param notices is told when the latest is passed over
     * @throws UnusableCheckpointException if there are checkpoints, and none can be used
     */
    public synchronized Optional<Checkpoint> load(Consumer<String> notices) throws UnusableCheckpointException {
        List<String> faults = new ArrayList<>();
        for (Path file : List.of(latest, previous)) {
            try {
                if (Files.exists(file)) {
                    Checkpoint found = read(file);
                    faults.forEach(fault -> notices.accept(
                            fault + ". Going on from the previous checkpoint, at sweep " + found.sweeps() + "."));
                    return Optional.of(found);
                }
            } catch (UnusableCheckpointException e) {
                faults.add(String.valueOf(e.getMessage()));
                latestUnusable = true;
            }
        }
        if (faults.isEmpty()) {
            return Optional.empty();
        }
        throw new UnusableCheckpointException("No checkpoint can be used: " + String.join(", and ", faults)
                + ". Restore one from a backup, or delete " + folder
                + " to repeat the run from its first sweep, with the same results.");
    }

    /** Makes this the latest checkpoint. If it fails, the earlier ones stand. */
    public synchronized void save(Checkpoint checkpoint) throws IOException {
        CheckpointFile.write(latest, checkpoint, latestUnusable ? null : previous);
        latestUnusable = false;
        syncFolder();
    }

    private Checkpoint read(Path file) throws UnusableCheckpointException {
        Checkpoint checkpoint = CheckpointFile.read(file);
        String owner = checkpoint.header().getRun();
        if (!owner.equals(run)) {
            throw new UnusableCheckpointException(file + " belongs to another run (" + owner + ")");
        }
        return checkpoint;
    }

    private void syncFolder() {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException e) {
            LoggerFactory.getLogger(CheckpointStore.class).debug("This file system cannot sync a folder", e);
        }
    }
}
