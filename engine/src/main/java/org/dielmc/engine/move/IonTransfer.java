package org.dielmc.engine.move;

import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.system.Touching;

/**
 * An ion, or a touching pair of opposite signs, goes from anywhere to anywhere, and mostly to a site beside
 * another ion. Where ions are bound, that takes them from one cluster to the next without the cost of being free between.
 */
public final class IonTransfer implements Move {
    private static final int NO_ION = -1;

    /**
     * One target in this many is drawn from the whole box, and the others beside an ion. The rarer the first kind, the more often the
     * proposal ratio lets an ion leave its cluster.
     */
    private static final int DRAWS_PER_FREE_TARGET = 8;

    private final int firstIon;
    private final int ions;
    private final boolean pair;
    private final Touching touching;

    public static IonTransfer ofOne(Topology topology) {
        return new IonTransfer(topology, false);
    }

    public static IonTransfer ofPair(Topology topology) {
        return new IonTransfer(topology, true);
    }

    private IonTransfer(Topology topology, boolean pair) {
        firstIon = topology.firstIon();
        ions = topology.ions();
        this.pair = pair;
        touching = topology.touching();
    }

    @Override
    public String name() {
        return pair ? "ion-pair-transfer" : "ion-transfer";
    }

    @Override
    public double effort() {
        return pair ? 2 : 2.0 * touching.count() / Steps.AXIAL;
    }

    @Override
    public int turns() {
        return ions;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        Grid grid = matter.grid();
        int ion = firstIon + turn;

        int partner = pair ? matter.ionAt(grid.site(beside(matter.cell(ion), grid, rng))) : NO_ION;
        if (pair && !attracts(ion, partner, matter)) {
            return false;
        }
        int target;
        if (rng.nextInt(DRAWS_PER_FREE_TARGET) == 0) {
            target = grid.cellOfSite(rng.nextInt(grid.box().sites()));
        } else {
            int host = firstIon + rng.nextInt(matter.bodies() - firstIon);
            if (host == partner || !attracts(ion, host, matter)) {
                return false;
            }
            target = beside(matter.cell(host), grid, rng);
        }
        land(ion, target, matter, proposal);
        if (pair) {
            land(partner, beside(target, grid, rng), matter, proposal);
        }
        if (!hasRoom(ion, partner, matter, proposal)) {
            return false;
        }
        Displacement.addCharges(proposal, matter);
        if (pair) {
            proposal.markAsGroup();
        }
        proposal.setLogRatio(StrictMath.log(
                likelihood(matter.cell(ion), ion, partner, matter) / likelihood(target, ion, partner, matter)));
        return true;
    }

    private int beside(int cell, Grid grid, Rng rng) {
        return touching.step(grid, cell, rng.nextInt(touching.count()));
    }

    private static boolean attracts(int ion, int other, Configuration matter) {
        return other != NO_ION && matter.charge(ion) * matter.charge(other) < 0;
    }

    /** An ion may take the site that its partner leaves, and so turn the pair. */
    private static boolean hasRoom(int ion, int partner, Configuration matter, Proposal proposal) {
        for (int i = 0; i < proposal.landings(); i++) {
            int site = matter.grid().site(proposal.target(i));
            int holder = matter.ionAt(site);
            boolean freed = holder != NO_ION && (holder == ion || holder == partner) && holder != proposal.body(i);
            if (freed
                    ? !matter.topology().hostsKind(matter.species()[site], matter.kind(proposal.body(i)))
                    : !matter.admits(site, proposal.body(i))) {
                return false;
            }
        }
        return true;
    }

    /** The displacement stays within the box, so that the reverse's is its negative. */
    private static void land(int ion, int target, Configuration matter, Proposal proposal) {
        int origin = matter.cell(ion);
        proposal.displace(
                ion,
                target,
                Grid.x(target) - Grid.x(origin),
                Grid.y(target) - Grid.y(origin),
                Grid.z(target) - Grid.z(origin));
    }

    /** Returns a number in proportion to the probability that a cell is drawn as the ion's target. */
    private double likelihood(int cell, int ion, int partner, Configuration matter) {
        Grid grid = matter.grid();
        int hosts = 0;
        for (int step = 0; step < touching.count(); step++) {
            int host = matter.ionAt(grid.site(touching.step(grid, cell, step)));
            hosts += host != partner && attracts(ion, host, matter) ? 1 : 0;
        }
        return 1.0 / grid.box().sites()
                + (DRAWS_PER_FREE_TARGET - 1) * hosts / ((double) touching.count() * (matter.bodies() - firstIon));
    }
}
