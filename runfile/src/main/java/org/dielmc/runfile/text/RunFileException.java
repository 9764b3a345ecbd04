package org.dielmc.runfile.text;

/** A mistake in a run file, in an override, or in a file that it names. The message is written for the user. */
public final class RunFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RunFileException(String sentence) {
        super(sentence);
    }

    public RunFileException(String sentence, Throwable cause) {
        super(sentence, cause);
    }
}
