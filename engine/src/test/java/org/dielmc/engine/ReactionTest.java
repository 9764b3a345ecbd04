package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.dielmc.engine.energy.Activities;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.OfAnyIon;
import org.dielmc.engine.move.Pivot;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.move.Reaction;
import org.dielmc.engine.move.Reptation;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Enumeration;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reaction that changes the kinds of beads, against sums over all configurations. */
class ReactionTest {
    private static final double LOG_ACTIVITY = 3.5;

    /** A chain of two acid groups, with a cation for each that is ionised. */
    private static SystemSpec acid(double permittivity, int first, int second) {
        return Systems.water(Box.cube(3))
                .add(new Species("acid", permittivity))
                .add(new Chains(List.of(new Block("acid", 1, -first), new Block("acid", 1, -second)), 1, null))
                .add(new Ions("cation", 1, first + second, List.of("acid")))
                .add(new Contact("cation", "acid", -0.5))
                .build();
    }

    private static Reaction ionisation(Topology topology) {
        return new Reaction(
                "ionisation",
                List.of(topology.kinds().get(0)),
                false,
                new Reaction.Group(new int[] {0, 1}, topology.kind(0), topology.kind(1)),
                1);
    }

    /** In a uniform medium {@code exact} has only its sum over pairs, with no solve to mend a mistake there. */
    @ParameterizedTest
    @CsvSource({"EXACT, 80", "MAGGS, 20"})
    void groupsIoniseByTheGrandCanonicalSumAndTheirKindsAreRestored(Method method, double permittivity) {
        double weights = 0;
        double ionised = 0;
        for (int state = 0; state < 4; state++) {
            int count = Integer.bitCount(state);
            double weight = Math.exp(LOG_ACTIVITY * count
                    + new Enumeration(
                                    acid(permittivity, state & 1, state >> 1),
                                    1,
                                    new Point(0, 0, 0),
                                    method == Method.MAGGS)
                            .lnSum());
            weights += weight;
            ionised += weight * count;
        }
        Topology topology = Topology.of(acid(permittivity, 0, 1));
        Simulation simulation = Sampling.simulation(topology.spec(), method)
                .withTerm(system -> Activities.of(topology, new double[] {0, 0, LOG_ACTIVITY}));
        Rung rung = simulation
                .rung(1)
                .withMoves(List.of(
                        ionisation(topology),
                        new BeadStep(topology),
                        new Pivot(topology),
                        new OfAnyIon(Hop.ofIons(topology, Reach.AXIAL, 1), 1)));
        Replica replica = simulation.start(0, rung);
        double[] series = new double[40_000];
        for (int i = 0; i < series.length; i++) {
            replica.sweep(2);
            series[i] = replica.kinds().length - 2;
            if (i % 1000 == 0) {
                Replica restored = simulation.restore(replica.state(), rung);
                restored.sweep(10);
                replica.sweep(10);
                assertThat(restored.state()).usingRecursiveComparison().isEqualTo(replica.state());
                assertThat(replica.gaussResidual()).isZero();
            }
        }
        Estimate.of(series).agreesWith(ionised / weights, 0).differsFrom(1.1 * ionised / weights);
    }

    @Test
    void aMoveThatReliesOnTheSequenceIsRefusedBesideIt() {
        Simulation simulation = Sampling.simulation(acid(20, 0, 1), Method.MAGGS);
        Rung rung = simulation
                .rung(1)
                .withMoves(List.of(ionisation(simulation.topology()), new Reptation(simulation.topology(), 1)));
        assertThatThrownBy(() -> simulation.start(0, rung)).hasMessageContaining("reptation cannot share a sweep");
    }
}
