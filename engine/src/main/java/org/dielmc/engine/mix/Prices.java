package org.dielmc.engine.mix;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Flux;
import org.dielmc.engine.surrogate.PairTable;
import org.dielmc.engine.surrogate.SurrogateTerms;
import org.dielmc.engine.system.Topology;

/**
 * About how long a sampler takes to price a proposal, in units of the time to propose a bead step. The figures are rounded from
 * profiles. They stand in for the clock, so that a mix of moves is the same on every machine.
 *
 * @param site for each site that changes species at fixed flux
 * @param keptSite added for each such site, if the proposal is accepted
 * @param shift for each charge that moves
 * @param hop added for each step that a charge takes
 * @param keptShift added for each charge that moves, if the proposal is accepted
 * @param keptCharged added once if any charge moves, and the proposal is accepted
 */
public record Prices(double site, double keptSite, double shift, double hop, double keptShift, double keptCharged) {
    /** The price of a sweep of the field, for each site of the box. */
    public static final double FIELD_SWEEP = 0.25;

    /** The price of a Poisson solve, for each site of the box. */
    public static final double SOLVE = 2;

    /** For each other charge that a shifted one feels. */
    public static final double PAIR = 0.04;

    /** For each site of the box: to shift a charge in a potential on the lattice, and to refine the surrogate. */
    private static final double POTENTIAL = 0.005;

    private static final double REFINEMENT = 0.025;

    private static final double RESCALED_SITE = 10;
    private static final double LANDING = 1.5;

    /** Takes the work of one hop of a charge, in links changed. */
    public static Prices inField(boolean counterTerm, int hopWork) {
        return new Prices(1.2, counterTerm ? 5 : 1, 0, 0.15 * hopWork, 0, 0);
    }

    public static Prices underSurrogate(Topology topology, SurrogateTerms terms, int charges) {
        boolean nearField = !topology.uncharged() && !terms.isExact();
        return new Prices(
                nearField ? 3 : 0.4,
                0,
                (nearField ? 7 : 1) + (PairTable.isOnLattice(topology) ? 0 : PAIR * charges),
                0,
                ofPotential(topology),
                terms.isRefined() ? REFINEMENT * topology.box().sites() : 0);
    }

    private static double ofPotential(Topology topology) {
        return PairTable.isOnLattice(topology)
                ? POTENTIAL * topology.box().sites() * topology.clouds().size()
                : 0;
    }

    /** Returns the price of making the potential anew, after a field has moved the charges. */
    public static double ofReading(Topology topology) {
        Box box = topology.box();
        return ofPotential(topology) * (box.nx() + box.ny() + box.nz()) * 2;
    }

    double of(Proposal proposal, Flux flux, boolean accepted) {
        double price =
                proposal.sites() * (site + (flux == Flux.RESCALED ? RESCALED_SITE : 0) + (accepted ? keptSite : 0));
        int shifts = proposal.movesCharge() ? proposal.shifts() : 0;
        price += shift * shifts + (hop == 0 || shifts == 0 ? 0 : hop * steps(proposal));
        return price
                + (accepted
                        ? LANDING * proposal.movedBodies() + keptShift * shifts + (shifts > 0 ? keptCharged : 0)
                        : 0);
    }

    /** Returns how many steps a field carries the charges of a proposal. Each charge of a group takes about two, to gather and to part, and spreading one of a swap anew costs about as much. */
    private static int steps(Proposal proposal) {
        if (proposal.isSwap()) {
            return 2 * proposal.shifts();
        }
        int each = 0;
        int net = 0;
        for (int i = 0; i < proposal.shifts(); i++) {
            each += steps(proposal, i);
            net += proposal.charge(i);
        }
        return proposal.isGroup() ? 2 * proposal.shifts() + (net == 0 ? 0 : steps(proposal, 0)) : each;
    }

    private static int steps(Proposal proposal, int shift) {
        return Math.abs(proposal.displacement(shift, 0))
                + Math.abs(proposal.displacement(shift, 1))
                + Math.abs(proposal.displacement(shift, 2));
    }
}
