package org.dielmc.engine.tuning;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dielmc.engine.energy.Conditions;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.sampler.SharedTables;
import org.dielmc.engine.sampler.Workspace;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.InvalidSystemException;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/** Finds about the density that a slab will settle at. A slab relaxes as the square of its thickness, so the pilot is a small one of the same composition. */
final class SlabPilot {
    private static final int WIDTH = 8;
    private static final int SHORTEST_BOX = 32;
    private static final int FEWEST_BODIES = 240;
    private static final int FEWEST_CHAINS = 6;

    /** A pilot with more bodies, ions included, would take too long. */
    private static final int MOST_BODIES = 1500;

    /** A pilot has dissolved unless its middle is this many times as dense as its box. */
    private static final double LEAST_CONTRAST = 2;

    /** A system that is less than this many times as large as its pilot gains nothing from one. */
    private static final int LEAST_SAVING = 2;

    private static final int SWEEPS = 3000;
    private static final int SWEEPS_PER_SAMPLE = 20;

    /** The density is that of the planes within this distance of the slab's centre. */
    private static final double CORE = 2;

    private SlabPilot() {}

    /** Returns 0 if the pilot dissolves, or if there is none. Fixed things, constraints and added terms cannot be scaled down. */
    static double density(Rung rung, Rung.Preparer preparer) {
        SystemSpec system = rung.system();
        if (!system.fixed().isEmpty()
                || !system.charges().isEmpty()
                || !rung.topology().constraints().isEmpty()
                || rung.conditionsAtZeroMu().hasAddedTerms()) {
            return 0;
        }
        return smaller(rung.topology(), system)
                .map(small -> new Rung(
                        new SharedTables(small, SamplerSpec.of(Method.EXACT), Start.SLAB, 0),
                        small.spec(),
                        Conditions.of(small, small.spec(), rung.eta(), List.of()),
                        preparer))
                .flatMap(small -> Pilot.workspace(small, Start.LOOSE_SLAB).map(work -> settled(small, work)))
                .orElse(0.0);
    }

    /** Returns the smallest part of a system that is large enough, and still neutral. */
    private static Optional<Topology> smaller(Topology whole, SystemSpec system) {
        int parts = IntStream.concat(
                        system.chains().stream().mapToInt(Chains::count),
                        system.particles().stream().mapToInt(Particles::count))
                .max()
                .orElse(0);
        double least = Math.max(
                Math.max(
                        (double) FEWEST_BODIES / whole.firstIon(),
                        whole.chains() == 0 ? 0 : (double) FEWEST_CHAINS / whole.chains()),
                (double) SHORTEST_BOX * WIDTH * WIDTH / system.box().sites());
        double most = Math.min(
                Math.min(1.0 / LEAST_SAVING, (double) MOST_BODIES / whole.bodies()),
                (double) Box.MAX_EDGE * WIDTH * WIDTH / system.box().sites());
        for (int kept = (int) Math.max(1, Math.ceil(least * parts - 1e-9)); kept <= most * parts; kept++) {
            try {
                return Optional.of(Topology.of(scaled(system, (double) kept / parts)));
            } catch (InvalidSystemException e) {
                // Rounding has left a net charge, so the next size is tried.
            }
        }
        return Optional.empty();
    }

    private static SystemSpec scaled(SystemSpec system, double factor) {
        IntUnaryOperator count = whole -> (int) Math.round(factor * whole);
        return system.withMatter(
                new Box(WIDTH, WIDTH, count.applyAsInt(system.box().sites()) / (WIDTH * WIDTH)), count);
    }

    private static double settled(Rung rung, Workspace work) {
        work.sweeper().setMix(rung.tuning().mix());
        Acceptor acceptor = rung.acceptor(work.matter(), rung.surrogate());
        int samples = SWEEPS / SWEEPS_PER_SAMPLE / 2;
        double sum = 0;
        for (int sample = -samples; sample < samples; sample++) {
            work.sweeper().attemptRandom(SWEEPS_PER_SAMPLE * work.sweeper().turns(), acceptor);
            sum += sample < 0 ? 0 : coreDensity(work.matter());
        }
        double mean =
                (double) rung.topology().firstIon() / rung.topology().box().sites();
        return sum / samples < LEAST_CONTRAST * mean ? 0 : sum / samples;
    }

    private static double coreDensity(Configuration matter) {
        Box box = matter.topology().box();
        double perPlane = 2 * Math.PI / box.nz();
        double[] angles = IntStream.range(0, matter.topology().firstIon())
                .mapToDouble(body -> perPlane * Grid.z(matter.cell(body)))
                .toArray();
        double centre = StrictMath.atan2(
                DoubleStream.of(angles).map(StrictMath::sin).sum(),
                DoubleStream.of(angles).map(StrictMath::cos).sum());
        return DoubleStream.of(angles)
                        .filter(angle -> Math.abs(Math.IEEEremainder(angle - centre, 2 * Math.PI)) < CORE * perPlane)
                        .count()
                / (2 * CORE * WIDTH * WIDTH);
    }
}
