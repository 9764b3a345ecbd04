package org.dielmc.engine.sweep;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.BodyMove;
import org.dielmc.engine.move.ChainMove;
import org.dielmc.engine.move.Dose;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.move.FarMove;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.OfAnyIon;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.support.Lazy;

/** Sweeps a large box region by region, on all the threads of a team. Each task has random numbers of its own. */
public final class RegionSweep {
    private final Configuration matter;
    private final TileMoves tileMoves = new TileMoves();
    private final Lazy<Bridges> bridges;

    RegionSweep(Configuration matter) {
        this.matter = matter;
        bridges = new Lazy<>(() -> new Bridges(matter));
    }

    /** Returns false for a move that must have the whole box to itself. */
    public static boolean takes(Move move) {
        return isStep(move) || isJump(move) || move instanceof ChainMove || move instanceof DoubleBridge;
    }

    private static boolean isStep(Move move) {
        return move instanceof OfAnyIon any ? isStep(any.move()) : move instanceof BodyMove body && body.isLocal();
    }

    private static boolean isJump(Move move) {
        return move instanceof FarMove far && !far.isLocal() && far.canBeConfined();
    }

    /** Takes the doses whose moves it {@link #takes}, each with its number of turns on average. */
    void attemptAll(List<Dose> mix, Panel panel, Rng rng, Tallies tallies) {
        Shift shift = new Shift(matter, mix, panel, rng);
        Tiles tiles = Tiles.draw(matter.grid(), panel.halo(true), rng);
        int[] steps = places(mix, RegionSweep::isStep);
        if (steps.length > 0) {
            tileMoves.takeSteps(shift, tiles, steps);
        }
        int[] jumps = places(mix, RegionSweep::isJump);
        if (jumps.length > 0) {
            tileMoves.takeJumps(shift, tiles, jumps);
        }
        for (int place : places(mix, ChainMove.class::isInstance)) {
            int halo = panel.halo(matter.topology().spec().hasChargedBeads());
            new ChainMoves(shift, place, Layers.draw(matter.grid().box(), halo, rng)).take();
        }
        for (int place : places(mix, DoubleBridge.class::isInstance)) {
            bridges.get().take(shift, tiles, place);
        }
        shift.addTo(tallies);
    }

    private static int[] places(List<Dose> mix, Predicate<Move> wanted) {
        return IntStream.range(0, mix.size())
                .filter(place -> wanted.test(mix.get(place).move()))
                .toArray();
    }
}
