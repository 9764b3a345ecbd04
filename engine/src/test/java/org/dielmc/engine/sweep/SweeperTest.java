package org.dielmc.engine.sweep;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.RandomStart;
import org.dielmc.engine.move.Acceptor;
import org.dielmc.engine.move.Backbite;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.Pivot;
import org.dielmc.engine.move.Reptation;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Observable;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole sweeps of athermal chains, where only the proposal ratio decides. */
class SweeperTest {
    private static final double SIX_BEADS = 2.206557;
    private static final double SIX_BEADS_CROSSING = 2.191349;
    private static final Acceptor ATHERMAL = (proposal, flux, test) -> test.passes(-proposal.logRatio());

    interface Maker extends Function<Topology, Move> {}

    static Stream<Named<Maker>> chainMoves() {
        return Stream.of(
                Named.<Maker>of("bead step", BeadStep::new),
                Named.<Maker>of("reptation", topology -> new Reptation(topology, 1)),
                Named.<Maker>of("pivot", Pivot::new),
                Named.<Maker>of("backbite", Backbite::new));
    }

    /** A pivot keeps the bonds' lengths and a backbite the sites, so they need a bead step now and then to reach every walk. */
    @ParameterizedTest
    @MethodSource("chainMoves")
    void eachChainMoveSamplesAllSixBeadWalksEqually(Maker maker) {
        sixBeads(maker, false).agreesWith(SIX_BEADS, 0).differsFrom(SIX_BEADS_CROSSING);
        sixBeads(maker, true).agreesWith(SIX_BEADS_CROSSING, 0).differsFrom(SIX_BEADS);
    }

    private static Estimate sixBeads(Maker maker, boolean crossing) {
        Topology topology = Topology.of(Systems.oilInWater(12)
                .add(Chains.of("oil", 6, 1))
                .bondCrossing(crossing)
                .build());
        Rng rng = new Rng(Sampling.SEED);
        Configuration matter = RandomStart.draw(topology, 0, rng);
        Move move = maker.apply(topology);
        List<Move> moves = move instanceof Pivot || move instanceof Backbite
                ? List.of(move, new BeadStep(topology))
                : List.of(move);
        Sweeper sweeper = new Sweeper(matter, rng, new Tallies());
        sweeper.setMix(moves.stream()
                .map(each -> MoveQuota.of(each).inRunsOf(2).withTurns(each instanceof Backbite ? 4 : each.turns()))
                .toList());
        double[] series = new double[400_000];
        for (int i = 0; i < series.length; i++) {
            for (int sweep = 0; sweep < (move instanceof BeadStep || move instanceof Backbite ? 12 : 3); sweep++) {
                sweeper.attemptAll(ATHERMAL, () -> AcceptorFactory.serial(ATHERMAL, List.of()));
            }
            series[i] = Observable.GYRATION_SQUARED.of(matter.positions(), topology);
        }
        return Estimate.of(series);
    }
}
