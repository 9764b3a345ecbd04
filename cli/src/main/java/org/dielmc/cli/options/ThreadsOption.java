package org.dielmc.cli.options;

import org.dielmc.cli.console.BadInputException;
import picocli.CommandLine.Option;

/** {@code --threads}, for a command to mix in. */
public final class ThreadsOption {
    private static final int MOST = 4096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description =
                    "Threads to sweep on: one a replica, and the rest for a large box. Results do not depend on it. Default: the number of cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public int count() {
        if (threads < 1 || threads > MOST) {
            throw new BadInputException("--threads must be between 1 and " + MOST + ", not " + threads + ".");
        }
        return threads;
    }
}
