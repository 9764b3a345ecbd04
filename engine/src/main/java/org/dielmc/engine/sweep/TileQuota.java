package org.dielmc.engine.sweep;

import java.util.function.IntUnaryOperator;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.OfAnyIon;
import org.dielmc.engine.random.Rng;

/**
 * How often each turn of a step or a jump is taken in a sweep, whichever tile its body is in.
 *
 * @param place that of the quota in the mix
 * @param body gives the body of a turn
 * @param turns how many the move has at present
 * @param inOrder how often each turn is taken in order
 * @param atRandom how often each turn is drawn besides, on average
 */
record TileQuota(int place, MoveQuota quota, IntUnaryOperator body, int turns, int inOrder, double atRandom) {
    /** A reservoir's ions are all drawn at random, as {@link OfAnyIon} requires. */
    static TileQuota of(SweepContext sweep, int place) {
        MoveQuota quota = sweep.mix.get(place);
        if (quota.move().footprint() instanceof Footprint.StepOfAnyIon any) {
            int ions = sweep.matter.ions();
            return new TileQuota(
                    place,
                    quota.with(any.ofIon()),
                    bodyOf(any.ofIon()),
                    ions,
                    0,
                    (double) quota.turns() / Math.max(1, ions));
        }
        int own = quota.move().turns();
        return new TileQuota(
                place, quota, bodyOf(quota.move()), own, quota.turns() / own, (double) (quota.turns() % own) / own);
    }

    private static IntUnaryOperator bodyOf(Move move) {
        return move.footprint() instanceof Footprint.Jump jump
                ? jump.body()
                : ((Footprint.Step) move.footprint()).body();
    }

    /** Confines a jump to a region. All turns are then drawn at random, since two rounds in order could undo each other. */
    TileQuota within(Footprint.Region region) {
        Footprint.Confined jump = ((Footprint.Jump) quota.move().footprint()).confined();
        return new TileQuota(
                place,
                quota.with(new ConfinedJump(quota.move().name(), turns, jump, region)),
                body,
                turns,
                0,
                inOrder + atRandom);
    }

    private record ConfinedJump(String name, int turns, Footprint.Confined jump, Footprint.Region region)
            implements Move {
        @Override
        public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
            return jump.propose(region, turn, matter, rng, proposal);
        }
    }
}
