package org.dielmc.engine.sweep;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.energy.Bending;
import org.dielmc.engine.energy.EnergyTerm;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.move.Footprint;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.Tallies;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.Topology;

/** Sweeps a large box region by region, on all the threads of a team. Each task has random numbers of its own. */
public final class RegionSweep {
    private final Configuration matter;
    private final TileMoves tileMoves = new TileMoves();
    private final Bins chainBins = new Bins();
    private final Lazy<Bridges> bridges;

    RegionSweep(Configuration matter) {
        this.matter = matter;
        bridges = new Lazy<>(() -> new Bridges(matter));
    }

    /**
     * Returns false for a move that must have the whole box to itself. Tiles price only the bending of a double bridge, so they
     * take none if any other term or a constraint depends on the bonds.
     */
    public static boolean takes(Move move, List<EnergyTerm> terms, List<Constraint> constraints) {
        return move.footprint() instanceof Footprint.Bridge
                ? terms.stream().noneMatch(term -> term.dependsOnBonds() && !(term instanceof Bending))
                        && constraints.stream().noneMatch(Constraint::dependsOnBonds)
                : !move.footprint().equals(Footprint.WHOLE_BOX);
    }

    /** Takes quotas of moves that it {@link #takes}, each with its number of turns on average. */
    void attemptAll(List<MoveQuota> mix, AcceptorFactory acceptors, Rng rng, Tallies tallies) {
        Topology topology = matter.topology();
        SweepContext sweep = new SweepContext(matter, mix, acceptors, rng);
        Tiles tiles = Tiles.draw(matter.grid(), acceptors.halo(topology, true), rng);
        tileMoves.takeSteps(sweep, tiles, places(mix, Footprint.Step.class, Footprint.StepOfAnyIon.class));
        tileMoves.takeJumps(sweep, tiles, places(mix, Footprint.Jump.class));
        for (int place : places(mix, Footprint.Chain.class)) {
            int halo = acceptors.halo(topology, topology.spec().hasChargedBeads());
            new ChainMoves(sweep, place, Layers.draw(topology.box(), halo, rng), chainBins).take();
        }
        for (int place : places(mix, Footprint.Bridge.class)) {
            bridges.get().take(sweep, tiles, place);
        }
        sweep.addTo(tallies);
    }

    /** Returns the places in the mix of the moves that declare one of these footprints. */
    private static int[] places(List<MoveQuota> mix, Class<?>... footprints) {
        return IntStream.range(0, mix.size())
                .filter(place -> List.of(footprints)
                        .contains(mix.get(place).move().footprint().getClass()))
                .toArray();
    }
}
