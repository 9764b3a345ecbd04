package org.dielmc.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.matter.Start;
import org.dielmc.engine.move.BondChange;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.Reaction;
import org.dielmc.engine.move.WithCounterion;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.sampler.Workspace;
import org.dielmc.engine.surrogate.PairTable;
import org.dielmc.engine.surrogate.Surrogate;
import org.dielmc.engine.surrogate.SurrogateAcceptor;
import org.dielmc.engine.surrogate.SurrogateTerms;
import org.dielmc.engine.system.Block;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.FixedCharge;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.DenseMedium;
import org.dielmc.engine.testing.Moves;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurrogateTest {
    /** Makes random moves under a surrogate, and returns what it says that they cost. No run gives these short chains the moves of stretched ones. */
    private static double stirKt(Rung rung, Workspace work, SurrogateAcceptor acceptor, List<Move> extra, int turns) {
        work.sweeper()
                .setMix(Stream.concat(
                                Moves.inRuns(rung.topology(), Flux.FIXED).stream()
                                        .filter(quota -> !(quota.move() instanceof BondChange
                                                || quota.move() instanceof WithCounterion)),
                                extra.stream().map(MoveQuota::of))
                        .toList());
        assertThat(work.sweeper().attemptRandom(turns, acceptor)).isPositive();
        return acceptor.takeChangeKt();
    }

    private static double denseKt(Rung rung, Workspace work) {
        double[] permittivity = new double[rung.topology().box().sites()];
        Arrays.setAll(permittivity, site -> rung.dielectric().site(work.matter().species()[site]));
        return new DenseMedium(rung.topology().box(), permittivity)
                .energyKt(rung.dielectric().kappa(), work.physical().charges());
    }

    /** No solve checks it there, so it must be right by itself. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inAUniformMediumItIsTheEnergyOfADenseSolve(boolean onLattice) {
        SystemSpec system = Systems.open(
                        Systems.water(new Box(5, 4, 7))
                                .add(new Ions("large", 1, 2).withBornRadius(4))
                                .add(new FixedCharge(new Point(0, 2, 5), -2, 2)),
                        1,
                        1.5,
                        -3)
                .add(new Species("alike", 80))
                .add(new Chains(
                        List.of(new Block("alike", 2, 1), new Block("alike", 1), new Block("alike", 1, -3)),
                        onLattice ? 12 : 2,
                        null))
                .add(new FixedCharge(new Point(1, 1, 1), onLattice ? 12.5 : 2.5))
                .add(new FixedCharge(new Point(3, 1, 4), -0.5))
                .build();
        assertThat(PairTable.isOnLattice(Topology.of(system))).isEqualTo(onLattice);
        Rung rung = Sampling.simulation(system, Method.EXACT).rung(1);
        assertThat(rung.needsSolves()).isFalse();
        Workspace work = Pilot.workspace(rung.topology(), Start.RANDOM).orElseThrow();
        SurrogateAcceptor acceptor = rung.acceptor(work.matter(), rung.surrogate());
        for (int round = 0; round < 20; round++) {
            double beforeKt = denseKt(rung, work);
            double changeKt =
                    stirKt(rung, work, acceptor, List.of(Reaction.ofSalt(Topology.of(system), false, 6)), 500);
            assertThat(changeKt).isCloseTo(denseKt(rung, work) - beforeKt, within(1e-5));
        }
    }

    /** Otherwise a batch would not be in detailed balance with any energy. */
    @Test
    void macroionsAreNotRoundedToThePotentialOnTheLattice() {
        for (int valence : List.of(1, 50)) {
            SystemSpec system = Systems.water(Box.cube(16))
                    .add(new Ions("cation", valence, 400 / valence))
                    .add(new Ions("anion", -1, 400))
                    .build();
            assertThat(PairTable.isOnLattice(Topology.of(system))).isEqualTo(valence == 1);
        }
    }

    @Test
    void itsChangesAddUpToTheDifferenceOfItsValues() {
        Rng rng = new Rng(Sampling.SEED);
        for (int trial = 0; trial < 10; trial++) {
            Rung rung = Sampling.simulation(
                            trial % 2 == 0 ? Systems.everything(4, rng) : Systems.tangle(4, rng), Method.EXACT)
                    .rung(1);
            Workspace work = Pilot.workspace(rung.topology(), Start.RANDOM).orElseThrow();
            Surrogate surrogate = rung.surrogateOf(work.matter(), rung.surrogate());
            double[] before = surrogate.unweighted();
            double changeKt = stirKt(
                    rung, work, new SurrogateAcceptor(work.matter(), surrogate, rung.conditions()), List.of(), 3000);
            double[] after = surrogate.unweighted();
            double[] changes = IntStream.range(0, after.length)
                    .mapToDouble(term -> after[term] - before[term])
                    .toArray();
            assertThat(changeKt).isCloseTo(rung.surrogate().totalKt(changes), within(1e-3));
        }
    }

    @Test
    void theFitMissesLessThanHalfOfWhatTheoryDoes() {
        Rung rung = Sampling.simulation(Systems.polymerSalt(12, 25, 8, 23), Method.EXACT)
                .rung(1);
        assertThat(missedKt(rung, rung.surrogate()))
                .isLessThan(missedKt(rung, SurrogateTerms.unfitted(rung.topology(), rung.dielectric())) / 2);
    }

    @Test
    void amongDenseChargesTheRefinementMissesLessThanHalfOfWhatTheFirstEstimateDoes() {
        Rung rung = Sampling.simulation(Systems.denseCharges(Box.cube(10)).build(), Method.EXACT)
                .rung(1);
        assertThat(missedKt(rung, rung.surrogate()))
                .isLessThan(missedKt(rung, rung.surrogate().unrefined()) / 2);
    }

    private static double missedKt(Rung rung, SurrogateTerms terms) {
        Rng rng = new Rng(Sampling.SEED);
        Workspace work = Workspace.of(RandomStart.draw(rung.topology(), 0, rng), rng, Kernel.fastest());
        SurrogateAcceptor acceptor = rung.acceptor(work.matter(), terms);
        stirKt(rung, work, acceptor, List.of(), 20_000);
        double squares = 0;
        for (int step = 0; step < 400; step++) {
            double beforeKt = work.physical().energyKt(rung.dielectric());
            double saidKt = stirKt(rung, work, acceptor, List.of(), 1000);
            squares += Math.pow(work.physical().energyKt(rung.dielectric()) - beforeKt - saidKt, 2);
        }
        return Math.sqrt(squares / 400);
    }

    @Test
    void aRegionThatFillsTheBoxIsTheMediumWhateverTheSolvent() {
        SystemSpec filled = Systems.oilInWater(4)
                .add(Systems.block("oil", new Point(0, 0, 0), new Point(3, 3, 3)))
                .add(new Ions("cation", 1, 1, List.of("oil")))
                .add(new Ions("anion", -1, 1, List.of("oil")))
                .build();
        Rung rung = Sampling.simulation(filled, Method.EXACT).rung(1);
        assertThat(rung.needsSolves()).isFalse();
        assertThat(rung.surrogate().weightKt(0)).isEqualTo(rung.dielectric().kappa() / 10.5);
    }
}
