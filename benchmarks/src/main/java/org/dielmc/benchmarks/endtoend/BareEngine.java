package org.dielmc.benchmarks.endtoend;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import org.dielmc.benchmarks.Workloads;
import org.dielmc.engine.Replica;
import org.dielmc.runfile.RunFile;

/** The engine alone, in this process. */
final class BareEngine {
    private static final int WARM_UP_SWEEPS = 500;
    private static final double WARM_UP_SECONDS = 3;
    private static final double TIMED_SECONDS = 5;

    private BareEngine() {}

    /** Returns the time of a sweep once the JIT has settled. */
    static double secondsPerSweep(RunFile file) {
        Replica replica = Workloads.simulation(file).start(0, 1);
        replica.sweep(WARM_UP_SWEEPS);
        sweepFor(replica, WARM_UP_SECONDS);
        return sweepFor(replica, TIMED_SECONDS);
    }

    private static double sweepFor(Replica replica, double seconds) {
        long begun = System.nanoTime();
        long before = replica.sweeps();
        while (System.nanoTime() - begun < seconds * 1e9) {
            replica.sweep(10);
        }
        return (System.nanoTime() - begun) / 1e9 / (double) (replica.sweeps() - before);
    }

    /** The time of a file's whole run, apart for the sweeps and for solving the energy at each measurement. */
    record Seconds(double sweeping, double solving) {}

    static Seconds wholeRun(RunFile file) {
        Replica replica = Workloads.simulation(file).start(0, 1);
        long sweeping = 0;
        long solving = 0;
        while (replica.sweeps() < file.schedule().sweeps()) {
            long begun = System.nanoTime();
            replica.sweep(file.schedule().measureEvery());
            long swept = System.nanoTime();
            replica.electrostaticEnergyKt();
            sweeping += swept - begun;
            solving += System.nanoTime() - swept;
        }
        return new Seconds(sweeping / 1e9, solving / 1e9);
    }

    /** Returns the heap that a simulation with one replica keeps, over its sites. */
    static double bytesPerSite(RunFile file) {
        long before = liveBytes();
        Replica replica = Workloads.simulation(file).start(0, 1);
        try {
            replica.sweep(1);
            return (double) (liveBytes() - before) / file.system().box().sites();
        } finally {
            Reference.reachabilityFence(replica);
        }
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
