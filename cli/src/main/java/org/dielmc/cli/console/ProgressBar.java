package org.dielmc.cli.console;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.dielmc.report.text.Numbers;

/** Shows sweeps done and the time left: one redrawn line on a terminal, and a plain line now and then elsewhere. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 20;
    private static final String ERASE_LINE = "\r\033[K";
    private static final Duration PACE_WINDOW = Duration.ofSeconds(20);
    private static final Duration FIRST_PLAIN_GAP = Duration.ofSeconds(2);
    private static final Duration LONGEST_PLAIN_GAP = Duration.ofMinutes(1);

    private final PrintStream out;
    private final boolean terminal;
    private final LongSupplier clockNanos;
    private final long total;
    private final long startNanos;
    private final Deque<Reading> readings = new ArrayDeque<>();
    private long skipped;
    private long nextPlainNanos;
    private String drawn = "";

    private record Reading(long nanos, long done) {}

    /** Writes to standard error. The launcher says whether that is a terminal, which Java cannot tell. */
    public ProgressBar(long total) {
        this(System.err, Boolean.getBoolean("dielmc.terminal"), System::nanoTime, total);
    }

    ProgressBar(PrintStream out, boolean terminal, LongSupplier clockNanos, long total) {
        this.out = out;
        this.terminal = terminal;
        this.clockNanos = clockNanos;
        this.total = total;
        startNanos = clockNanos.getAsLong();
        nextPlainNanos = startNanos + FIRST_PLAIN_GAP.toNanos();
    }

    /** May be called as often as convenient. */
    public synchronized void show(long done) {
        long now = clockNanos.getAsLong();
        double perSecond = pace(new Reading(now, done - skipped));
        String text = String.format(Locale.ROOT, "%3d%%  %d of %d sweeps", (int) (100.0 * done / total), done, total);
        if (perSecond > 0 && done < total) {
            text += ", " + Numbers.significant(perSecond, 3) + "/s, " + Numbers.duration((total - done) / perSecond)
                    + " left";
        }
        if (terminal) {
            int filled = (int) Math.min(WIDTH, (double) WIDTH * done / total);
            drawn = "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + text;
            out.print(ERASE_LINE + drawn);
            out.flush();
        } else if (now - nextPlainNanos >= 0) {
            out.println(text);
            long gap = Math.max(FIRST_PLAIN_GAP.toNanos(), (now - startNanos) / 3);
            nextPlainNanos = now + Math.min(gap, LONGEST_PLAIN_GAP.toNanos());
        }
    }

    /** Leaves out of the speed some sweeps that will count as done, but were not made just now. */
    public synchronized void skip(long sweeps) {
        skipped += sweeps;
    }

    /** Prints a line above the bar. */
    public synchronized void note(String line) {
        out.print(drawn.isEmpty() ? line + "\n" : ERASE_LINE + line + "\n" + drawn);
        out.flush();
    }

    /** Returns recent sweeps a second. Time before the first sweep does not count, nor does any before a step back. */
    private double pace(Reading latest) {
        boolean notBegun = readings.size() == 1 && readings.getLast().done() == latest.done();
        if (notBegun || (!readings.isEmpty() && readings.getLast().done() > latest.done())) {
            readings.clear();
        }
        readings.addLast(latest);
        while (readings.size() > 2 && latest.nanos() - readings.getFirst().nanos() > PACE_WINDOW.toNanos()) {
            readings.removeFirst();
        }
        Reading first = readings.getFirst();
        return latest.nanos() == first.nanos()
                ? 0
                : 1e9 * (latest.done() - first.done()) / (latest.nanos() - first.nanos());
    }

    /** Takes the bar off the screen. */
    @Override
    public synchronized void close() {
        if (!drawn.isEmpty()) {
            out.print(ERASE_LINE);
            out.flush();
            drawn = "";
        }
    }
}
