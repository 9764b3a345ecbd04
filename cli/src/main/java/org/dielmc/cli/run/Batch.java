package org.dielmc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.dielmc.cli.console.ExitStatus;
import org.dielmc.cli.console.Failures;
import org.dielmc.cli.console.Logging;
import org.dielmc.cli.console.ProgressBar;
import org.dielmc.cli.definition.OwnAnalyzers;
import org.dielmc.cli.folder.BrokerChoice;
import org.dielmc.cli.folder.FolderLock;
import org.dielmc.cli.folder.RunFolder;
import org.dielmc.cli.folder.RunRecord;
import org.dielmc.cli.folder.WaitFile;
import org.dielmc.cli.resources.Capacity;
import org.dielmc.cli.resources.Resources;
import org.dielmc.orchestrator.Orchestrator;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RunStatus;
import org.dielmc.runfile.RunFile;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Threads;

/** Runs many run files, each in a folder of its own, as many at once as the cores and the memory allow. */
public final class Batch<M extends Batch.Member> implements AutoCloseable {
    /** One run of a batch. */
    public interface Member {
        String label();

        String folderName();
    }

    /** Follows a batch. Its methods are called on various threads. */
    public interface Listener<M> {
        /** Returns the ID for a member's run, should that be new. */
        default String newId(M member) {
            return RunRecord.newId();
        }

        /** As {@link RunListener#published}. */
        default void published(M member, String run) {}

        /** As {@link RunListener#progress}. */
        default void progress(M member, Progress progress) {}

        /** Called when a member's folder holds all that this attempt will put there. */
        default void ended(M member, Optional<RuntimeException> failure) {}
    }

    private static final long POLL_MILLIS = 100;

    private final Foreground foreground;
    private final Path folder;
    private final Map<M, RunFile> files;
    private final OwnAnalyzers own;
    private final int roomFor;
    private final FolderLock lock;
    private final Logging.LogFile log;
    private final WaitFile waiting;
    private final Runs runs;
    private final ProgressBar bar;
    private final Map<M, RuntimeException> failures = new ConcurrentHashMap<>();

    // These four are guarded by the batch's own lock. A run that is open may have ended its sweeps, and wait for its
    // analyzers.
    private final Set<M> open = new HashSet<>();
    private final Set<M> sweeping = new HashSet<>();
    private final Map<M, Long> sweepsDone = new HashMap<>();
    private long allSweepsDone;

    /** Locks the folder and opens the broker. A folder that holds something else is refused before any member begins. */
    public Batch(Foreground foreground, Path folder, BrokerChoice broker, Map<M, RunFile> files, OwnAnalyzers own)
            throws IOException {
        this.foreground = foreground;
        this.folder = folder;
        this.files = files;
        this.own = own;
        roomFor = requireResources(foreground.parts(broker));
        lock = FolderLock.acquire(Files.createDirectories(folder));
        waiting = new WaitFile(folder, foreground.waits());
        try {
            for (Map.Entry<M, RunFile> each : files.entrySet()) {
                Job.requireUsable(each.getValue(), folder.resolve(each.getKey().folderName()));
            }
            runs = new Runs(foreground, folder, broker);
        } catch (IOException | RuntimeException e) {
            waiting.close();
            lock.close();
            throw e;
        }
        log = Logging.toFile(folder.resolve("dielmc.log"));
        bar = new ProgressBar(files.values().stream()
                .mapToLong(file -> file.schedule().sweeps())
                .sum());
        foreground.show(runs.brokerReady()::isDone, bar::note);
    }

    /** Returns how many members the memory has room for. */
    private int requireResources(Resources.Parts here) {
        double memory = files.values().stream()
                .mapToDouble(file -> Resources.of(file).memory(here))
                .max()
                .orElseThrow();
        Capacity.requireMemory(memory);
        Capacity.requireDisk(
                Resources.together(files.entrySet().stream()
                        .filter(entry -> !RunFolder.holdsRun(
                                folder.resolve(entry.getKey().folderName())))
                        .mapToDouble(entry -> Resources.of(entry.getValue()).disk(here))),
                folder);
        return Capacity.runsAtOnce(memory);
    }

    public Runs runs() {
        return runs;
    }

    /** Returns what stopped each member that failed, having printed it. A failure does not stop the other members. */
    public Map<M, RuntimeException> run(Listener<M> listener) {
        System.err.println("Making " + files.size() + " runs, "
                + (foreground.invitation().isPresent()
                        ? "one on each core of the workers"
                        : Math.min(
                                        Math.min(files.size(), roomFor),
                                        foreground.options().threads()) + " at once")
                + ", in " + folder + ".");
        foreground.invitation().ifPresent(System.err::println);
        Orchestrator orchestrator = runs.orchestrator();
        orchestrator.expectMore(true);
        launchAll(orchestrator, listener);
        // A run that has told of its progress has asked for its worker, so any workers still idle are spare.
        await(() -> sweepsDone.keySet().containsAll(open));
        orchestrator.expectMore(false);
        await(open::isEmpty);
        bar.close();
        if (foreground.waits().isStopping()) {
            System.err.println("The runs were stopped. The same command goes on with them.");
        }
        return failures;
    }

    private synchronized void launchAll(Orchestrator orchestrator, Listener<M> listener) {
        boolean toldOfMemory = foreground.invitation().isEmpty();
        for (M member : files.keySet()) {
            await(() -> foreground.waits().isStopping()
                    || hasRoom(Math.max(1, orchestrator.workforce().cores())));
            if (foreground.waits().isStopping()) {
                return;
            }
            if (!toldOfMemory && Math.min(files.size(), orchestrator.workforce().cores()) > roomFor) {
                toldOfMemory = true;
                foreground.tell("The coordinator's memory has room for only " + roomFor
                        + " runs at once, so some workers are idle. Give it more memory.");
            }
            open.add(member);
            sweeping.add(member);
            Threads.daemon("run", () -> new Attempt(member, listener).run()).start();
        }
    }

    private boolean hasRoom(int cores) {
        return sweeping.size() < cores && open.size() < Math.min(roomFor, 2 * cores + 1);
    }

    /** Each run yields to a stop by its own waits, so this needs none. */
    private synchronized void await(BooleanSupplier condition) {
        try {
            while (!condition.getAsBoolean()) {
                wait(POLL_MILLIS);
            }
        } catch (InterruptedException e) {
            foreground.waits().stop("Interrupted.");
            await(condition);
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void leave(Set<M> group, M member) {
        group.remove(member);
        notifyAll();
    }

    /** @param skipped true for sweeps that a run did not need */
    private synchronized void show(M member, long sweeps, boolean skipped) {
        Long before = sweepsDone.put(member, sweeps);
        long gain = sweeps - (before == null ? 0 : before);
        bar.skip(skipped || before == null ? gain : 0); // The first count is that of the checkpoint.
        allSweepsDone += gain;
        bar.show(allSweepsDone);
    }

    /** One member's turn. */
    private final class Attempt implements RunListener {
        private final M member;
        private final Listener<M> listener;

        Attempt(M member, Listener<M> listener) {
            this.member = member;
            this.listener = listener;
        }

        void run() {
            try {
                Optional<RuntimeException> failure = sample();
                // If an outside broker went away just as the run began, a second try waits for it.
                if (failure.filter(first -> runs.hasOutsideBroker()
                                && !Failures.isBadInput(first)
                                && !foreground.waits().isStopping())
                        .isPresent()) {
                    notice("trying once more.");
                    failure = sample();
                }
                failure.ifPresent(cause -> failures.put(member, cause));
                listener.ended(member, failure);
            } finally {
                leave(sweeping, member);
                leave(open, member);
            }
        }

        private Optional<RuntimeException> sample() {
            RunFile file = Objects.requireNonNull(files.get(member));
            try {
                Progress last = runs.run(file, folder.resolve(member.folderName()), listener.newId(member), own, this);
                if (last.getStatus() == RunStatus.RUN_STATUS_FINISHED) {
                    show(member, file.schedule().sweeps(), true);
                    notice("finished.");
                }
                return Optional.empty();
            } catch (StoppedException beforeItBegan) {
                return Optional.empty();
            } catch (RuntimeException | OutOfMemoryError e) {
                notice(Failures.sentence(e));
                return Optional.of(Failures.unchecked(e));
            }
        }

        @Override
        public void published(String run) {
            listener.published(member, run);
        }

        @Override
        public void progress(Progress progress) {
            show(member, progress.getSweeps(), false);
            listener.progress(member, progress);
        }

        @Override
        public void hostsReleased() {
            leave(sweeping, member);
        }

        @Override
        public void notice(String sentence) {
            bar.note(member.label() + ": " + sentence);
        }
    }

    /** Returns the exit status of a command whose batch had these failures. */
    public static int exitStatus(Collection<RuntimeException> failures) {
        if (failures.isEmpty()) {
            return ExitStatus.DONE;
        }
        return failures.stream().allMatch(Failures::isBadInput) ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
    }

    @Override
    public void close() throws IOException {
        try (lock;
                log;
                waiting;
                runs) {
            bar.close();
        }
    }
}
