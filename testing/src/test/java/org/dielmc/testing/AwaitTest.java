package org.dielmc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class AwaitTest {
    private static final Duration BRIEF = Duration.ofMillis(20);
    private static final Await IMPATIENT = new Await(BRIEF, Duration.ofDays(1));

    /** Ten polls take over ten times the standstill. */
    @Test
    void aWaitOutlastsItsLimitWhileTheSignChanges() {
        AtomicInteger polls = new AtomicInteger();
        IMPATIENT.poll(() -> "the tenth poll", polls::get, () -> polls.incrementAndGet() > 10);
        assertThat(polls).hasValue(11);
    }

    @Test
    void aStandstillEndsAWaitWhichSaysWhatItLacked() {
        assertThatThrownBy(() -> IMPATIENT.poll(() -> "rain", () -> 0, () -> false))
                .hasMessageEndingWith("without progress, gave up waiting for rain");
    }

    @Test
    void endlessWorkEndsAWaitToo() {
        assertThatThrownBy(() -> new Await(BRIEF, BRIEF.multipliedBy(5)).poll(() -> "rain", Object::new, () -> false))
                .hasMessageEndingWith("of work that led nowhere, gave up waiting for rain");
    }

    @Test
    void theWatchdogSaysWhereABlockedTestStands() {
        CompletableFuture<Void> never = new CompletableFuture<>();
        assertThatThrownBy(() -> Watchdog.watch(
                        IMPATIENT, () -> never.getNumberOfDependents() > 0 ? 0 : new Object(), "stuck", never::join))
                .hasMessageContainingAll("gave up waiting for stuck", "CompletableFuture.join");
        never.complete(null);
    }

    @Test
    void theWatchdogPassesOnATestsOwnFailure() {
        IOException own = new IOException();
        assertThatThrownBy(() -> Watchdog.watch(IMPATIENT, Object::new, "failing", () -> {
                    throw own;
                }))
                .isSameAs(own);
    }

    @Test
    void everyTestIsWatched() {
        assertThat(Thread.currentThread().getName()).isEqualTo("everyTestIsWatched");
    }
}
