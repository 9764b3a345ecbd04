package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.system.SiteContents;

/** What the sites would hold after a proposal, worked out without changing the configuration. */
final class ProposedContents implements SiteContents {
    private static final int NO_SITE = -1;

    private final Configuration matter;
    private final Proposal proposal;

    /** The site of the charge that is being asked about, which must not see itself. */
    private int hidden = NO_SITE;

    ProposedContents(Configuration matter, Proposal proposal) {
        this.matter = matter;
        this.proposal = proposal;
    }

    /** Returns whether the constraints admit every body that arrives on a site, or takes another kind. */
    boolean isAllowed() {
        for (int i = 0; i < proposal.landings(); i++) {
            if (!admits(proposal.target(i), matter.kind(proposal.body(i)))) {
                return false;
            }
        }
        for (int i = 0; i < proposal.kindChanges(); i++) {
            if (proposal.newKind(i) != Proposal.ABSENT && !admits(proposal.reactingCell(i), proposal.newKind(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean admits(int cell, int kind) {
        int site = grid().site(cell);
        hidden = matter.topology().kinds().get(kind).charge() == 0 ? NO_SITE : site;
        return matter.satisfies(this, site, kind);
    }

    @Override
    public Grid grid() {
        return matter.grid();
    }

    @Override
    public int species(int site) {
        for (int i = proposal.sites() - 1; i >= 0; i--) {
            if (isAt(proposal.cell(i), site)) {
                return proposal.newSpecies(i);
            }
        }
        return matter.species(site);
    }

    @Override
    public boolean holdsCharge(int site) {
        int charges = matter.holdsCharge(site) ? 1 : 0;
        for (int i = 0; i < proposal.shifts(); i++) {
            charges += (isAt(proposal.toCell(i), site) ? 1 : 0) - (isAt(proposal.fromCell(i), site) ? 1 : 0);
        }
        return charges > 0 && site != hidden;
    }

    private boolean isAt(int cell, int site) {
        return cell != Proposal.NOWHERE && grid().site(cell) == site;
    }
}
