package org.dielmc.cli.scan;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.streaming.waiting.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps a scan's {@code scan.json}, {@code scan.csv}, {@code scan.svg} and {@code scan.html} up to date with its board. */
final class ScanFiles implements AutoCloseable {
    static final String TABLE = "scan.csv";
    static final String PLOT = "scan.svg";

    /** Spaces out one piece of work, so that it takes at most a fiftieth of the time. */
    private static final class Pace {
        private static final int REST_FACTOR = 50;

        private long dueNanos = System.nanoTime();

        boolean isDue() {
            return System.nanoTime() - dueNanos >= 0;
        }

        void restAfter(long startNanos) {
            dueNanos = startNanos + REST_FACTOR * (System.nanoTime() - startNanos);
        }
    }

    private final Path folder;
    private final ScanBoard board;
    private final List<String> plots;
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("scan-files", task));
    private @Nullable ScanStatus written;
    private List<Object> shown = List.of();
    private long tabulated;
    private final Pace pagePace = new Pace();
    private final Pace tablePace = new Pace();

    ScanFiles(Path folder, ScanBoard board, List<String> plots) {
        this.folder = folder;
        this.board = board;
        this.plots = plots;
        var unused = writer.scheduleWithFixedDelay(this::tick, 0, 1, TimeUnit.SECONDS);
    }

    private synchronized void tick() {
        try {
            ScanStatus status = board.status();
            write(status, !status.status().equals("running"));
        } catch (IOException | RuntimeException e) {
            LoggerFactory.getLogger(ScanFiles.class).info("The scan's files will be written later", e);
        }
    }

    synchronized void write() throws IOException {
        write(board.status(), true);
    }

    /** The status goes last: whoever finds the scan ended there finds its tables too. */
    private void write(ScanStatus status, boolean atOnce) throws IOException {
        long revision = board.revision();
        if (revision != tabulated && (atOnce || tablePace.isDue())) {
            long start = System.nanoTime();
            writeTables(board.results());
            tabulated = revision;
            tablePace.restAfter(start);
        }
        try {
            if (!List.of(status, revision).equals(shown) && (atOnce || pagePace.isDue())) {
                long start = System.nanoTime();
                byte[] page = ScanPage.of(status, board.results(), plots, false);
                ResultsFolder.replace(folder.resolve(ScanPage.FILE), out -> out.write(page));
                shown = List.of(status, revision);
                pagePace.restAfter(start);
            }
        } finally {
            if (!status.equals(written)) {
                status.write(folder);
                written = status;
            }
        }
    }

    private void writeTables(ScanResults results) throws IOException {
        if (!results.points().isEmpty()) {
            Path draft = folder.resolve(TABLE + ".tmp");
            new ScanTables(results).write(draft);
            Files.move(draft, folder.resolve(TABLE), StandardCopyOption.ATOMIC_MOVE);
            if (new ScanTransitions(results).write(draft)) {
                Files.move(draft, folder.resolve(ScanTransitions.FILE), StandardCopyOption.ATOMIC_MOVE);
            }
            for (DerivedTable table : new ScanPressures(results).tables()) {
                table.write(draft);
                Files.move(draft, folder.resolve(table.name() + ".csv"), StandardCopyOption.ATOMIC_MOVE);
            }
            byte[] plot = ScanFigure.of(results, plots).svg().getBytes(StandardCharsets.UTF_8);
            ResultsFolder.replace(folder.resolve(PLOT), out -> out.write(plot));
        }
    }

    @Override
    public synchronized void close() throws IOException {
        writer.shutdown();
        write();
    }
}
