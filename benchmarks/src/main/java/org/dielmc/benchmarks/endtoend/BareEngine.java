package org.dielmc.benchmarks.endtoend;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.benchmarks.Workloads;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.engine.parallel.Team;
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

    /**
     * Returns the time of a file's sweeps on all of its rungs, with nothing measured or swapped, once the JIT has settled. Each
     * replica makes those between two swaps as one task, and all wait for the last.
     */
    static double secondsToSweep(RunFile file, int threads) {
        Simulation simulation = Workloads.simulation(file);
        List<Replica> replicas = IntStream.range(0, file.etas().size())
                .mapToObj(rung -> simulation.start(rung, file.etas().get(rung)))
                .toList();
        sweepFor(simulation.start(0, 1), WARM_UP_SECONDS);
        int segment = file.schedule().exchangeEvery();
        long begun = System.nanoTime();
        new Cores(threads).run(() -> {
            for (long left = file.schedule().sweeps(); left > 0; left -= segment) {
                int sweeps = (int) Math.min(segment, left);
                Team.current()
                        .run(replicas.size(), (rung, seat) -> replicas.get(rung).sweep(sweeps));
            }
        });
        return (System.nanoTime() - begun) / 1e9;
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
