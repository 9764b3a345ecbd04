package org.dielmc.engine.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.move.ArmRegrowth;
import org.dielmc.engine.move.Backbite;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.BondChange;
import org.dielmc.engine.move.ChainJump;
import org.dielmc.engine.move.Crankshaft;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.IonGroupHop;
import org.dielmc.engine.move.IonTransfer;
import org.dielmc.engine.move.KinkIonSwap;
import org.dielmc.engine.move.KinkTransport;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.MoveQuota;
import org.dielmc.engine.move.OfAnyIon;
import org.dielmc.engine.move.ParticleSwap;
import org.dielmc.engine.move.Pivot;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.move.Reaction;
import org.dielmc.engine.move.RepeatReptation;
import org.dielmc.engine.move.Reptation;
import org.dielmc.engine.move.SegmentShift;
import org.dielmc.engine.move.WithCounterion;
import org.dielmc.engine.system.Topology;

/** A move that is listed here is held to the contract and to the enumerations. */
public final class Moves {
    private Moves() {}

    public static List<Move> every(Topology topology) {
        List<Move> moves = new ArrayList<>(List.of(
                new BeadStep(topology),
                new Reptation(topology, 1),
                new RepeatReptation(topology),
                new KinkTransport(topology),
                swapping(topology),
                new WithCounterion(new Reptation(topology, 1)),
                new WithCounterion(new RepeatReptation(topology)),
                new ChainJump(topology),
                new Pivot(topology),
                new BondChange(topology),
                new Backbite(topology),
                new DoubleBridge(topology),
                Hop.ofParticles(topology, Reach.AXIAL),
                Hop.ofParticles(topology, Reach.ANYWHERE),
                new ParticleSwap(topology),
                Hop.ofIons(topology, Reach.AXIAL, 1),
                Hop.ofIons(topology, Reach.DIAGONAL, 1),
                Hop.ofIons(topology, Reach.ANYWHERE, 1),
                new IonGroupHop(topology, IonGroupHop.Group.PAIR, Reach.AXIAL),
                new IonGroupHop(topology, IonGroupHop.Group.PAIR, Reach.ANYWHERE),
                new IonGroupHop(topology, IonGroupHop.Group.CLUSTER, Reach.AXIAL),
                new IonGroupHop(topology, IonGroupHop.Group.CLUSTER, Reach.ANYWHERE),
                IonTransfer.ofOne(topology),
                IonTransfer.ofPair(topology)));
        if (!IntStream.range(0, topology.chains()).allMatch(topology::isLinear)) {
            moves.addAll(List.of(new SegmentShift(topology), new Crankshaft(topology), new ArmRegrowth(topology)));
        }
        topology.exchanged()
                .ifPresent(unit ->
                        moves.addAll(List.of(Reaction.ofSalt(topology, true, 1), Reaction.ofSalt(topology, false, 1))));
        if (topology.spec().titrates()) {
            for (boolean local : new boolean[] {true, false}) {
                moves.addAll(Reaction.ofTitration(topology, local));
                moves.add(Reaction.ofProtonTransfer(topology, local));
            }
        }
        return moves;
    }

    /** Returns every move, the directed ones in runs. */
    public static List<MoveQuota> inRuns(Topology topology, Flux flux) {
        return every(topology).stream()
                .map(move -> MoveQuota.of(move).inRunsOf(3).with(flux))
                .toList();
    }

    /** Beside a reservoir, the ions that a system starts with are not all that there will be. */
    private static Move swapping(Topology topology) {
        Move swap = new KinkIonSwap(
                topology, Math.max(topology.ions(), topology.exchanged().isPresent() ? 1 : 0));
        return topology.exchanged().isPresent() ? new OfAnyIon(swap, swap.turns()) : swap;
    }
}
