package org.dielmc.engine.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * A number of threads that replicas share. Each replica at work takes one, and large ones are helped by those left over.
 * Results do not depend on the number. Thread-safe, and there is nothing to close.
 */
public final class Cores {
    private static final Executor HELPERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "dielmc-helper");
        thread.setDaemon(true);
        return thread;
    });

    private final int threads;
    private final AtomicInteger busy = new AtomicInteger();

    public Cores(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("there must be at least one thread, not " + threads);
        }
        this.threads = threads;
    }

    /** Does some work on the calling thread, such as a replica's sweeps. It never waits: helpers give way instead. */
    public void run(Runnable work) {
        HelperTeam team = new HelperTeam(this);
        busy.incrementAndGet();
        try {
            team.lead(work);
        } finally {
            team.disband();
            busy.decrementAndGet();
        }
    }

    /** As {@link #run}, for work that has a result. */
    public <T> T call(Supplier<T> work) {
        List<T> result = new ArrayList<>();
        run(() -> result.add(work.get()));
        return result.get(0);
    }

    public int threads() {
        return threads;
    }

    /** Takes a thread for a helper, if one is spare. */
    boolean take() {
        return busy.get() < threads && busy.getAndUpdate(now -> now < threads ? now + 1 : now) < threads;
    }

    /** Gives a helper's thread back, if too many are busy. */
    boolean giveWay() {
        return busy.get() > threads && busy.getAndUpdate(now -> now > threads ? now - 1 : now) > threads;
    }

    void giveBack() {
        busy.decrementAndGet();
    }

    static void start(Runnable helper) {
        HELPERS.execute(helper);
    }
}
