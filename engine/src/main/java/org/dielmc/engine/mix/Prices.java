package org.dielmc.engine.mix;

import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.move.Flux;

/**
 * About how long a sampler takes to price a proposal, in units of the time to propose a bead step. The figures are rounded from
 * profiles. They stand in for the clock, so that a mix of moves is the same on every machine.
 *
 * @param site for each site that changes species at fixed flux
 * @param keptSite added for each such site, if the proposal is accepted
 * @param shift for each charge that moves
 * @param hop added for each step that a charge takes
 */
public record Prices(double site, double keptSite, double shift, double hop) {
    /** The price of a sweep of the field, for each site of the box. */
    public static final double FIELD_SWEEP = 0.25;

    /** The price of a Poisson solve, for each site of the box. */
    public static final double SOLVE = 2;

    /** For each other charge that a shifted one feels. */
    public static final double PAIR = 0.04;

    private static final double RESCALED_SITE = 10;
    private static final double LANDING = 1.5;

    /** Takes the work of one hop of a charge, in links changed. */
    public static Prices inField(boolean counterTerm, int hopWork) {
        return new Prices(1.2, counterTerm ? 5 : 1, 0, 0.15 * hopWork);
    }

    public static Prices underSurrogate(boolean nearField, int charges) {
        return new Prices(nearField ? 3 : 0.4, 0, (nearField ? 7 : 1) + PAIR * charges, 0);
    }

    double of(Proposal proposal, Flux flux, boolean accepted) {
        double price =
                proposal.sites() * (site + (flux == Flux.RESCALED ? RESCALED_SITE : 0) + (accepted ? keptSite : 0));
        for (int i = 0; i < proposal.shifts(); i++) {
            int steps = Math.abs(proposal.displacement(i, 0))
                    + Math.abs(proposal.displacement(i, 1))
                    + Math.abs(proposal.displacement(i, 2));
            price += shift + hop * steps;
        }
        return price + (accepted ? LANDING * proposal.movedBodies() : 0);
    }
}
