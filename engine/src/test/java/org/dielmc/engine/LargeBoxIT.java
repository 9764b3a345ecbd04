package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.GivenPositions;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.move.Reptation;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sweep.Sweeper;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

/** Known distributions in a box that is cut into tiles, on several threads, under {@code corrected}. */
class LargeBoxIT {
    private static final int EDGE = 48;
    private static final int SAMPLES = 320;

    /** Uncharged matter must lie as if there were no field. The reference takes turns at random over the whole box, with no energy at all. */
    @Test
    void chainsAndParticlesLieAsAthermalOnesDo() {
        Simulation simulation = Sampling.simulation(
                Systems.oilInWater(EDGE)
                        .add(Chains.of("oil", 6, 2500))
                        .add(new Particles("oil", 12_000))
                        .build(),
                Method.CORRECTED);
        Topology topology = simulation.topology();
        MoveQuota reptation =
                MoveQuota.of(new Reptation(topology, 3)).inRunsOf(4).with(Flux.RESCALED);
        MoveQuota jumps =
                MoveQuota.of(Hop.ofParticles(topology, Reach.ANYWHERE)).with(Flux.RESCALED);
        List<MoveQuota> mix = List.of(
                reptation,
                jumps,
                MoveQuota.of(new BeadStep(topology)),
                MoveQuota.of(Hop.ofParticles(topology, Reach.AXIAL)),
                MoveQuota.of(new DoubleBridge(topology)).withTurns(30_000));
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

    /**
     * The particles have water's permittivity. So their contacts follow the quasi-chemical formula, to 0.05% at this strength, and each
     * site beside an ion holds one by its Boltzmann factor. The two ions' contacts leave a pair's free energy as it is in pure water.
     */
    @Test
    void aReservoirsSaltAmongAttractingParticlesHasTheKnownAmountAndContacts() {
        double share = 0.1;
        double molar = 0.05;
        double cationFactor = 1 - share + share * Math.exp(0.5);
        double anionWeight = (1 / cationFactor - 1 + share) / share;
        int sites = EDGE * EDGE * EDGE;
        Simulation simulation = Sampling.simulation(
                Systems.water(Box.cube(EDGE))
                        .add(new Species("gas", 80))
                        .add(new Particles("gas", (int) (share * sites)))
                        .add(new Ions("cation", 1, 0, List.of("gas")))
                        .add(new Ions("anion", -1, 0, List.of("gas")))
                        .salt(new Salt("cation", "anion", Salt.Supply.RESERVOIR_MOLAR, molar))
                        .add(new Contact("gas", "gas", -0.2))
                        .add(new Contact("cation", "gas", -0.5))
                        .add(new Contact("anion", "gas", -Math.log(anionWeight)))
                        .build(),
                Method.CORRECTED);
        Topology topology = simulation.topology();
        // Salt comes and goes in rounds of jumps. At their tuned rate, its amount would take 36 sweeps to decorrelate.
        Replica replica = simulation.start(0, simulation.rung(1).withJumpsEverySweep());
        double[][] series = new double[3][SAMPLES];
        new Cores(4).run(() -> {
            replica.sweep(SAMPLES / 10);
            for (int i = 0; i < SAMPLES; i++) {
                replica.sweep(1);
                Configuration matter = GivenPositions.place(topology, replica.positions());
                series[0][i] = replica.saltUnits();
                series[1][i] = filledAround(matter, 0, topology.firstIon());
                series[2][i] = filledAround(matter, matter.firstIonOf(0), matter.firstIonOf(1));
            }
        });
        assertThat(replica.gaussResidual()).isZero();
        double pairs = molar * 6.02214e-4 * Math.pow(2.8, 3) * sites;
        Estimate.of(series[0]).agreesWith(pairs, 0.005 * pairs).differsFrom(1.15 * pairs);
        double unlike = 2 * share * (1 - share) / (1 + Math.sqrt(1 + 4 * share * (1 - share) * Math.expm1(0.2)));
        double alike = 1 - unlike / share;
        Estimate.of(series[1]).agreesWith(alike, 0.0005 * alike).differsFrom(1.02 * alike);
        Estimate.of(series[2])
                .agreesWith(share * Math.exp(0.5) / cationFactor, 0.0005)
                .differsFrom(share);
    }

    /** Returns the share of the six sites around some bodies that a particle fills. */
    private static double filledAround(Configuration matter, int from, int to) {
        Grid grid = matter.grid();
        long filled = IntStream.range(Steps.AXIAL * from, Steps.AXIAL * to)
                .filter(i -> matter.filled(grid.site(grid.step(matter.cell(i / Steps.AXIAL), i % Steps.AXIAL))))
                .count();
        return (double) filled / (Steps.AXIAL * (to - from));
    }

    private static Estimate estimate(Observable observable, List<int[]> samples, Topology topology) {
        return Estimate.of(samples.stream()
                .mapToDouble(positions -> observable.of(positions, topology))
                .toArray());
    }

    private static List<int[]> athermal(Topology topology, List<MoveQuota> mix) {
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
