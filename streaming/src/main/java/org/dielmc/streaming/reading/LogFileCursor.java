package org.dielmc.streaming.reading;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.dielmc.streaming.kafka.StreamException;
import org.jspecify.annotations.Nullable;

/** Walks the segment files of one partition. Each is a row of batches: an offset, a length, then that many bytes. */
final class LogFileCursor implements Cursor {
    private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;
    private static final int POLL_BYTES = 1 << 20;

    private final Path partition;
    private final long firstOffset;
    private long nextOffset;
    private @Nullable Path segment;
    private long position;
    private boolean atEnd;

    LogFileCursor(Path partition, long firstOffset) {
        this.partition = partition;
        this.firstOffset = firstOffset;
        nextOffset = firstOffset;
    }

    @Override
    public List<Raw> poll() {
        // Looked up first: a segment is complete once it has a successor.
        Optional<Path> successor = FolderSource.list(partition).stream()
                .filter(file -> file.toString().endsWith(".log") && (segment == null || file.compareTo(segment) > 0))
                .findFirst();
        List<Raw> records = new ArrayList<>();
        boolean exhausted = segment == null || !readBatches(segment, records);
        atEnd = exhausted && successor.isEmpty();
        if (exhausted && successor.isPresent()) {
            segment = successor.get();
            position = 0;
        }
        return records;
    }

    /** Returns whether there was a whole batch to read. A killed broker can leave part of one at the end. */
    private boolean readBatches(Path file, List<Raw> records) {
        long start = position;
        try (FileChannel channel = FileChannel.open(file)) {
            while (position - start < POLL_BYTES && position + HEADER_BYTES <= channel.size()) {
                long size = HEADER_BYTES + (long) read(channel, HEADER_BYTES).getInt(Long.BYTES);
                if (size <= HEADER_BYTES || position + size > channel.size()) {
                    break;
                }
                decode(read(channel, (int) size), records);
                position += size;
            }
        } catch (NoSuchFileException e) {
            return false; // A live broker's retention has just removed it.
        } catch (IOException e) {
            throw new StreamException("Cannot read " + file + ".", e);
        }
        return position > start;
    }

    private ByteBuffer read(FileChannel channel, int size) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(size);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, position + bytes.position()) < 0) {
                throw new IOException("the file shrank");
            }
        }
        return bytes.flip();
    }

    private void decode(ByteBuffer bytes, List<Raw> records) {
        try {
            for (RecordBatch batch : MemoryRecords.readableRecords(bytes).batches()) {
                batch.ensureValid();
                batch.forEach(record -> add(record.offset(), record.value(), records));
            }
        } catch (KafkaException e) {
            add(bytes.getLong(0), null, records); // A damaged batch counts as one malformed record.
        }
    }

    private void add(long offset, @Nullable ByteBuffer value, List<Raw> records) {
        if (offset >= firstOffset) {
            byte[] copy = new byte[value == null ? 0 : value.remaining()];
            if (value != null) {
                value.get(copy);
            }
            records.add(new Raw(offset, copy));
            nextOffset = offset + 1;
        }
    }

    @Override
    public boolean atEnd() {
        return atEnd;
    }

    @Override
    public long position() {
        return nextOffset;
    }

    @Override
    public long lag() {
        return 0;
    }

    @Override
    public void close() {}
}
