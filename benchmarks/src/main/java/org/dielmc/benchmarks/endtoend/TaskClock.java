package org.dielmc.benchmarks.endtoend;

import java.util.PriorityQueue;
import org.dielmc.engine.parallel.Team;

/**
 * Runs tasks on one thread and times each. From that it works out when so many cores would have finished them, if each core were as
 * fast as this one and talking between them took no time.
 */
final class TaskClock implements Team {
    private final int cores;
    private long taskNanos;
    private long sharedNanos;
    private long ownNanos;

    /**
     * Shares of the time that some work takes on one thread.
     *
     * @param serial outside any task that could be shared
     * @param onCores what the whole would take on the cores
     */
    record Shares(double serial, double onCores) {}

    private TaskClock(int cores) {
        this.cores = cores;
    }

    static Shares of(int cores, Runnable work) {
        TaskClock clock = new TaskClock(cores);
        long begun = System.nanoTime();
        clock.lead(work);
        double whole = (double) (System.nanoTime() - begun - clock.ownNanos);
        double serial = whole - (double) clock.taskNanos;
        return new Shares(serial / whole, (serial + (double) clock.sharedNanos) / whole);
    }

    @Override
    public int seats() {
        return cores;
    }

    @Override
    public void run(int tasks, Clashes clashes, Task task) {
        if (tasks < 2) {
            ALONE.run(tasks, task);
            return;
        }
        long[] nanos = new long[tasks];
        long last = System.nanoTime();
        for (int number = 0; number < tasks; number++) {
            task.run(number, 0);
            nanos[number] = System.nanoTime() - last;
            last += nanos[number];
            taskNanos += nanos[number];
        }
        sharedNanos += makespan(nanos, clashes);
        ownNanos += System.nanoTime() - last;
    }

    /** The first core to come free takes the next task, and waits for those that it clashes with. */
    private long makespan(long[] nanos, Clashes clashes) {
        PriorityQueue<Long> free = new PriorityQueue<>();
        long[] ends = new long[nanos.length];
        long latest = 0;
        for (int number = 0; number < nanos.length; number++) {
            long start = free.size() < cores ? 0 : free.remove();
            for (int earlier = 0; earlier < number; earlier++) {
                start = ends[earlier] > start && clashes.between(earlier, number) ? ends[earlier] : start;
            }
            ends[number] = start + nanos[number];
            free.add(ends[number]);
            latest = Math.max(latest, ends[number]);
        }
        return latest;
    }
}
