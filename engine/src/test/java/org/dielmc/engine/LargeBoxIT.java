package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.move.Reptation;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sweep.Sweeper;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

/** Uncharged matter in a tiled box, on several threads, under {@code corrected}. It must lie as if there were no field. */
class LargeBoxIT {
    private static final int EDGE = 48;
    private static final int SAMPLES = 320;

    /** The reference takes turns at random over the whole box, with no energy at all. */
    @Test
    void chainsAndParticlesLieAsAthermalOnesDo() {
        Simulation simulation = Sampling.simulation(
                Systems.oilInWater(EDGE)
                        .add(Chains.of("oil", 6, 2500))
                        .add(new Particles("oil", 12_000))
                        .build(),
                Method.CORRECTED);
        Topology topology = simulation.topology();
        Dose reptation = Dose.of(new Reptation(topology, 3)).inRunsOf(4).with(Flux.RESCALED);
        Dose jumps = Dose.of(Hop.ofParticles(topology, Reach.ANYWHERE)).with(Flux.RESCALED);
        List<Dose> mix = List.of(
                reptation,
                jumps,
                Dose.of(new BeadStep(topology)),
                Dose.of(Hop.ofParticles(topology, Reach.AXIAL)),
                Dose.of(new DoubleBridge(topology)).withTurns(30_000));
        Replica replica = simulation.start(0, simulation.rung(1).withMix(mix));
        Map<Observable, Estimate> tiled = new Cores(4)
                .call(() -> Sampling.run(
                        replica, topology, SAMPLES, 1, Observable.GYRATION_SQUARED, Observable.NEIGHBOURS));

        List<int[]> samples = athermal(topology, List.of(reptation, jumps));
        tiled.forEach((observable, estimate) -> {
            Estimate reference = Estimate.of(samples.stream()
                    .mapToDouble(positions -> observable.of(positions, topology))
                    .toArray());
            estimate.agreesWith(reference).differsFrom(1.005 * reference.mean());
        });
        assertThat(replica.gaussResidual())
                .as("two threads that meet leave a charge behind")
                .isZero();
    }

    private static List<int[]> athermal(Topology topology, List<Dose> mix) {
        Rng rng = new Rng(Sampling.SEED);
        Configuration matter = RandomStart.draw(topology, 0, rng);
        Sweeper sweeper = new Sweeper(matter, rng, new Tallies());
        sweeper.setMix(mix);
        Supplier<int[]> next = () -> {
            sweeper.attemptRandom(2 * sweeper.turns(), (proposal, flux, test) -> test.passes(-proposal.logRatio()));
            return matter.positions();
        };
        return Stream.generate(next).skip(SAMPLES / 10).limit(SAMPLES).toList();
    }
}
