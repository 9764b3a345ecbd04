package org.dielmc.engine.sampler;

import java.util.ArrayList;
import java.util.List;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.IonGroupHop;
import org.dielmc.engine.move.IonGroupHop.Group;
import org.dielmc.engine.move.Move;
import org.dielmc.engine.move.ParticleSwap;
import org.dielmc.engine.move.Pivot;
import org.dielmc.engine.move.Reach;
import org.dielmc.engine.move.Reptation;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/** Which moves a sweep holds. Any move is right with any sampler; these are the ones that pay. */
final class MoveChoice {
    /** Above this q²κ/ε, two touching ions are bound by more than 4 kT. */
    private static final double PAIRING_STIFFNESS_KT = 50;

    /** A field sweep costs about as much as one reptation for every so many sites. */
    private static final double SITES_PER_REPTATION = 50;

    /** Ions that are few beside the other bodies are tried up to this often, since they then cost little. */
    private static final int MAX_ION_ROUNDS = 2;

    private MoveChoice() {}

    static List<Move> of(SamplerSpec spec, Topology topology, Dielectric dielectric) {
        List<Move> moves = new ArrayList<>();
        moves.add(new BeadStep(topology));
        moves.add(Hop.ofParticles(topology, Reach.AXIAL));
        int ionRounds = spec.singleSiteMoves() ? 1 : topology.firstIon() / (3 * topology.ions() + 1);
        moves.add(Hop.ofIons(topology, Reach.AXIAL, Math.max(1, Math.min(MAX_ION_ROUNDS, ionRounds))));
        if (spec.singleSiteMoves()) {
            return moves;
        }
        moves.add(new Reptation(
                topology,
                SITES_PER_REPTATION * topology.beads() / topology.box().sites()));
        moves.add(new ParticleSwap(topology));
        boolean bound = bound(topology, dielectric);
        if (bound) {
            moves.add(Hop.ofIons(topology, Reach.DIAGONAL, 1));
            moves.addAll(groupMoves(topology, Reach.AXIAL));
        }
        if (spec.method() == Method.EXACT) {
            // At fixed flux these are almost never accepted, or no more often than a hop.
            moves.add(Hop.ofParticles(topology, Reach.ANYWHERE));
            moves.add(Hop.ofIons(topology, Reach.ANYWHERE, 1));
            moves.add(new Pivot(topology));
            if (bound) {
                moves.addAll(groupMoves(topology, Reach.ANYWHERE));
            }
        }
        return moves;
    }

    /** Returns the jumps of ions, and if asked of particles too. Ions get at least about half of the turns. */
    static List<Move> crossing(Topology topology, Dielectric dielectric, boolean particles) {
        List<Move> moves = new ArrayList<>();
        int ionRounds = 1;
        if (particles) {
            moves.add(Hop.ofParticles(topology, Reach.ANYWHERE));
            ionRounds += topology.particles() / Math.max(1, topology.ions());
        }
        moves.add(Hop.ofIons(topology, Reach.ANYWHERE, ionRounds));
        if (bound(topology, dielectric)) {
            moves.addAll(groupMoves(topology, Reach.ANYWHERE));
        }
        return moves;
    }

    private static boolean bound(Topology topology, Dielectric dielectric) {
        return hopStiffnessKt(topology, dielectric) > PAIRING_STIFFNESS_KT;
    }

    private static List<Move> groupMoves(Topology topology, Reach reach) {
        return List.of(new IonGroupHop(topology, Group.PAIR, reach), new IonGroupHop(topology, Group.CLUSTER, reach));
    }

    /** Returns whether ions and particles may go anywhere in one move, which needs the field integrated out. */
    static boolean canJump(SamplerSpec spec) {
        return !spec.singleSiteMoves() && (spec.method() == Method.EXACT || spec.method() == Method.CORRECTED);
    }

    /** Returns the largest q²κ/ε of a mobile charge, in the most polar species that it can be among. */
    static double hopStiffnessKt(Topology topology, Dielectric dielectric) {
        int[] counts = topology.siteCounts(true);
        double largest = 0;
        for (int body = 0; body < topology.bodies(); body++) {
            double permittivity = dielectric.site(topology.solvent());
            for (int host = 0; host < counts.length; host++) {
                boolean among =
                        body < topology.firstIon() ? host == topology.species(body) : topology.hosts(host, body);
                if (among && counts[host] > 0) {
                    permittivity = Math.max(permittivity, dielectric.site(host));
                }
            }
            largest = Math.max(
                    largest, topology.charge(body) * topology.charge(body) * dielectric.kappa() / permittivity);
        }
        return largest;
    }
}
