package org.dielmc.orchestrator.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dielmc.proto.CheckpointHeader;
import org.dielmc.proto.SavedReplica;
import org.dielmc.streaming.storage.AtomicFile;
import org.dielmc.streaming.storage.Content;
import org.dielmc.streaming.storage.Framing;
import org.jspecify.annotations.Nullable;

/** Reads and writes the layout that {@code checkpoint.proto} describes. */
final class CheckpointFile {
    private static final int FORMAT = 1;
    private static final byte[] MAGIC = "DIELMCCK".getBytes(StandardCharsets.US_ASCII);
    private static final int PREAMBLE_BYTES = MAGIC.length + Integer.BYTES;
    private static final Framing FRAMING = Framing.CRC32C_BIG_ENDIAN;

    private CheckpointFile() {}

    /**
     * Replaces the file atomically, and returns once its content is on the disk itself. The checkpoint that it replaces
     * is kept as {@code backup}, unless that is null.
     */
    static void write(Path file, Checkpoint checkpoint, @Nullable Path backup) throws IOException {
        Content content = out -> {
            out.write(MAGIC);
            out.writeInt(FORMAT);
            checkpoint.header().writeDelimitedTo(out);
            for (SavedReplica replica : checkpoint.replicas()) {
                replica.writeDelimitedTo(out);
            }
        };
        new AtomicFile(file, file.resolveSibling("unfinished.tmp")).replace(FRAMING.around(content), backup);
    }

    static Checkpoint read(Path file) throws UnusableCheckpointException {
        try {
            verify(file);
            return parse(file);
        } catch (EOFException e) {
            throw new UnusableCheckpointException(file + " is cut short");
        } catch (IOException e) {
            throw new UnusableCheckpointException(file + " cannot be read (" + e.getMessage() + ")");
        }
    }

    /** Checks the whole file first, so that no damaged length is ever believed. */
    private static void verify(Path file) throws IOException, UnusableCheckpointException {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
            byte[] magic = new byte[MAGIC.length];
            in.readFully(magic);
            if (!Arrays.equals(magic, MAGIC)) {
                throw new UnusableCheckpointException(file + " is not a dielmc checkpoint");
            }
            int format = in.readInt();
            if (format != FORMAT) {
                throw new UnusableCheckpointException(
                        file + " has format " + format + ", and this version of dielmc reads format " + FORMAT);
            }
        }
        if (!FRAMING.isIntact(file)) {
            throw new UnusableCheckpointException(file + " is damaged or cut short (its checksum is wrong)");
        }
    }

    private static Checkpoint parse(Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.skipNBytes(PREAMBLE_BYTES);
            CheckpointHeader header = CheckpointHeader.parseDelimitedFrom(in);
            List<SavedReplica> replicas = new ArrayList<>();
            while (replicas.size() < header.getReplicaAtRungCount()) {
                replicas.add(SavedReplica.parseDelimitedFrom(in));
            }
            return new Checkpoint(header, replicas);
        }
    }
}
