package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dielmc.engine.testing.Observable.ENERGY;
import static org.dielmc.engine.testing.Observable.ION_CONTACTS;

import java.util.Map;
import org.dielmc.engine.exchange.SwapRule;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test measures straight after the swaps, before any sweep can mend what they did. */
class SwapTest {
    private static final int ROUNDS = 4000;
    private static final int SWEEPS_PER_ROUND = 4;

    /** Two replicas on the rungs of η = 1 and another. */
    private static final class Pair {
        final Replica[] atRung;
        private final Rung[] rungs;
        private int round;
        int swaps;

        Pair(Simulation simulation, double secondEta) {
            rungs = new Rung[] {simulation.rung(1), simulation.rung(secondEta)};
            atRung = new Replica[] {simulation.start(0, rungs[0]), simulation.start(1, rungs[1])};
            for (int i = 0; i < ROUNDS / 10; i++) {
                sweepAndSwap();
            }
        }

        void sweepAndSwap() {
            Replica lower = atRung[0];
            Replica upper = atRung[1];
            lower.sweep(SWEEPS_PER_ROUND);
            upper.sweep(SWEEPS_PER_ROUND);
            if (SwapRule.accepts(
                    Sampling.SEED,
                    round++,
                    0,
                    lower.swapEnergyKt(rungs[0]),
                    lower.swapEnergyKt(rungs[1]),
                    upper.swapEnergyKt(rungs[1]),
                    upper.swapEnergyKt(rungs[0]))) {
                lower.moveTo(rungs[1]);
                upper.moveTo(rungs[0]);
                atRung[0] = upper;
                atRung[1] = lower;
                swaps++;
            }
        }
    }

    /** Swaps on U(A) are accepted only in a small box and between close rungs. */
    @ParameterizedTest
    @CsvSource({"CORRECTED, 8, 0.5", "EXACT, 8, 0.5", "MAGGS, 4, 0.85"})
    void swapsLeaveEachRungAsItIsAlone(Method method, int edge, double secondEta) {
        Box box = Box.cube(edge);
        SystemSpec system = Systems.salted(Systems.water(box), edge / 4)
                .add(new Species("oil", 10.5))
                .add(new Particles("oil", box.sites() / 8))
                .build();
        Simulation simulation = Sampling.simulation(system, method);
        Pair pair = new Pair(simulation, secondEta);
        double[][] energies = new double[2][ROUNDS];
        double[][] contacts = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            pair.sweepAndSwap();
            for (int rung = 0; rung < 2; rung++) {
                energies[rung][round] = pair.atRung[rung].electrostaticEnergyKt();
                contacts[rung][round] = ION_CONTACTS.of(pair.atRung[rung], simulation.topology());
            }
        }
        assertThat(pair.swaps).isBetween(ROUNDS / 20, ROUNDS);
        for (int rung = 0; rung < 2; rung++) {
            Map<Observable, Estimate> alone = Sampling.run(
                    simulation.start(2, pair.atRung[rung].rung()),
                    simulation.topology(),
                    ROUNDS,
                    SWEEPS_PER_ROUND,
                    ENERGY,
                    ION_CONTACTS);
            Estimate.of(energies[rung]).agreesWith(alone.get(ENERGY));
            Estimate.of(contacts[rung]).agreesWith(alone.get(ION_CONTACTS));
        }
    }

    /** With nothing mobile, U(A) − U_D is ½ kT for each of 2N + 1 modes. At its full contrast {@code duan} is held to it. */
    @ParameterizedTest
    @CsvSource({"CORRECTED, 8", "MAGGS, 4", "DUAN, 4"})
    void swapsLeaveEachRungsFieldInEquipartition(Method method, int edge) {
        SystemSpec system = Systems.slab(Box.cube(edge));
        byte[] species = Topology.of(system).backgroundSpecies();
        Pair pair = new Pair(Sampling.simulation(system, SamplerSpec.of(method).withDuan(1, 10)), 0.75);
        double[][] excessKt = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            pair.sweepAndSwap();
            for (int rung = 0; rung < 2; rung++) {
                Replica replica = pair.atRung[rung];
                excessKt[rung][round] = Observable.fieldEnergyKt(replica.field(), system, species, replica.eta())
                        - replica.electrostaticEnergyKt();
            }
        }
        assertThat(pair.swaps).isGreaterThan(ROUNDS / 50);
        double modesKt = species.length + 0.5;
        for (double[] series : excessKt) {
            Estimate.of(series).agreesWith(modesKt, 0).differsFrom(1.03 * modesKt);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0.5", "0.6, 0.25"})
    void duanSwapsOnTheRungsContrastAndThenFollowsItsFractionOfIt(double fraction, double eta) {
        SystemSpec system = Systems.water(Box.cube(4))
                .add(new Species("oil", 10.5))
                .add(Systems.block("oil", new Point(0, 0, 0), new Point(3, 3, 0)))
                .build();
        byte[] species = Topology.of(system).backgroundSpecies();
        Simulation simulation =
                Sampling.simulation(system, SamplerSpec.of(Method.DUAN).withDuan(fraction, 10));
        Replica replica = simulation.start(0, 1);
        assertThat(replica.swapEnergyKt(simulation.rung(eta)))
                .isCloseTo(Observable.fieldEnergyKt(replica.field(), system, species, eta), withinPercentage(1e-6));

        replica.moveTo(simulation.rung(eta));
        double[] energiesKt = new double[ROUNDS];
        for (int i = 0; i < ROUNDS; i++) {
            replica.sweep(SWEEPS_PER_ROUND);
            energiesKt[i] = Observable.fieldEnergyKt(replica.field(), system, species, fraction * eta);
        }
        Estimate.of(energiesKt).agreesWith(species.length + 0.5, 0).differsFrom(1.03 * (species.length + 0.5));
    }
}
