package org.dielmc.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private long seconds;

    @Test
    void theTimeLeftIgnoresStartUpAndSweepsMadeBeforeAResume() {
        ProgressBar bar = bar(true);
        for (seconds = 0; seconds <= 15; seconds++) {
            bar.show(4000 + 100 * Math.max(0, seconds - 5));
        }
        assertThat(text()).endsWith("[##########..........]  50%  5000 of 10000 sweeps, 100/s, 50 s left");
    }

    @Test
    void aNoteTakesTheBarsLineAndClosingErasesTheBar() {
        ProgressBar bar = bar(true);
        bar.show(0);
        bar.note("Hello.");
        bar.close();
        assertThat(text()).contains("\r\033[KHello.\n[....").endsWith("\r\033[K");
    }

    @Test
    void aLogGetsPlainLinesAtMostAMinuteApart() {
        ProgressBar bar = bar(false);
        for (seconds = 0; seconds < 3600; seconds++) {
            bar.show(seconds);
        }
        bar.close();
        assertThat(text()).doesNotContain("\r", "\033").contains("1/s, 1 h 47 min left");
        assertThat(text().lines().count()).isBetween(60L, 80L);
    }

    private ProgressBar bar(boolean terminal) {
        PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);
        return new ProgressBar(out, terminal, () -> Duration.ofSeconds(seconds).toNanos(), 10_000);
    }

    private String text() {
        return printed.toString(StandardCharsets.UTF_8);
    }

    @Test
    void sweepsThatAreSkippedDoNotCountTowardTheSpeed() {
        ProgressBar bar = bar(true);
        for (seconds = 0; seconds <= 10; seconds++) {
            bar.skip(seconds == 5 ? 4000 : 0);
            bar.show(100 * seconds + (seconds >= 5 ? 4000 : 0));
        }
        assertThat(text()).endsWith("5000 of 10000 sweeps, 100/s, 50 s left");
    }
}
