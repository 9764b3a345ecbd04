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

    /** While points are ending, the tables and the page each take at most a fiftieth of the time. */
    private static final int REST_FACTOR = 50;

    private final Path folder;
    private final ScanBoard board;
    private final List<String> plots;
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("scan-files", task));
    private @Nullable ScanStatus written;
    private List<Object> shown = List.of();
    private long pageDueNanos = System.nanoTime();
    private long tabulated;
    private long tablesDueNanos = System.nanoTime();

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
        long start = System.nanoTime();
        if (revision != tabulated && (atOnce || start - tablesDueNanos >= 0)) {
            writeTables(board.results());
            tabulated = revision;
            tablesDueNanos = start + REST_FACTOR * (System.nanoTime() - start);
        }
        try {
            if (!List.of(status, revision).equals(shown) && (atOnce || start - pageDueNanos >= 0)) {
                long drawn = System.nanoTime();
                byte[] page = ScanPage.of(status, board.results(), plots, false);
                ResultsFolder.replace(folder.resolve(ScanPage.FILE), out -> out.write(page));
                shown = List.of(status, revision);
                pageDueNanos = drawn + REST_FACTOR * (System.nanoTime() - drawn);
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
