package org.dielmc.streaming.reading;

import java.time.Duration;
import java.util.List;

/** A position among the raw records of one topic. */
interface Cursor extends AutoCloseable {
    record Raw(long offset, byte[] value) {}

    /** Returns the next records, waiting a fraction of a second for some. */
    List<Raw> poll();

    /** Returns whether every record that the topic holds at this moment has been polled; false if that is unknown. */
    boolean atEnd();

    /** Says that the caller cannot go on without more records or the end. Throws once those are not to be hoped for. */
    default void expectMore() {}

    /** Returns how long {@link #atEnd} has gone unanswered, with no record since. */
    default Duration silence() {
        return Duration.ZERO;
    }

    /** Returns the offset before which no record remains to be polled. */
    long position();

    /** Returns the records not yet polled, as last heard, or 0 if that is unknown. */
    long lag();

    @Override
    void close();
}
