package org.dielmc.engine.move;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Topology;

/**
 * A {@link KinkTransport} onto the site of an ion that has the kink's charge. The ion takes the site that the kink leaves, so the
 * monomer crosses the coil while every charge stays where it was. An auxiliary field accepts that, and no solve is needed.
 *
 * <p>Swaps alone would leave the chains on the same charged sites. So a quarter of the attempts step the ion to another site beside
 * a bead of its sign, from where it can join the chain elsewhere, or join another chain. Another quarter are jumps of ion pairs,
 * which bring ions back from where the swaps have driven them.
 */
public final class KinkIonSwap implements Move {
    public static final String NAME = "kink-ion-swap";

    /** So many beads are drawn, at most, in the search for a kink. About two in five are kinks. */
    private static final int DRAWS = 4;

    private static final int NONE = -1;

    /**
     * The place in a chain that an ion's site would take: after the bead {@code lower}, which is one less than the first bead for the
     * place before that. There and at the other end, both vectors from the ion lead to the one bead that it would bond to.
     */
    private record Gap(int lower, Point toLower, Point toUpper) {}

    private final Topology topology;
    private final Slides slides;
    private final Move hop;
    private final Move pairJump;

    /** By chain, whether some ion has one of its {@link #chargesInARow}. */
    private final boolean[] takes;

    private final int ions;
    private final int swappingIons;

    /**
     * Creates the move.
     *
     * @param ions how many there are or, with a reservoir, how many to allow for
     */
    public KinkIonSwap(Topology topology, int ions) {
        this.topology = topology;
        slides = new Slides(topology);
        hop = Hop.ofIons(topology, Reach.AXIAL, 1);
        pairJump = new IonGroupHop(topology, IonGroupHop.Group.PAIR, Reach.ANYWHERE);
        Set<Integer> charges = new HashSet<>();
        takes = new boolean[topology.chains()];
        for (int chain = 0; chain < takes.length; chain++) {
            List<Integer> own = chargesInARow(chain);
            takes[chain] = topology.spec().ions().stream().map(Ions::charge).anyMatch(own::contains);
            charges.addAll(own);
        }
        this.ions = IntStream.range(0, takes.length).anyMatch(chain -> takes[chain]) ? ions : 0;
        swappingIons = ions
                - topology.spec().ions().stream()
                        .filter(kind -> !charges.contains(kind.charge()))
                        .mapToInt(Ions::count)
                        .sum();
    }

    /** Returns the charges that two beads in a row can both have, if a chain is linear and has more than two beads. */
    private List<Integer> chargesInARow(int chain) {
        return IntStream.range(topology.chainStart(chain) + 1, topology.chainStart(chain + 1))
                .filter(bead -> topology.isLinear(chain)
                        && topology.chainLength(chain) > 2
                        && slides.movesOneCharge(bead - 1, bead))
                .mapToObj(bead -> topology.ionisedKind(bead).charge())
                .filter(charge -> charge != 0)
                .distinct()
                .toList();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public double effort() {
        return 2;
    }

    /**
     * An ion mostly swaps to and fro along one chain. Ions also flow against the monomers and must find their way back, which is slow if
     * they are few. With this value, swaps replace solved slides where they were measured to relax a coacervate's slab faster.
     */
    @Override
    public double persistence() {
        return Math.min(0.2, (double) swappingIons / topology.beads());
    }

    @Override
    public int turns() {
        return ions;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int choice = rng.nextInt(4);
        if (choice == 0) {
            return pairJump.propose(turn, matter, rng, proposal);
        }
        int ion = topology.firstIon() + turn;
        int like = matter.chargedAround(matter.cell(ion), matter.charge(ion));
        if (like == 0) {
            return false;
        }
        return choice == 1
                ? hop.propose(turn, matter, rng, proposal)
                        && matter.chargedAround(proposal.target(0), matter.charge(ion)) != 0
                : swap(ion, like, matter, rng, proposal);
    }

    /** Draws one of the beads of its sign around the ion, and the gap on either side of that. */
    private boolean swap(int ion, int like, Configuration matter, Rng rng, Proposal proposal) {
        Point toBead = rng.nextStep(like);
        int cell = matter.grid().step(matter.cell(ion), toBead);
        int chain = matter.chainAt(matter.grid().site(cell));
        if (chain < 0 || !takes[chain] || matter.filled(matter.grid().site(matter.cell(ion)))) {
            return false;
        }
        int bead = topology.chainStart(chain);
        while (matter.cell(bead) != cell) {
            bead++;
        }
        int lower = bead - rng.nextInt(2);
        Gap gap = new Gap(
                lower,
                toBead.plus(matter.separation(bead, onChain(chain, lower))),
                toBead.plus(matter.separation(bead, onChain(chain, lower + 1))));
        int tail = Steps.withinBondReach(gap.toLower) && Steps.withinBondReach(gap.toUpper)
                ? drawKink(chain, gap, matter, rng)
                : NONE;
        if (tail == NONE || tail == lower || tail == lower + 1 || !exchange(ion, tail, gap, matter, proposal)) {
            return false;
        }
        proposal.setLogRatio(proposal.logRatio() - lnShare(like, gap.toLower, gap.toUpper));
        return true;
    }

    /** Returns the bead of a chain that is nearest to a number. */
    private int onChain(int chain, int bead) {
        return Math.max(topology.chainStart(chain), Math.min(topology.chainStart(chain + 1) - 1, bead));
    }

    /**
     * Draws beads until one is a kink or an end of the chain with the ion in its gap. The reverse move draws from that same longer
     * chain, so it is as likely to find its kink, and they need not be counted.
     */
    private int drawKink(int chain, Gap gap, Configuration matter, Rng rng) {
        for (int draw = 0; draw < DRAWS; draw++) {
            int bead = topology.chainStart(chain) + rng.nextInt(topology.chainLength(chain));
            int before = bead == gap.lower + 1 ? bead : onChain(chain, bead - 1);
            int after = bead == gap.lower ? bead : onChain(chain, bead + 1);
            Point across = matter.separation(before, after);
            if (Steps.withinBondReach(
                    bead == gap.lower
                            ? across.minus(gap.toLower)
                            : bead == gap.lower + 1 ? across.plus(gap.toUpper) : across)) {
                return bead;
            }
        }
        return NONE;
    }

    /** Adds the slide and the ion's move, with the log probability of drawing the gap of the reverse. */
    private boolean exchange(int ion, int tail, Gap gap, Configuration matter, Proposal proposal) {
        int head = tail < gap.lower ? gap.lower : gap.lower + 1;
        Point toHead = tail < gap.lower ? gap.toLower : gap.toUpper;
        Point step = toHead.opposite();
        KinkPath path = KinkPath.between(tail, head, matter);
        if (path == null
                || matter.charge(tail) != matter.charge(ion)
                || !slides.movesOneCharge(tail, head)
                || !path.allows(step, matter)
                || !slides.addOntoIon(tail, head, step, matter, proposal)) {
            return false;
        }
        path.addBonds(proposal);
        int left = matter.cell(tail);
        Point by = toHead.plus(matter.separation(head, tail));
        Displacement.add(proposal, matter, ion, left, by.x(), by.y(), by.z());
        proposal.markAsSwap(matter);
        Point toBehind = matter.separation(tail, path.behind());
        int like = matter.chargedAround(left, matter.charge(ion), matter.cell(ion));
        proposal.setLogRatio(lnShare(like, toBehind, toBehind.plus(path.shortcut())));
        return proposal.logRatio() > Double.NEGATIVE_INFINITY;
    }

    /** Returns ln of the share of a gap's beads among those of an ion's sign around it. A draw of either leads to the gap. */
    private static double lnShare(int like, Point toOne, Point toOther) {
        return Surroundings.lnSize(like & (Surroundings.of(toOne) | Surroundings.of(toOther)))
                - Surroundings.lnSize(like);
    }
}
