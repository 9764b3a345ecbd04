package org.dielmc.engine.matter;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.SiteContents;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/** What the sites would hold around one body after another, once a proposal were made. It asks the constraints about each. */
final class ProposedContents implements SiteContents {
    private final Configuration matter;
    private final Topology topology;

    /** Null in a start, where the body is not on a site yet, and nor are the beads after it in a linear chain. */
    private final @Nullable Proposal proposal;

    /** The body that is being asked about, or {@link Proposal#ABSENT} for an ion that appears. */
    private int body;

    private int ownSite;

    ProposedContents(Configuration matter, @Nullable Proposal proposal) {
        this.matter = matter;
        this.proposal = proposal;
        topology = matter.topology();
    }

    /** Returns whether the constraints admit every body that arrives on a site, takes another kind, or lies near a new bond. */
    static boolean allow(Configuration matter, Proposal proposal) {
        ProposedContents contents = new ProposedContents(matter, proposal);
        contents.showCharges(proposal, true);
        boolean allowed = contents.admitsAll(proposal);
        contents.showCharges(proposal, false);
        return allowed;
    }

    /** Shows the charges where a proposal puts them, or else where they are. All are taken off before any is put on. */
    private void showCharges(Proposal change, boolean after) {
        showCharges(change, !after, false);
        showCharges(change, after, true);
    }

    private void showCharges(Proposal change, boolean after, boolean present) {
        for (int i = 0; i < change.landings(); i++) {
            int leaver = change.leaver(i);
            matter.showCharge(
                    grid().site(after ? change.target(i) : matter.cell(leaver)),
                    after ? matter.kindAfter(change, i) : matter.kind(leaver),
                    present);
        }
        for (int i = 0; i < change.kindChanges(); i++) {
            int kind = after ? change.newKind(i) : change.oldKind(i);
            if (kind != Proposal.ABSENT) {
                matter.showCharge(grid().site(change.reactingCell(i)), kind, present);
            }
        }
    }

    private boolean admitsAll(Proposal change) {
        for (int i = 0; i < change.landings(); i++) {
            if (!admitsShown(change.target(i), change.body(i), matter.kindAfter(change, i))) {
                return false;
            }
        }
        for (int i = 0; i < change.kindChanges(); i++) {
            if (change.newKind(i) != Proposal.ABSENT
                    && !admitsShown(change.reactingCell(i), change.retypedBody(i), change.newKind(i))) {
                return false;
            }
        }
        Trade trade = change.trade;
        return trade == null
                ? change.slidBonds == 0 || admitsAroundSlide(change)
                : admitsBehind(trade.ours(), 1) && admitsBehind(trade.theirs(), trade.sense());
    }

    private int reachAlongBonds() {
        int reach = 0;
        for (Constraint constraint : matter.constraints()) {
            reach = constraint.dependsOnBonds() ? Math.max(reach, constraint.reach()) : reach;
        }
        return reach;
    }

    /** Asks about the beads that stay behind a traded stretch, since they lose their neighbours along the chain. */
    private boolean admitsBehind(int traded, int sense) {
        return IntStream.rangeClosed(1, reachAlongBonds())
                .map(back -> traded - sense * back)
                .filter(bead -> isOnChainOf(traded, bead))
                .allMatch(bead -> admitsShown(matter.cell(bead), bead, matter.kind(bead)));
    }

    /** Where only part of a chain slides, the numbers of bonds between its beads change, and those from a graft. So all of them are asked about. */
    private boolean admitsAroundSlide(Proposal change) {
        int chain = topology.chainOf(change.slidingHead);
        if (reachAlongBonds() == 0
                || Math.abs(change.slidingHead - change.slidingTail) + 1 == topology.chainLength(chain)) {
            return true;
        }
        return IntStream.range(topology.chainStart(chain), topology.chainStart(chain + 1))
                .filter(bead -> change.landingOf(bead) < 0)
                .allMatch(bead -> admitsShown(
                        matter.cellAfter(change, bead), bead, matter.kind(Transactions.predecessor(change, bead))));
    }

    /** A body must not see its own charge. */
    private boolean admitsShown(int cell, int asked, int kind) {
        int site = grid().site(cell);
        matter.showCharge(site, kind, false);
        boolean admitted = admits(site, asked, kind);
        matter.showCharge(site, kind, true);
        return admitted;
    }

    boolean admits(int site, int asked, int kind) {
        body = asked;
        BodyKind own = matter.kindNumbered(kind);
        ownSite = own.isIon() ? Proposal.NOWHERE : site;
        for (Constraint constraint : matter.constraints()) {
            if (!constraint.admits(this, site, own)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Grid grid() {
        return matter.grid();
    }

    @Override
    public int species(int site) {
        if (site == ownSite) {
            return topology.solvent();
        }
        int species = matter.species(site);
        for (int i = 0; proposal != null && i < proposal.sites(); i++) {
            species = grid().site(proposal.cell(i)) == site ? proposal.newSpecies(i) : species;
        }
        return species;
    }

    @Override
    public boolean holdsCharge(int site) {
        return matter.holdsFixedCharge(site) || hardRadius(site) != NO_CHARGE;
    }

    @Override
    public double hardRadius(int site) {
        return matter.hardRadius(site);
    }

    @Override
    public boolean isBondedWithin(int site, int bonds) {
        return isBead() && leadsTo(site, body, body, bonds);
    }

    /** Returns whether a path of at most so many bonds goes on from a bead to one on a site. */
    private boolean leadsTo(int site, int bead, int from, int bonds) {
        int chain = topology.chainOf(bead);
        int first = topology.chainStart(chain);
        BondGraph graph = topology.graph(chain);
        for (int bond = 0; bonds > 0 && bond < graph.degree(bead - first); bond++) {
            int next = first + graph.neighbour(bead - first, bond);
            boolean placed = proposal != null || next < body || !topology.isLinear(chain);
            if (next != from
                    && next != body
                    && placed
                    && (grid().site(proposal == null ? matter.cell(next) : matter.cellAfter(proposal, next)) == site
                            || leadsTo(site, next, bead, bonds - 1))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isGraftedWithin(int bonds) {
        if (!isBead()) {
            return false;
        }
        int chain = topology.chainOf(body);
        return topology.grafted(chain)
                && topology.graph(chain).areWithin(body - topology.chainStart(chain), 0, bonds - 1);
    }

    private boolean isBead() {
        return body >= 0 && body < topology.beads();
    }

    private boolean isOnChainOf(int bead, int other) {
        return other >= 0 && other < topology.beads() && topology.chainOf(other) == topology.chainOf(bead);
    }
}
