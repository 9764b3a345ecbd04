package org.dielmc.streaming.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file so that readers, and a crash, find either the old content or the new.
 *
 * @param draft a file in the same folder, which takes the new content until all of it is on the disk
 */
public record AtomicFile(Path file, Path draft) {
    private static final int BUFFER_BYTES = 1 << 16;

    /** For a file with one writer at a time. The draft that a crash leaves is overwritten by the next. */
    public static AtomicFile of(Path file) {
        return new AtomicFile(file, file.resolveSibling(file.getFileName() + ".partial"));
    }

    /** For one replacement of a file that others may be replacing at the same time. */
    public static AtomicFile shared(Path file) {
        return new AtomicFile(file, file.resolveSibling(UUID.randomUUID() + ".partial"));
    }

    /** Creates the folder if need be. After a failure the old content stands, and there is no draft. */
    public void replace(Content content) throws IOException {
        replace(content, null);
    }

    /**
     * Also renames the old file to {@code backup}, unless that is null. Between the two renames the old content is
     * found only there.
     */
    public void replace(Content content, @Nullable Path backup) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        try {
            writeDraft(content);
            if (backup != null && Files.exists(file)) {
                Files.move(file, backup, ATOMIC_MOVE);
            }
            Files.move(draft, file, ATOMIC_MOVE);
        } finally {
            var unused = draft.toFile().delete();
        }
    }

    /** A stream, unlike a channel, is not closed when its thread is interrupted, so a last save goes through. */
    private void writeDraft(Content content) throws IOException {
        try (FileOutputStream disk = new FileOutputStream(draft.toFile())) {
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(disk, BUFFER_BYTES));
            content.writeTo(out);
            out.flush();
            disk.getFD().sync();
        }
    }
}
