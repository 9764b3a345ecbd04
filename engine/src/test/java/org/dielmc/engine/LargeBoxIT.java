package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.GivenPositions;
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
        List<int[]> tiled = new ArrayList<>();
        double[] fieldKt = new double[SAMPLES];
        new Cores(4).run(() -> {
            replica.sweep(SAMPLES / 10);
            for (int i = 0; i < SAMPLES; i++) {
                replica.sweep(1);
                tiled.add(replica.positions());
                byte[] species = GivenPositions.place(topology, tiled.get(i)).species();
                fieldKt[i] = Observable.fieldEnergyKt(replica.field(), topology.spec(), species, 1);
            }
        });

        // Half a kT for each link that Gauss's law leaves free. Two threads that meet leave charges behind, which add
        // to it.
        double equipartitionKt = topology.box().sites() + 0.5;
        Estimate.of(fieldKt).agreesWith(equipartitionKt, 0).differsFrom(1.002 * equipartitionKt);
        assertThat(replica.gaussResidual()).isZero();
        List<int[]> athermal = athermal(topology, List.of(reptation, jumps));
        for (Observable observable : List.of(Observable.GYRATION_SQUARED, Observable.NEIGHBOURS)) {
            Estimate reference = estimate(observable, athermal, topology);
            estimate(observable, tiled, topology).agreesWith(reference).differsFrom(1.005 * reference.mean());
        }
    }

    private static Estimate estimate(Observable observable, List<int[]> samples, Topology topology) {
        return Estimate.of(samples.stream()
                .mapToDouble(positions -> observable.of(positions, topology))
                .toArray());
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
