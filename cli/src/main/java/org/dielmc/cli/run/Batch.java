package org.dielmc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.dielmc.cli.console.ExitStatus;
import org.dielmc.cli.console.Failures;
import org.dielmc.cli.console.Logging;
import org.dielmc.cli.console.ProgressBar;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RunStatus;
import org.dielmc.runfile.RunFile;

/** Runs many run files, each in a folder of its own, as many at once as the cores and the memory allow. */
public final class Batch<M extends Batch.Member> {
    /** One run of a batch. */
    public interface Member {
        String label();

        String folderName();
    }

    private final Path folder;
    private final Map<M, RunFile> files;
    private final OwnAnalyzers own;
    private final int threads;
    private final Map<M, Long> sweepsDone = new ConcurrentHashMap<>();
    private final Map<M, RuntimeException> failures = new ConcurrentHashMap<>();

    public Batch(Path folder, Map<M, RunFile> files, OwnAnalyzers own, int threads) {
        this.own = own;
        this.folder = folder;
        this.files = files;
        this.threads = threads;
    }

    /**
     * Returns what stopped each member that failed, having printed it. A failure does not stop the other members, but a
     * folder that holds something else is refused before any of them begins.
     */
    public Map<M, RuntimeException> run() throws IOException {
        int atOnce = requireResources();
        try (FolderLock lock = FolderLock.acquire(Files.createDirectories(folder))) {
            for (Map.Entry<M, RunFile> each : files.entrySet()) {
                Job.requireUsable(each.getValue(), folder.resolve(each.getKey().folderName()));
            }
            return run(atOnce);
        }
    }

    private Map<M, RuntimeException> run(int atOnce) throws IOException {
        long total = files.values().stream()
                .mapToLong(file -> file.schedule().sweeps())
                .sum();
        System.err.println("Making " + files.size() + " runs, " + atOnce + " at once, in " + folder + ".");
        ExecutorService pool = Executors.newFixedThreadPool(atOnce);
        try (Logging.LogFile log = Logging.toFile(folder.resolve("dielmc.log"));
                Runs runs = Runs.open(folder, threads);
                ProgressBar bar = new ProgressBar(total)) {
            CompletableFuture.allOf(files.entrySet().stream()
                            .map(each -> CompletableFuture.runAsync(
                                    () -> run(runs, each.getKey(), each.getValue(), bar), pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
            if (runs.isStopping()) {
                bar.note("The runs were stopped. The same command goes on with them.");
            }
            return failures;
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns the exit status of a command whose batch had these failures. */
    public static int exitStatus(Collection<RuntimeException> failures) {
        if (failures.isEmpty()) {
            return ExitStatus.DONE;
        }
        return failures.stream().allMatch(Failures::isBadInput) ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
    }

    private void run(Runs runs, M member, RunFile file, ProgressBar bar) {
        try {
            Progress last = runs.run(
                    file,
                    folder.resolve(member.folderName()),
                    own,
                    progress -> show(member, progress.getSweeps(), !sweepsDone.containsKey(member), bar),
                    sentence -> bar.note(member.label() + ": " + sentence));
            if (last.getStatus() == RunStatus.RUN_STATUS_FINISHED) {
                show(member, file.schedule().sweeps(), true, bar);
                bar.note(member.label() + ": finished.");
            }
        } catch (RuntimeException e) {
            bar.note(member.label() + ": " + Failures.sentence(e));
            failures.put(member, e);
        }
    }

    /** @param skipped true for sweeps that come from a checkpoint, or that a run did not need */
    private synchronized void show(M member, long sweeps, boolean skipped, ProgressBar bar) {
        bar.skip(skipped ? sweeps - sweepsDone.getOrDefault(member, 0L) : 0);
        sweepsDone.put(member, sweeps);
        bar.show(sweepsDone.values().stream().mapToLong(Long::longValue).sum());
    }

    /** Returns how many members can run at once. */
    private int requireResources() {
        double memory = files.values().stream()
                .mapToDouble(file -> Resources.of(file).memory())
                .max()
                .orElseThrow();
        Capacity.requireMemory(memory);
        Capacity.requireDisk(
                files.entrySet().stream()
                        .filter(entry -> !RunFolder.holdsRun(
                                folder.resolve(entry.getKey().folderName())))
                        .mapToDouble(entry -> Resources.of(entry.getValue()).disk())
                        .sum(),
                folder);
        return (int)
                Math.min(Math.min(threads, files.size()), Runtime.getRuntime().maxMemory() / memory);
    }
}
