package org.dielmc.cli.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.options.AnalyzersOption;
import org.dielmc.cli.options.RunFileOptions;
import org.dielmc.cli.options.ThreadsOption;
import org.dielmc.cli.run.Batch;
import org.dielmc.cli.run.OwnAnalyzers;
import org.dielmc.cli.run.RunFolder;
import org.dielmc.streaming.waiting.Waits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scan",
        description = {
            "Runs a grid of values across the cores, and writes one table and one plot.",
            "Give the same command again to go on with a scan, or to add values to it."
        },
        footer = "  dielmc scan examples/polymer-salt.toml --vary salt.molar=0,0.5,1 --out runs/salt")
public final class ScanCommand implements Callable<Integer> {
    @Mixin
    private RunFileOptions runFile = new RunFileOptions();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=A,B,C",
            description = "A key, as for --set, and its values. May be repeated.")
    private List<String> variations = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The scan's folder. Default: runs/NAME-scan, for the file NAME.toml.")
    private @Nullable Path out;

    @Option(
            names = "--plot",
            paramLabel = "NAME",
            description =
                    "An observable, or a curve such as ion_profile.cation.z, to plot in place of the usual ones. May be repeated.")
    private List<String> plots = new ArrayList<>();

    @Mixin
    private AnalyzersOption analyzers = new AnalyzersOption();

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() throws IOException {
        Combinations combinations =
                new Combinations(variations.stream().map(Variation::parse).toList());
        OwnAnalyzers own = OwnAnalyzers.of(analyzers.files(), Waits.logged());
        Path folder = out != null ? out : Path.of("runs", runFile.stem() + "-scan");
        ScanPlan plan = ScanPlan.of(combinations, runFile::readWith, plots, own, folder);
        if (RunFolder.holdsRun(folder) || Files.isRegularFile(folder)) {
            throw new BadInputException(folder + " holds something other than a scan. Choose another --out.");
        }

        plan.choices().forEach(System.err::println);
        System.err.print(plan.warnings());
        Map<Combinations.Point, RuntimeException> failures =
                new Batch<>(folder, plan.files(), own, threads.count()).run();
        ScanResults results = ScanResults.read(plan, failures.keySet(), folder);
        if (!results.points().isEmpty()) {
            new ScanTables(results).write(folder.resolve("scan.csv"));
            ScanFigure.of(results, plots).write(folder.resolve("scan.svg"));
            System.out.print(new ScanTables(results).text());
            System.err.println("The table is " + folder.resolve("scan.csv") + ", and the plot "
                    + folder.resolve("scan.svg") + ".");
        }
        return Batch.exitStatus(failures.values());
    }
}
