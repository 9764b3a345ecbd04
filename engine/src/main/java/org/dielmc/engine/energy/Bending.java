package org.dielmc.engine.energy;

import java.util.Arrays;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The bending energy: a stiffness times 1 − cos θ at each bead that has exactly two bonds, where θ = 0 is straight.
 *
 * @param stiffnessKt by group of chains
 */
public record Bending(double[] stiffnessKt) implements EnergyTerm {
    static Bending of(SystemSpec system) {
        return new Bending(
                system.chains().stream().mapToDouble(Chains::bendingKt).toArray());
    }

    @Override
    public String name() {
        return Chains.BENDING;
    }

    @Override
    public int reach() {
        return 2;
    }

    @Override
    public boolean dependsOnBonds() {
        return true;
    }

    @Override
    public double totalKt(Configuration matter) {
        double totalKt = 0;
        for (int bead = 0; bead < matter.topology().beads(); bead++) {
            totalKt += atKt(bead, matter, null);
        }
        return totalKt;
    }

    /** Only the angles at the ends of the bonds that are laid anew can change. A slide or a trade hands the others on as they are. */
    @Override
    public double changeKt(Configuration matter, Proposal proposal) {
        return proposal.bonds() == 0 ? 0 : atEndsKt(matter, proposal, true) - atEndsKt(matter, proposal, false);
    }

    private double atEndsKt(Configuration matter, Proposal proposal, boolean made) {
        int[] beads = new int[2 * proposal.bonds()];
        for (int i = 0; i < beads.length; i++) {
            beads[i] = proposal.bondEnd(i / 2, made, i % 2);
        }
        Arrays.sort(beads);
        double sumKt = 0;
        for (int i = 0; i < beads.length; i++) {
            sumKt += i > 0 && beads[i] == beads[i - 1] ? 0 : atKt(beads[i], matter, made ? proposal : null);
        }
        return sumKt;
    }

    /** Returns the energy at one bead after a proposal or, without one, now. */
    private double atKt(int bead, Configuration matter, @Nullable Proposal proposal) {
        Topology topology = matter.topology();
        int chain = topology.chainOf(bead);
        int first = topology.chainStart(chain);
        BondGraph graph = topology.graph(chain);
        double factorKt = stiffnessKt[topology.chainGroup(chain)];
        if (factorKt == 0 || graph.degree(bead - first) != 2) {
            return 0;
        }
        int before = first + graph.neighbour(bead - first, 0);
        int after = first + graph.neighbour(bead - first, 1);
        return factorKt
                * (proposal == null
                        ? Steps.bend(matter.bond(before, bead), matter.bond(bead, after))
                        : Steps.bend(
                                matter.bondAfter(proposal, before, bead), matter.bondAfter(proposal, bead, after)));
    }
}
