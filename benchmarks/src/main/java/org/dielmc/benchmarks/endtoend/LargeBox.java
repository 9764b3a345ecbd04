package org.dielmc.benchmarks.endtoend;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.dielmc.benchmarks.Workloads;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.engine.parallel.Team;
import org.dielmc.runfile.RunFile;

/** One large replica in the bare engine, on one thread and on two in turn. Medians keep a busy host out of the ratio. */
final class LargeBox {
    private static final int MANY_CORES = 32;
    private static final double WARM_UP_SECONDS = 6;
    private static final int PAIRS = 21;
    private static final int SITES_PER_TIMING = 3_000_000;

    private final String name;
    private final Simulation simulation;
    private final Replica replica;

    /** Works beside the first, to show what the machine gives two threads that share nothing. */
    private final Replica other;

    private final int repeats;
    private final AtomicInteger media = new AtomicInteger();

    private LargeBox(String name, RunFile file) {
        this.name = name;
        simulation = Workloads.simulation(file);
        replica = simulation.start(0, 1);
        other = simulation.start(1, 1);
        repeats = Math.max(1, SITES_PER_TIMING / file.system().box().sites());
    }

    static void measureAll() {
        for (int edge : new int[] {64, 128}) {
            new LargeBox("polymer-salt, L = " + edge, Workloads.polymerSalt(edge, -0.5)).measure(true);
            new LargeBox("polymer-salt at -0.2 kT, L = " + edge, Workloads.polymerSalt(edge, -0.2)).measure(false);
        }
        new LargeBox("melt, L = 64", Workloads.file("melt", List.of("box.size=64", "chains[0].count=3277")))
                .measure(false);
        new LargeBox(
                        "polymer-salt with chains of 500, L = 64",
                        Workloads.file(
                                "polymer-salt",
                                List.of(
                                        "box.size=64",
                                        "chains[0].length=500",
                                        "chains[0].count=66",
                                        "ions.count=3473",
                                        "contacts[0].energy_kt=-0.2")))
                .measure(false);
    }

    private void measure(boolean solves) {
        compare("a sweep", one -> one.sweep(1));
        if (solves) { // a new medium each time, since the energy of each is remembered
            compare("a solve", one -> one.electrostaticEnergyKt(simulation.rung(1 - 1e-9 * media.incrementAndGet())));
        }
    }

    private void compare(String what, Consumer<Replica> once) {
        Runnable work = () -> repeat(once, replica);
        Runnable both = () -> Team.current().run(2, (number, seat) -> repeat(once, number == 0 ? replica : other));
        for (double spent = 0; spent < WARM_UP_SECONDS; ) {
            spent += seconds(2, work) + seconds(2, both);
        }
        double[] one = new double[PAIRS];
        double[] gains = new double[PAIRS];
        double[] apart = new double[PAIRS];
        for (int pair = 0; pair < PAIRS; pair++) {
            double shared = seconds(2, work);
            one[pair] = seconds(1, work);
            gains[pair] = one[pair] / shared;
            apart[pair] = 2 * one[pair] / seconds(2, both);
        }
        System.out.printf(
                "%s, %s: %.1f ms on one thread, %.2f times as fast on two (two replicas: %.2f); %.1f%% serial, an estimated %.1f times on %d%n",
                name,
                what,
                1e3 * median(one) / repeats,
                median(gains),
                median(apart),
                100 * median(() -> TaskClock.of(2, work).serial()),
                1 / median(() -> TaskClock.of(MANY_CORES, work).onCores()),
                MANY_CORES);
    }

    private void repeat(Consumer<Replica> once, Replica on) {
        for (int i = 0; i < repeats; i++) {
            once.accept(on);
        }
    }

    private static double seconds(int threads, Runnable work) {
        long begun = System.nanoTime();
        new Cores(threads).run(work);
        return (System.nanoTime() - begun) / 1e9;
    }

    private static double median(DoubleSupplier trial) {
        return median(DoubleStream.generate(trial).limit(5).toArray());
    }

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
