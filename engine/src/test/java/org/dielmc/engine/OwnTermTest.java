package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dielmc.engine.energy.EnergyTerm;
import org.dielmc.engine.exchange.SwapRule;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.parallel.Cores;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

/** A new term of the energy is one class, and all that follows from it is right with no further code. */
class OwnTermTest {
    private static final int OIL = 1;

    /** A uniform force along −z on the sites of one species. Its potential falls back to 0 at the box's face. */
    record Force(int species, double perSiteKt) implements EnergyTerm {
        /** The force is the same at every temperature, so in kT it differs between the rungs of a ladder. */
        static Function<SystemSpec, EnergyTerm> onOil(double kelvinPerSite) {
            return system -> new Force(OIL, kelvinPerSite / system.temperatureKelvin());
        }

        @Override
        public String name() {
            return "force";
        }

        @Override
        public double totalKt(Configuration matter) {
            Box box = matter.grid().box();
            return perSiteKt
                    * IntStream.range(0, box.sites())
                            .filter(site -> matter.species(site) == species)
                            .map(site -> site % box.nz())
                            .sum();
        }

        @Override
        public double changeKt(Configuration matter, Proposal proposal) {
            int rise = 0;
            for (int i = 0; i < proposal.sites(); i++) {
                rise += Grid.z(proposal.cell(i))
                        * ((proposal.newSpecies(i) == species ? 1 : 0) - (proposal.oldSpecies(i) == species ? 1 : 0));
            }
            return perSiteKt * rise;
        }

        @Override
        public int reach() {
            return 0;
        }
    }

    /** Two particles of oil beside a fixed dipole, which breaks the box's symmetry. */
    private static SystemSpec tiny(double kelvin) {
        return Systems.dipole(Systems.water(new Box(2, 3, 4)), new Point(0, 0, 0), new Point(1, 1, 2))
                .add(new Species("oil", 10.5))
                .add(new Particles("oil", 2))
                .temperatureKelvin(kelvin)
                .build();
    }

    /** Returns the mean sum of the two particles' heights, over every pair of sites. */
    private static double enumerated(SystemSpec system, double perSiteKt) {
        Box box = system.box();
        double[] charges = new double[box.sites()];
        system.charges().forEach(fixed -> charges[box.index(fixed.at())] = fixed.charge());
        double weights = 0;
        double heights = 0;
        for (int first = 0; first < box.sites(); first++) {
            for (int second = 0; second < first; second++) {
                double[] permittivity = new double[box.sites()];
                Arrays.fill(permittivity, 80);
                permittivity[first] = 10.5;
                permittivity[second] = 10.5;
                int height = box.point(first).z() + box.point(second).z();
                double weight = Math.exp(
                        -new DenseMedium(box, permittivity).energyKt(system.kappa(), charges) - perSiteKt * height);
                weights += weight;
                heights += weight * height;
            }
        }
        return heights / weights;
    }

    private static double heights(Replica replica) {
        int[] positions = replica.positions();
        int edge = replica.rung().topology().box().nz();
        return IntStream.range(0, positions.length / 3)
                .map(body -> Math.floorMod(positions[3 * body + 2], edge))
                .sum();
    }

    private static Estimate heights(Replica replica, int samples, int every) {
        replica.sweep(samples * every / 10);
        return Estimate.of(DoubleStream.generate(() -> {
                    replica.sweep(every);
                    return heights(replica);
                })
                .limit(samples)
                .toArray());
    }

    @Test
    void exactMatchesEnumeration() {
        Replica replica = Sampling.simulation(tiny(300), Method.EXACT)
                .withTerm(Force.onOil(150))
                .start(0, 1);
        heights(replica, 10_000, 4).agreesWith(enumerated(tiny(300), 0.5), 0).differsFrom(enumerated(tiny(300), 0.4));
        assertThat(replica.otherEnergiesKt()).containsExactly(Map.entry("force", 0.5 * heights(replica)));
    }

    /** Each rung is measured straight after the swap, before any sweep can mend a wrong one. */
    @Test
    void eachRungOfALadderMatchesEnumeration() {
        List<SystemSpec> systems = List.of(tiny(300), tiny(900));
        Simulation simulation = Simulation.ofLadder(
                        systems, SamplerSpec.of(Method.EXACT), Sampling.SEED, Sampling.STORE)
                .withTerm(Force.onOil(300));
        List<Rung> ladder = simulation.ladder(List.of(1.0, 1.0));
        List<Replica> on = Arrays.asList(simulation.start(0, ladder.get(0)), simulation.start(1, ladder.get(1)));
        double[][] series = new double[2][10_000];
        int swaps = 0;
        for (int round = 0; round < series[0].length; round++) {
            on.forEach(replica -> replica.sweep(4));
            if (SwapRule.accepts(
                    Sampling.SEED,
                    round,
                    0,
                    on.get(0).swapEnergyKt(ladder.get(0)),
                    on.get(0).swapEnergyKt(ladder.get(1)),
                    on.get(1).swapEnergyKt(ladder.get(1)),
                    on.get(1).swapEnergyKt(ladder.get(0)))) {
                Collections.reverse(on);
                swaps++;
            }
            for (int rung = 0; rung < 2; rung++) {
                on.get(rung).moveTo(ladder.get(rung));
                series[rung][round] = heights(on.get(rung));
            }
        }
        assertThat(swaps).isGreaterThan(series[0].length / 4);
        for (int rung = 0; rung < 2; rung++) {
            double right = enumerated(systems.get(rung), 300 / systems.get(rung).temperatureKelvin());
            Estimate.of(series[rung]).agreesWith(right, 0).differsFrom(1.1 * right);
        }
    }

    /** The particles are uncharged, so only the force acts. The sum over configurations is a product over the planes. */
    @Test
    void aTiledBoxUnderCorrectedMatchesEnumeration() {
        int edge = 48;
        int particles = 400;
        Simulation simulation = Sampling.simulation(
                        Systems.oilInWater(edge)
                                .add(new Particles("oil", particles))
                                .temperatureKelvin(300)
                                .build(),
                        Method.CORRECTED)
                .withTerm(Force.onOil(15));
        Topology topology = simulation.topology();
        Replica replica = simulation.start(
                0,
                simulation
                        .rung(1)
                        .withMix(List.of(
                                MoveQuota.of(Hop.ofParticles(topology, Reach.AXIAL)),
                                MoveQuota.of(Hop.ofParticles(topology, Reach.ANYWHERE))
                                        .with(Flux.RESCALED)
                                        .withTurns(3 * particles))));
        double step = 1e-5;
        double right = (lnSum(edge, particles, 0.05 - step) - lnSum(edge, particles, 0.05 + step)) / (2 * step);
        assertThat(topology.box().isLarge()).isTrue();
        new Cores(2).run(() -> heights(replica, 640, 1).agreesWith(right, 0).differsFrom(1.04 * right));
    }

    /** Returns ln Z of a lattice gas in a cube, by adding one plane after another. */
    private static double lnSum(int edge, int particles, double perSiteKt) {
        double scale =
                particles / Math.pow(edge, 3); // Each particle has this factor, which keeps the sums within a double.
        double[] sums = new double[particles + 1];
        sums[0] = 1;
        for (int z = 0; z < edge; z++) {
            double[] next = new double[sums.length];
            double ways = 1;
            for (int here = 0; here <= particles; here++) {
                for (int before = 0; before + here <= particles; before++) {
                    next[before + here] += ways * sums[before];
                }
                ways *= scale * Math.exp(-perSiteKt * z) * (edge * edge - here) / (here + 1);
            }
            sums = next;
        }
        return Math.log(sums[particles]);
    }
}
