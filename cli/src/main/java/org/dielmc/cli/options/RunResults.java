package org.dielmc.cli.options;

import java.nio.file.Path;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.cli.console.BadInputException;
import picocli.CommandLine.Parameters;

/** The {@code DIR} argument of a command that reads results, for it to mix in. */
public final class RunResults {
    @Parameters(
            index = "0",
            paramLabel = "DIR",
            description = "The folder of a live or finished run, or of an analyzer.")
    private Path folder = Path.of("");

    public Path folder() {
        return folder;
    }

    public Summary read() {
        if (!ResultsFolder.exists(folder)) {
            throw new BadInputException(
                    folder
                            + " holds no results. Name the folder that was given to --out or, for a scan, the folder of one of its points.");
        }
        return ResultsFolder.read(folder);
    }
}
