package org.dielmc.engine.parallel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/** A set of tasks, which threads take in order. A task waits only for earlier ones, which are taken already. */
final class TaskRound {
    private static final int SPINS_BEFORE_YIELDING = 200;

    private final int tasks;
    private final Team.Clashes clashes;
    private final Team.Task task;
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();

    /** Empty if no tasks clash. */
    private final AtomicIntegerArray done;

    private volatile @Nullable Throwable failure;

    TaskRound(int tasks, Team.Clashes clashes, Team.Task task) {
        this.tasks = tasks;
        this.clashes = clashes;
        this.task = task;
        done = new AtomicIntegerArray(clashes == Team.Clashes.NONE ? 0 : tasks);
    }

    /** Takes tasks until none is left. */
    void work(int seat) {
        int count = 0;
        int firstOpen = 0;
        for (int number = taken.getAndIncrement(); number < tasks; number = taken.getAndIncrement(), count++) {
            if (done.length() == 0) {
                attempt(number, seat);
                continue;
            }
            while (firstOpen < number && done.get(firstOpen) != 0) {
                firstOpen++;
            }
            awaitClashing(firstOpen, number);
            attempt(number, seat);
            done.setRelease(number, 1);
        }
        finished.addAndGet(count);
    }

    private void awaitClashing(int firstOpen, int number) {
        for (int earlier = firstOpen; earlier < number; earlier++) {
            if (done.get(earlier) == 0 && clashes.between(earlier, number)) {
                for (int spins = 0; done.get(earlier) == 0; spins++) {
                    pause(spins);
                }
            }
        }
    }

    private void attempt(int number, int seat) {
        try {
            if (failure == null) {
                task.run(number, seat);
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    /** Waits for the tasks that other threads have taken, and throws what any task threw. */
    void finish() {
        for (int spins = 0; finished.get() < tasks; spins++) {
            pause(spins);
        }
        if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }

    /** A long wait yields, since the thread that it waits for may need this core. */
    @SuppressWarnings("ThreadPriorityCheck") // only speed depends on it
    static void pause(int spins) {
        if (spins < SPINS_BEFORE_YIELDING) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }
}
