package org.dielmc.cli.resources;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.lattice.Lattice;
import org.dielmc.analyzers.program.ProgramAnalyzer;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.proto.Manifest;
import org.dielmc.report.text.Numbers;
import org.dielmc.runfile.RunFile;
import org.dielmc.streaming.Copies;

/** Refuses what will not fit in this process's memory or on its disk. */
public final class Capacity {
    private Capacity() {}

    /**
     * Refuses a run that will not fit.
     *
     * @param folder the run's folder, which need not exist yet
     * @throws BadInputException with what is needed, what there is, and what to change
     */
    public static void require(RunFile file, Path folder, Resources.Parts here) {
        Resources needs = Resources.of(file);
        requireMemory(needs.memory(here));
        requireDisk(needs.disk(here), folder);
    }

    /**
     * Refuses an analyzer that will not fit in this process. Of a user's own, only the host's needs are known.
     *
     * @return the bytes that it needs, with a guess for a user's program
     */
    public static double requireForAnalyzer(Analyzer analyzer, Manifest manifest) {
        boolean withField = analyzer.name().equals("field") && manifest.getFieldEvery() > 0;
        double bytes = Resources.Analysis.of(Lattice.box(manifest).sites(), Copies.replicas(manifest), withField)
                .processMemory();
        requireMemory(bytes, "Give the analyzer's container " + Numbers.bytes(bytes / Resources.HEAP_SHARE));
        return bytes + (analyzer instanceof ProgramAnalyzer ? Resources.PROGRAM_MEMORY : 0);
    }

    /** Returns for how many runs this process has room, given the memory that it needs for one. It is at least 1. */
    public static int runsAtOnce(double memory) {
        double further = Resources.together(memory, 2) - memory;
        return 1 + (int) Math.max(0, (Runtime.getRuntime().maxMemory() - memory) / further);
    }

    public static void requireMemory(double bytes) {
        requireMemory(bytes, "Lower box.size, run.copies or the number of rungs");
    }

    private static void requireMemory(double bytes, String advice) {
        long available = Runtime.getRuntime().maxMemory();
        if (bytes > available) {
            throw new BadInputException("This needs about " + Numbers.bytes(bytes) + " of memory, and Java may use "
                    + Numbers.bytes((double) available) + " here. " + advice
                    + ", or allow more with DIELMC_JAVA_OPTS=-Xmx<size>.");
        }
    }

    public static void requireDisk(double bytes, Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        try {
            long free = Files.getFileStore(existing).getUsableSpace();
            if (bytes > free) {
                throw new BadInputException(
                        "This needs about " + Numbers.bytes(bytes) + " of disk space, and "
                                + existing + " has " + Numbers.bytes((double) free)
                                + " free. Lower run.retention_mb, box.size, run.copies or the number of rungs, or use another disk.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
