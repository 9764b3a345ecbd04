package org.dielmc.engine.move;

import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.system.Touching;

/** {@link Touching} ions are displaced together. Where they are tightly bound, that is the only way for them to travel. */
public final class IonGroupHop implements Move {
    /** Which ions move with the chosen one. */
    public enum Group {
        /** One neighbour of the opposite sign, so that a pair can join or leave a cluster. */
        PAIR,
        /** All that are joined to it by touching. They may not touch a new ion, or the step could not be reversed. */
        CLUSTER
    }

    private static final int LARGEST_CLUSTER = 32;

    /** An ion with a core has many more sites to search for others, and the clusters of a dissolved salt often span the box. */
    private static final int LARGEST_WITH_CORES = 6;

    private final int firstIon;
    private final int ions;
    private final Group group;
    private final Reach reach;
    private final Touching touching;
    private final int largest;

    public IonGroupHop(Topology topology, Group group, Reach reach) {
        firstIon = topology.firstIon();
        ions = topology.ions();
        this.group = group;
        this.reach = reach;
        touching = topology.touching();
        largest = touching.furthest() > 1 ? LARGEST_WITH_CORES : LARGEST_CLUSTER;
    }

    @Override
    public String name() {
        return (group == Group.PAIR ? "ion-pair-" : "ion-cluster-") + reach.label;
    }

    @Override
    public double effort() {
        return group == Group.PAIR ? 2 : 4.0 * touching.count() / Steps.AXIAL;
    }

    @Override
    public int turns() {
        return ions;
    }

    @Override
    public Footprint footprint() {
        return reach == Reach.ANYWHERE ? Footprint.WHOLE_BOX : new Footprint.Step(turn -> firstIon + turn, false);
    }

    /** The proposal's landings serve as the list of the group's ions while the group is gathered. */
    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        Point step = reach.draw(matter.grid().box(), rng);
        int ion = firstIon + turn;

        boolean legal = group == Group.PAIR
                ? joinPair(ion, step, matter, rng, proposal) && matter.permits(proposal)
                : joinCluster(ion, step, matter, rng, proposal)
                        && staysApart(matter, proposal)
                        && matter.permits(proposal);
        if (legal) {
            Displacement.addCharges(proposal, matter);
            if (reach == Reach.ANYWHERE) {
                proposal.markAsGroup();
            }
        }
        return legal;
    }

    private static void join(int ion, Point step, Configuration matter, Proposal proposal) {
        proposal.displace(ion, Displacement.target(matter, ion, step), step.x(), step.y(), step.z());
    }

    /** Returns the ion beside a cell, or −1 if there is none or it is in the moving group already. */
    private int strangerBeside(int cell, int direction, Configuration matter, Proposal proposal) {
        int ion = matter.ionAt(matter.grid().site(touching.step(matter.grid(), cell, direction)));
        for (int i = 0; ion >= 0 && i < proposal.landings(); i++) {
            if (proposal.body(i) == ion) {
                return -1;
            }
        }
        return ion;
    }

    private boolean joinPair(int ion, Point step, Configuration matter, Rng rng, Proposal proposal) {
        int partner = strangerBeside(matter.cell(ion), rng.nextInt(touching.count()), matter, proposal);
        if (partner < 0
                || matter.charge(ion) * matter.charge(partner) >= 0
                || !proposal.mayReach(matter.cell(partner))) {
            return false;
        }
        join(ion, step, matter, proposal);
        join(partner, step, matter, proposal);
        return true;
    }

    /** Any of a cluster's n ions may start its move, so the move goes ahead only with probability 2/n, which bounds the cost. */
    private boolean joinCluster(int ion, Point step, Configuration matter, Rng rng, Proposal proposal) {
        join(ion, step, matter, proposal);
        for (int i = 0; i < proposal.landings(); i++) {
            for (int direction = 0; direction < touching.count(); direction++) {
                int other = strangerBeside(matter.cell(proposal.body(i)), direction, matter, proposal);
                if (other >= 0 && (proposal.landings() == largest || !proposal.mayReach(matter.cell(other)))) {
                    return false;
                } else if (other >= 0) {
                    join(other, step, matter, proposal);
                }
            }
        }
        return proposal.landings() > 1 && rng.nextInt(proposal.landings()) < 2;
    }

    private boolean staysApart(Configuration matter, Proposal proposal) {
        for (int i = 0; i < proposal.landings(); i++) {
            for (int direction = 0; direction < touching.count(); direction++) {
                if (strangerBeside(proposal.target(i), direction, matter, proposal) >= 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
