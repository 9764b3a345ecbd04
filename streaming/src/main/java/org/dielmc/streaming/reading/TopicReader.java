package org.dielmc.streaming.reading;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dielmc.proto.Envelope;
import org.dielmc.streaming.kafka.Retention;
import org.dielmc.streaming.kafka.StreamException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one topic's envelopes in order, joining chunks and counting what it cannot read. For one thread. */
public final class TopicReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);

    /**
     * One envelope.
     *
     * @param nextOffset where to reopen the topic to go on after this envelope
     * @param malformedBefore malformed records between the previous envelope and this one
     */
    public record Entry(Envelope envelope, long nextOffset, long malformedBefore) {}

    private final Cursor cursor;
    private final EnvelopeDecoder decoder = new EnvelopeDecoder();
    private long malformed;
    private long bytes;

    TopicReader(Cursor cursor) {
        this.cursor = cursor;
    }

    /** Returns the next envelopes, if any come within a fraction of a second. */
    public List<Entry> poll() {
        List<Entry> entries = new ArrayList<>();
        for (Cursor.Raw record : cursor.poll()) {
            bytes += Retention.storedBytes(record.value().length);
            try {
                decoder.accept(record.value()).ifPresent(envelope -> {
                    entries.add(new Entry(envelope, record.offset() + 1, malformed));
                    malformed = 0;
                });
            } catch (IOException e) {
                malformed++;
                LOG.debug("Skipped the record at offset {}: {}", record.offset(), e.getMessage());
            }
        }
        return entries;
    }

    /** Returns the offset of the first record, or 0 if there is none. The reader is of no further use. */
    long firstOffset() {
        List<Cursor.Raw> records = cursor.poll();
        for (; records.isEmpty() && !cursor.atEnd(); records = cursor.poll()) {
            cursor.expectMore();
        }
        return records.isEmpty() ? 0 : records.get(0).offset();
    }

    /** Returns the offset before which no record remains to be polled. */
    public long position() {
        return cursor.position();
    }

    /** Returns how much of the retention the records polled so far take. */
    public long bytes() {
        return bytes;
    }

    /** Returns how long the broker has left {@link #atEnd} unanswered and sent nothing. */
    public Duration silence() {
        return cursor.silence();
    }

    /** Returns the malformed records after the last envelope. */
    public long malformedSinceEntry() {
        return malformed;
    }

    /** Returns whether everything in the topic has been polled. It asks the broker, and is false if that is away. */
    public boolean atEnd() {
        return cursor.atEnd();
    }

    /** Throws a {@link StreamException} if a broker has sent no record for too long since this was first called. */
    void expectMore() {
        cursor.expectMore();
    }

    /** Returns the records that the broker was last heard to hold beyond those polled. */
    public long lag() {
        return cursor.lag();
    }

    @Override
    public void close() {
        cursor.close();
    }
}
