package org.dielmc.testing;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Waits for a condition for as long as there is progress, so that no test depends on the machine's speed.
 *
 * <p>A sign of progress is any value that changes while work is being done, and stays equal while none is.
 */
public final class Await {
    /** Many tests start a run without an end, which makes progress for ever even if what they wait for never comes. */
    private static final Duration RUNAWAY = Duration.ofHours(2);

    static final Await USUAL = new Await(Duration.ofMinutes(5), RUNAWAY);

    private static final long LONGEST_PAUSE_MILLIS = 50;
    private static final int LOOKS_PER_STANDSTILL = 50;
    private static final AtomicLong POLLS = new AtomicLong();

    private final Duration standstill;
    private final Duration runaway;

    Await(Duration standstill, Duration runaway) {
        this.standstill = standstill;
        this.runaway = runaway;
    }

    /** Waits while this JVM, or a process that it started, is computing. */
    public static void until(String what, Callable<Boolean> condition) {
        until(() -> what, Work::ofThisJvmAndItsChildren, condition);
    }

    /** Waits while {@code sign} keeps changing. */
    public static void until(Supplier<String> what, Supplier<?> sign, Callable<Boolean> condition) {
        USUAL.poll(what, sign, () -> {
            POLLS.incrementAndGet();
            return condition.call();
        });
    }

    /** Changes while a test is in one of these waits, which can say best what it lacks if it gives up. */
    static long polls() {
        return POLLS.get();
    }

    void poll(Supplier<String> what, Supplier<?> sign, Callable<Boolean> condition) {
        long began = System.nanoTime();
        long looked = began;
        long progressed = began;
        Object seen = null;
        try {
            for (long pause = 1; !condition.call(); pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
                long now = System.nanoTime();
                // Reading a sign can be costly, and the waiting must not itself look like work.
                if (now - looked > standstill.toNanos() / LOOKS_PER_STANDSTILL) {
                    looked = now;
                    Object latest = sign.get();
                    if (!latest.equals(seen)) {
                        seen = latest;
                        progressed = now;
                    } else if (now - progressed > standstill.toNanos()) {
                        throw gaveUp(standstill, "without progress", what);
                    }
                }
                if (now - began > runaway.toNanos()) {
                    throw gaveUp(runaway, "of work that led nowhere", what);
                }
                Thread.sleep(pause);
            }
        } catch (Exception e) {
            throw new AssertionError("Failed while waiting for " + what.get(), e);
        }
    }

    private static AssertionError gaveUp(Duration time, String how, Supplier<String> what) {
        return new AssertionError("After " + time.toSeconds() + " s " + how + ", gave up waiting for " + what.get());
    }
}
