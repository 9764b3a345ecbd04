package org.dielmc.engine.surrogate;

import java.util.Arrays;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.system.Dielectric;

/**
 * The part of the surrogate that knows how an applied field lines up matter of unlike permittivity. Its terms are Σ ε E² / κ over the
 * links, with E the part of the field along each link, and then the part across it. The first is U_D to first order in the contrast.
 */
final class InducedDipoles {
    static final int TERMS = 2;

    private final Configuration matter;
    private final Dielectric medium;

    /** By axis, the weighted factor of a link's ε. */
    private final double[] factorsKt = new double[3];

    /** Takes the weights of the terms, which start at {@code first}. */
    InducedDipoles(Configuration matter, Dielectric medium, double[] weights, int first) {
        this.matter = matter;
        this.medium = medium;
        double[] squares = medium.boundary().field().stream()
                .mapToDouble(each -> medium.kappa() * each * each)
                .toArray();
        Arrays.setAll(
                factorsKt,
                axis -> weights[first] * squares[axis]
                        + weights[first + 1] * (squares[(axis + 1) % 3] + squares[(axis + 2) % 3]));
    }

    double totalKt() {
        double[] sumKt = {0};
        matter.grid()
                .box()
                .forEachLink((axis, from, to) ->
                        sumKt[0] += factorsKt[axis] * medium.link(matter.species(from), matter.species(to)));
        return sumKt[0];
    }

    /** Returns the cost of a proposal whose sites are all staged. It takes them back one by one, and then puts them in again. */
    double changeKt(Proposal proposal) {
        Grid grid = matter.grid();
        byte[] species = matter.species();
        double costKt = 0;
        for (int i = proposal.sites() - 1; i >= 0; i--) {
            for (int step = 0; step < Steps.AXIAL; step++) {
                int other = species[grid.site(grid.step(proposal.cell(i), step))];
                costKt += factorsKt[step / 2]
                        * (medium.link(proposal.newSpecies(i), other) - medium.link(proposal.oldSpecies(i), other));
            }
            species[grid.site(proposal.cell(i))] = (byte) proposal.oldSpecies(i);
        }
        for (int i = 0; i < proposal.sites(); i++) {
            species[grid.site(proposal.cell(i))] = (byte) proposal.newSpecies(i);
        }
        return costKt;
    }
}
