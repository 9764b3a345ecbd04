package org.dielmc.engine.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under {@code corrected}, a change alters the cost of no other whose halo lies clear of its own. */
class HaloTest {
    private static final int EDGE = 16;

    private final Rng rng = new Rng(Sampling.SEED);

    /** In the cold, a hop's flux is spread wide. */
    @ParameterizedTest
    @ValueSource(doubles = {298, 20})
    void theHaloCoversAllThatAChangeAffectsAndLittleMore(double kelvin) {
        Rung rung = Sampling.simulation(
                        Systems.salted(Systems.oilInWater(EDGE).add(new Particles("oil", 900)), 60)
                                .temperatureKelvin(kelvin)
                                .build(),
                        Method.CORRECTED)
                .rung(1)
                .withMix(List.of());
        Configuration matter = RandomStart.draw(rung.topology(), 0, rng);
        FieldSampler sampler = (FieldSampler) rung.sampler(Workspace.of(matter, rng, Kernel.fastest()));
        sampler.start();
        for (boolean charged : new boolean[] {false, true}) {
            Move move = charged
                    ? Hop.ofIons(rung.topology(), Reach.DIAGONAL, 1)
                    : Hop.ofParticles(rung.topology(), Reach.AXIAL);
            int furthest = IntStream.range(0, 100)
                    .map(i -> furthestFelt(move, sampler))
                    .max()
                    .orElseThrow();
            int halo = sampler.acceptors().halo(rung.topology(), charged);
            assertThat(furthest).as("charged: %s", charged).isBetween(2 * halo - 2, 2 * halo);
        }
    }

    /** Makes one change, and returns the greatest distance at which that alters the cost of another. */
    private int furthestFelt(Move move, FieldSampler sampler) {
        Configuration matter = sampler.matter;
        Proposal change = draw(move, matter);
        List<Proposal> probes = Stream.generate(() -> draw(move, matter))
                .filter(probe -> distance(probe, change, matter) > 0)
                .limit(60)
                .toList();
        int[] distances = probes.stream()
                .mapToInt(probe -> distance(probe, change, matter))
                .toArray();
        List<List<Double>> before =
                probes.stream().map(probe -> costs(probe, sampler)).toList();
        sampler.accepts(change, Flux.RESCALED, costKt -> true);
        matter.apply(change);
        return IntStream.range(0, probes.size())
                .filter(i -> !costs(probes.get(i), sampler).equals(before.get(i)))
                .map(i -> distances[i])
                .max()
                .orElse(0);
    }

    private Proposal draw(Move move, Configuration matter) {
        Proposal proposal = new Proposal();
        while (!move.propose(rng.nextInt(move.turns()), matter, rng, proposal)) {
            proposal.clear();
        }
        return proposal;
    }

    /** Passes the first test and fails the second, which leaves all as it was. */
    private static List<Double> costs(Proposal proposal, FieldSampler sampler) {
        List<Double> costs = new ArrayList<>();
        sampler.accepts(proposal, Flux.RESCALED, costKt -> costs.add(costKt) && costs.size() == 1);
        return costs;
    }

    /** Returns the least distance along their furthest axis between the cells that two hops join. */
    private static int distance(Proposal one, Proposal other, Configuration matter) {
        return IntStream.of(matter.cell(one.body(0)), one.target(0))
                .flatMap(a -> IntStream.of(matter.cell(other.body(0)), other.target(0))
                        .map(b -> IntStream.of(Grid.x(a) - Grid.x(b), Grid.y(a) - Grid.y(b), Grid.z(a) - Grid.z(b))
                                .map(apart -> Math.min(Math.abs(apart), EDGE - Math.abs(apart)))
                                .max()
                                .orElseThrow()))
                .min()
                .orElseThrow();
    }
}
