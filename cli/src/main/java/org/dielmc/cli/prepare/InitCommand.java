package org.dielmc.cli.prepare;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.console.ExitStatus;
import org.dielmc.report.text.Resource;
import org.dielmc.runfile.toml.Nearest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Writes a commented run file to start from.",
        footer = "  dielmc init my.toml --system litfsi-peo")
public final class InitCommand implements Callable<Integer> {
    private static final List<String> SYSTEMS = List.of("nacl-water", "litfsi-peo", "ps-peo-salt");

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Where to write it, or - for standard output. Default: run.toml.")
    private Path file = Path.of("run.toml");

    @Option(
            names = "--system",
            paramLabel = "NAME",
            description =
                    "A real system to start from, with a cited source for each parameter: nacl-water, litfsi-peo or ps-peo-salt. Default: a small polymer solution that shows most keys.")
    private @Nullable String system;

    @Override
    public Integer call() throws IOException {
        if (system != null && !SYSTEMS.contains(system)) {
            throw new BadInputException("There is no system \"" + system + "\". " + Nearest.hint(system, SYSTEMS));
        }
        byte[] starter = Resource.text(InitCommand.class, (system == null ? "starter" : system) + ".toml")
                .getBytes(StandardCharsets.UTF_8);
        if (file.toString().equals("-")) {
            System.out.write(starter);
            return ExitStatus.DONE;
        }
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException(file + " already exists, and is left as it is. Name another file.");
        }
        Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        Files.write(file, starter, StandardOpenOption.CREATE_NEW);
        System.err.println(
                "Wrote " + file + ". Edit it, check it with \"dielmc check\", and start it with \"dielmc run\".");
        return ExitStatus.DONE;
    }
}
