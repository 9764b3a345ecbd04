package org.dielmc.engine.mix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.move.ArmRegrowth;
import org.dielmc.engine.move.Backbite;
import org.dielmc.engine.move.BeadStep;
import org.dielmc.engine.move.BondChange;
import org.dielmc.engine.move.ChainJump;
import org.dielmc.engine.move.Crankshaft;
import org.dielmc.engine.move.DirectedMove;
import org.dielmc.engine.move.DoubleBridge;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.move.Hop;
import org.dielmc.engine.move.IonGroupHop;
import org.dielmc.engine.move.IonGroupHop.Group;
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
import org.dielmc.engine.system.Compartments;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/**
 * The moves that are worth a trial in a medium. Any that is listed for a sampler is right with it, so this decides only speed.
 *
 * @param ions how many there are or, with a reservoir, how many to allow for
 */
public record Candidates(Topology topology, Dielectric dielectric, int ions) {
    /** Above this q²κ/ε, two ions on neighbouring sites are bound by more than 4 kT. */
    private static final double PAIRING_STIFFNESS_KT = 50;

    /** A pilot cannot show that a move will never be needed, so every sweep keeps one in this many of its turns. */
    private static final int TURNS_PER_ONE_KEPT = 8;

    /** The attempts to trade pairs that a sweep holds, unless the ions are very few. */
    private static final int FEWEST_TRADES = 150;

    /** Returns how many mobile charges there are, or how many to allow for. */
    public int charges() {
        return topology.mobileCharges() + topology.titratableGroups().length + ions - topology.ions();
    }

    /** Returns the moves that every sweep holds, with one attempt a body. */
    public List<Candidate> singleSite() {
        return present(Stream.of(
                new Candidate(MoveQuota.of(new BeadStep(topology)), Purpose.CHAIN_TRAVEL),
                new Candidate(MoveQuota.of(Hop.ofParticles(topology, Reach.AXIAL)), Purpose.PARTICLE_TRAVEL),
                new Candidate(MoveQuota.of(ofIons(Hop.ofIons(topology, Reach.AXIAL, 1))), Purpose.ION_TRAVEL)));
    }

    /** Returns those that can be accepted in an auxiliary field, which seldom lets a net charge go far. */
    public List<Candidate> withField() {
        Stream<Candidate> pairs = Stream.of(
                optional(ofIons(new IonGroupHop(topology, Group.PAIR, Reach.ANYWHERE)), Purpose.ION_TRAVEL),
                optional(ofIons(IonTransfer.ofPair(topology)), Purpose.ION_TRADING));
        return present(Stream.of(
                        nearby(!topology.spec().hasChargedParticles(), slide -> slide),
                        pairs.filter(any -> bound()),
                        reactions(true))
                .flatMap(part -> part));
    }

    /** @param particlesJump whether the jumps of particles are sure to be of use. A field seldom accepts that of a charged one. */
    private Stream<Candidate> nearby(boolean particlesJump, UnaryOperator<DirectedMove> sliding) {
        return Stream.of(
                        singleSite().stream(),
                        ofMatter(particlesJump, sliding),
                        bound() ? boundNearby() : Stream.<Candidate>empty())
                .flatMap(part -> part);
    }

    private Stream<Candidate> reactions(boolean local) {
        if (topology.exchanged().isEmpty()) {
            return Stream.empty();
        }
        // Unless charges pair, reactions that reach anywhere do all that the local ones of groups do.
        BiFunction<Move, Purpose, Candidate> ofGroups = local && !bound() ? Candidates::optional : Candidates::kept;
        return Stream.of(
                        Stream.of(Reaction.ofSalt(topology, local, ions))
                                .map(move -> kept(move, Purpose.SALT_EXCHANGE)),
                        Reaction.ofTitration(topology, local).stream()
                                .map(move -> ofGroups.apply(move, Purpose.TITRATION)),
                        Stream.of(Reaction.ofProtonTransfer(topology, local))
                                .map(move -> ofGroups.apply(move, Purpose.PROTON_TRANSFER)))
                .flatMap(part -> part);
    }

    private Move ofIons(Move move) {
        return topology.exchanged().isPresent() ? new OfAnyIon(move, ions) : move;
    }

    /** Returns all, for the field integrated out. */
    public List<Candidate> withoutField() {
        boolean stretched = new Renewal(topology).hasStretchedChains();
        Stream<Candidate> further = Stream.of(
                optional(new Pivot(topology), Purpose.CHAIN_TRAVEL),
                kept(ofIons(Hop.ofIons(topology, Reach.ANYWHERE, 1)), Purpose.ION_TRAVEL));
        return present(Stream.of(
                        nearby(true, stretched ? WithCounterion::new : slide -> slide),
                        further,
                        stretched
                                ? Stream.of(optional(new BondChange(topology), Purpose.STRETCHING))
                                : Stream.<Candidate>empty(),
                        bound() ? boundAnywhere() : Stream.<Candidate>empty(),
                        reactions(true),
                        reactions(false))
                .flatMap(part -> part));
    }

    private Stream<Candidate> ofMatter(boolean particlesJump, UnaryOperator<DirectedMove> sliding) {
        BiFunction<Move, Purpose, Candidate> jump = particlesJump ? Candidates::kept : Candidates::optional;
        // A pilot does not see how slowly chains pass between the phases that contacts can form.
        BiFunction<Move, Purpose, Candidate> exchange =
                topology.spec().contacts().isEmpty() ? Candidates::optional : Candidates::kept;
        int shortest = IntStream.range(0, topology.chains())
                .map(topology::chainLength)
                .min()
                .orElse(1);
        Move reptation = sliding.apply(new Reptation(topology, shortest));
        return Stream.of(
                hasDiagonalPassage()
                        ? kept(reptation, Purpose.CHAIN_TRAVEL)
                        : optional(reptation, Purpose.CHAIN_TRAVEL),
                optional(sliding.apply(new RepeatReptation(topology)), Purpose.CHAIN_TRAVEL),
                optional(new KinkTransport(topology), Purpose.CHAIN_TRAVEL),
                optional(swapping(), Purpose.CHAIN_TRAVEL),
                exchange.apply(new ChainJump(topology), Purpose.CHAIN_TRAVEL),
                kept(new SegmentShift(topology), Purpose.CHAIN_TRAVEL),
                kept(new Crankshaft(topology), Purpose.CHAIN_TRAVEL),
                kept(new ArmRegrowth(topology), Purpose.CHAIN_TRAVEL),
                optional(new DoubleBridge(topology), Purpose.REWIRING),
                optional(new Backbite(topology), Purpose.REWIRING),
                jump.apply(Hop.ofParticles(topology, Reach.ANYWHERE), Purpose.PARTICLE_TRAVEL),
                jump.apply(new ParticleSwap(topology), Purpose.PARTICLE_MIXING));
    }

    /** Returns the swap of kinks with ions. It has no turns unless some chain can take part, even beside a reservoir. */
    private Move swapping() {
        Move swap = new KinkIonSwap(topology, ions);
        return swap.turns() == 0 ? swap : ofIons(swap);
    }

    /** Returns whether some parts of the box touch only at edges or corners, where a bead step cannot pass. */
    private boolean hasDiagonalPassage() {
        Grid grid = new Grid(topology.box());
        return topology.chains() > 0
                && Compartments.holding(1, grid, topology.fixedSites(), Steps.AXIAL)
                        > Compartments.holding(1, grid, topology.fixedSites(), Steps.ALL);
    }

    private Stream<Candidate> boundNearby() {
        return Stream.of(
                kept(ofIons(Hop.ofIons(topology, Reach.DIAGONAL, 1)), Purpose.ION_REARRANGING),
                kept(ofIons(new IonGroupHop(topology, Group.PAIR, Reach.AXIAL)), Purpose.ION_REARRANGING),
                kept(ofIons(new IonGroupHop(topology, Group.CLUSTER, Reach.AXIAL)), Purpose.ION_TRAVEL));
    }

    private Stream<Candidate> boundAnywhere() {
        return Stream.of(
                kept(ofIons(new IonGroupHop(topology, Group.PAIR, Reach.ANYWHERE)), Purpose.ION_TRAVEL),
                kept(ofIons(new IonGroupHop(topology, Group.CLUSTER, Reach.ANYWHERE)), Purpose.ION_TRAVEL),
                kept(ofIons(IonTransfer.ofOne(topology)), Purpose.ION_REARRANGING),
                trading());
    }

    /**
     * Returns the transfer of pairs, with a generous least quota. Clusters go on growing for longer than a pilot lasts, and large ones
     * trade ions far more seldom than the pilot's did.
     */
    private Candidate trading() {
        Move move = ofIons(IonTransfer.ofPair(topology));
        if (topology.exchanged().isPresent()) {
            return kept(move, Purpose.ION_REARRANGING); // Exchange renews the clusters.
        }
        return new Candidate(
                MoveQuota.of(move)
                        .withTurns(Math.max(move.turns(), Math.min(FEWEST_TRADES, move.turns() * move.turns()))),
                Purpose.ION_TRADING);
    }

    private static Candidate optional(Move move, Purpose purpose) {
        return new Candidate(MoveQuota.of(move).withTurns(0), purpose);
    }

    private static Candidate kept(Move move, Purpose purpose) {
        return new Candidate(MoveQuota.of(move).withTurns(fewOf(move.turns())), purpose);
    }

    static int fewOf(int turns) {
        return (turns + TURNS_PER_ONE_KEPT - 1) / TURNS_PER_ONE_KEPT;
    }

    private static List<Candidate> present(Stream<Candidate> candidates) {
        return candidates
                .filter(candidate -> candidate.least().move().turns() > 0)
                .toList();
    }

    /** Returns one attempt for each turn of each candidate that moves matter: a mix for where none has been tuned. */
    public static List<MoveQuota> evenly(List<Candidate> candidates) {
        return candidates.stream()
                .filter(candidate -> candidate.purpose() != Purpose.REWIRING)
                .map(candidate -> MoveQuota.of(candidate.least().move()))
                .toList();
    }

    /** Returns copies of the candidates that change species, with the flux rescaled. */
    public static List<Candidate> rescaled(List<Candidate> candidates) {
        return candidates.stream()
                .filter(candidate -> candidate.purpose().movesSpecies())
                .map(candidate -> candidate.with(candidate.least().with(Flux.RESCALED)))
                .toList();
    }

    /** Returns whether touching ions are bound so tightly that they need moves of their own. */
    public boolean bound() {
        return ions > 1
                && hopStiffnessKt() > PAIRING_STIFFNESS_KT * topology.touching().closest();
    }

    /** Returns the largest q²κ/ε of a mobile charge, in the most polar species that it can be among. */
    public double hopStiffnessKt() {
        int[] counts = topology.siteCounts(true);
        double solvent = dielectric.site(topology.solvent());
        double largest = 0;
        for (int body = 0; body < topology.firstIon(); body++) {
            double permittivity = Math.max(solvent, dielectric.site(topology.species(body)));
            int charge = topology.ionisedKind(body).charge();
            largest = Math.max(largest, charge * charge * dielectric.kappa() / permittivity);
        }
        for (int kind = 0; kind < topology.spec().ions().size(); kind++) {
            double permittivity = solvent;
            for (int host = 0; host < counts.length; host++) {
                if (counts[host] > 0 && topology.hostsKind(host, kind)) {
                    permittivity = Math.max(permittivity, dielectric.site(host));
                }
            }
            int charge = topology.ionsOf(kind, 1) == 0
                    ? 0
                    : topology.spec().ions().get(kind).charge();
            largest = Math.max(largest, charge * charge * dielectric.kappa() / permittivity);
        }
        return largest;
    }

    /**
     * Returns the mix of {@code maggs} and {@code duan}. It is not tuned, because what {@code duan} samples depends on it.
     * Chains reptate once for every 50 sites, and ions hop twice where they are few.
     */
    public List<MoveQuota> forComparison() {
        Move reptation =
                new Reptation(topology, 50.0 * topology.beads() / topology.box().sites());
        List<MoveQuota> mix = new ArrayList<>(List.of(
                MoveQuota.of(new BeadStep(topology)),
                MoveQuota.of(Hop.ofParticles(topology, Reach.AXIAL)),
                MoveQuota.of(Hop.ofIons(
                        topology, Reach.AXIAL, topology.firstIon() / (3 * topology.ions() + 1) < 2 ? 1 : 2)),
                MoveQuota.of(reptation).with(reptation.turns() > 12 * topology.chains() ? Flux.REDRAWN : Flux.FIXED),
                MoveQuota.of(new ParticleSwap(topology))));
        if (bound()) {
            mix.addAll(evenly(boundNearby().toList()));
        }
        return mix;
    }
}
