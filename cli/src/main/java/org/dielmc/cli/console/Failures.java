package org.dielmc.cli.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.runfile.text.RunFileException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into a sentence and an exit status. */
public final class Failures {
    private Failures() {}

    /** Prints the sentence, and returns the exit status. The stack trace goes to the log alone. */
    public static int report(Throwable thrown) {
        Throwable failure = unwrap(thrown);
        System.err.println("dielmc: " + sentence(failure));
        if (isBadInput(failure)) {
            return ExitStatus.BAD_INPUT;
        }
        LoggerFactory.getLogger(Failures.class).info("The command failed", failure);
        return ExitStatus.FAILED;
    }

    /** Returns whether a failure is the user's mistake. */
    public static boolean isBadInput(Throwable failure) {
        return failure instanceof BadInputException
                || failure instanceof RunFileException
                || failure instanceof InvalidSystemException;
    }

    public static int reportUsage(ParameterException mistake) {
        System.err.println("dielmc: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, System.err);
        if (mistake.getCommandLine().getParent() == null) {
            mistake.getCommandLine().usage(System.err);
        } else {
            System.err.println(
                    "See " + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
        }
        return ExitStatus.BAD_INPUT;
    }

    public static String sentence(Throwable thrown) {
        Throwable failure = unwrap(thrown);
        String message = failure.getMessage();
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Use a smaller box, or fewer rungs or copies, or set DIELMC_JAVA_OPTS=-Xmx<size>.";
        } else if (failure instanceof NoSuchFileException) {
            return message + " does not exist.";
        } else if (failure instanceof AccessDeniedException) {
            return "Permission to use " + message + " was denied.";
        } else if (failure instanceof FileAlreadyExistsException) {
            return message + " already exists.";
        } else if (message != null && (failure instanceof IOException || isOurs(failure))) {
            return message;
        }
        return "An internal error stopped the command: " + failure + ". Set DIELMC_LOG=info to see where.";
    }

    /** The messages of this project's own exceptions are written for users. */
    private static boolean isOurs(Throwable failure) {
        return failure.getClass().getName().startsWith("org.dielmc.");
    }

    private static Throwable unwrap(Throwable thrown) {
        boolean wrapper = thrown instanceof CompletionException
                || thrown instanceof ExecutionException
                || thrown instanceof UncheckedIOException;
        Throwable cause = thrown.getCause();
        return wrapper && cause != null ? unwrap(cause) : thrown;
    }

    /** Returns a failure as one that can be kept and thrown later. */
    public static RuntimeException unchecked(Throwable failure) {
        return failure instanceof RuntimeException plain
                ? plain
                : new CommandFailedException(sentence(failure), failure);
    }
}
