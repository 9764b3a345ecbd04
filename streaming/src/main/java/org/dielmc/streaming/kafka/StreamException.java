package org.dielmc.streaming.kafka;

import org.jspecify.annotations.Nullable;

/** A broker or a run's stream cannot be used. The message is a sentence for the user. */
public final class StreamException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private boolean absence;

    public StreamException(String message) {
        super(message);
    }

    public StreamException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the message of the innermost cause, which is where Kafka's clients say what went wrong. */
    public static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
    }

    static StreamException ofAbsence(String message) {
        StreamException failure = new StreamException(message);
        failure.absence = true;
        return failure;
    }

    /** Returns whether a failure comes of a broker that did not answer, and may well answer later. */
    public static boolean isAbsence(@Nullable Throwable failure) {
        return failure != null
                && ((failure instanceof StreamException own && own.absence) || isAbsence(failure.getCause()));
    }
}
