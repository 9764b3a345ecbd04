package org.dielmc.cli.prepare;

import java.nio.file.Path;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.options.RunFileOptions;
import org.dielmc.cli.run.Definition;
import org.dielmc.cli.run.Resources;
import org.dielmc.engine.system.Topology;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.start.StartingConfiguration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Validates a run file, and prints the system as understood with the memory and disk it needs.",
        footer = "  dielmc check examples/polymer-salt.toml --set salt.molar=0.1")
public final class CheckCommand implements Runnable {
    @Mixin
    private RunFileOptions runFile = new RunFileOptions();

    @Override
    public void run() {
        RunFile file = runFile.read();
        Topology topology = check(file);
        System.out.print(new SystemDescription(file, topology).text());
        try {
            Resources.require(file, Path.of(""), true, true);
        } catch (BadInputException tooLarge) {
            System.err.println("Warning: the run will not fit on this machine alone. " + tooLarge.getMessage());
        }
    }

    /** Makes the checks that need more than the file's text: the engine's, the analyzers' and the start's. */
    public static Topology check(RunFile file) {
        Definition.check(file);
        Topology topology = Topology.of(file.system());
        StartingConfiguration.of(file, topology);
        return topology;
    }
}
