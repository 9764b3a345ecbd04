package org.dielmc.engine.surrogate;

import java.util.Arrays;
import java.util.List;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.support.Backup;
import org.dielmc.engine.system.Dielectric;

/**
 * The part of the surrogate that knows the permittivities around each spread charge: Σ q² K / ε over the sites of its
 * {@link SelfEnergyKernel}. That is its self-energy if its field stayed as in a uniform medium. The inner and the outer sites are two terms.
 */
final class SelfEnergies {
    static final int TERMS = 2;

    /** Each K is a multiple of this, so that a site's sum does not depend on the order in which ions came and went. */
    private static final double QUANTUM_KT = 0x1p-20;

    private static final int[] XS =
            SelfEnergyKernel.OFFSETS.stream().mapToInt(Point::x).toArray();
    private static final int[] YS =
            SelfEnergyKernel.OFFSETS.stream().mapToInt(Point::y).toArray();
    private static final int[] ZS =
            SelfEnergyKernel.OFFSETS.stream().mapToInt(Point::z).toArray();

    private final Configuration matter;
    private final Grid grid;
    private final List<SelfEnergyKernel> kernels;

    /** By cloud, the weighted K of each offset. A point has none. */
    private final double[][] kernelsKt;

    private final double[] inversePermittivity;

    /** By site, Σ q² K over the ions around it. */
    private final double[] couplingKt;

    /** Holds all that follows from the matter. */
    final Backup backup;

    /** Takes a kernel for each cloud, which is empty for a point. */
    SelfEnergies(Configuration matter, List<SelfEnergyKernel> kernels) {
        this.matter = matter;
        this.kernels = kernels;
        grid = matter.grid();
        kernelsKt = kernels.stream()
                .map(kernel -> new double[kernel.energies().length])
                .toArray(double[][]::new);
        inversePermittivity = new double[matter.topology().spec().species().size()];
        couplingKt = new double[grid.box().sites()];
        backup = new Backup(() -> new Object[] {couplingKt});
    }

    /** Takes the weights of the terms, which start at {@code first}. Call {@link #read} next. */
    void define(Dielectric dielectric, double[] weightsKt, int first) {
        Arrays.setAll(inversePermittivity, species -> 1 / dielectric.site(species));
        for (int cloud = 0; cloud < kernelsKt.length; cloud++) {
            double[] energies = kernels.get(cloud).energies();
            Arrays.setAll(
                    kernelsKt[cloud],
                    i -> Math.rint(energies[i] * weightsKt[first + (SelfEnergyKernel.isInner(i) ? 0 : 1)] / QUANTUM_KT)
                            * QUANTUM_KT);
        }
    }

    /** Takes up the matter as it stands, and returns its energy. */
    double read() {
        Arrays.fill(couplingKt, 0);
        double totalKt = 0;
        for (int body = 0; body < matter.bodies(); body++) {
            double[] kernelKt = kernelsKt[matter.topology().cloudOf(matter.kind(body))];
            int square = matter.charge(body) * matter.charge(body);
            if (square > 0) {
                couple(matter.cell(body), kernelKt, square);
                totalKt += square * aroundKt(matter.cell(body), kernelKt);
            }
        }
        return totalKt;
    }

    /** Returns the cost of a proposal whose sites are all staged: first the species change, and then the ions move. */
    double changeKt(Proposal proposal) {
        double costKt = 0;
        for (int i = 0; i < proposal.sites(); i++) {
            costKt += couplingKt[grid.site(proposal.cell(i))]
                    * (inversePermittivity[proposal.newSpecies(i)] - inversePermittivity[proposal.oldSpecies(i)]);
        }
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            double[] kernelKt = kernelsKt[matter.cloudOf(proposal, shift)];
            costKt += proposal.charge(shift)
                    * proposal.charge(shift)
                    * (aroundKt(proposal.toCell(shift), kernelKt) - aroundKt(proposal.fromCell(shift), kernelKt));
        }
        return costKt;
    }

    void keep(Proposal proposal) {
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            double[] kernelKt = kernelsKt[matter.cloudOf(proposal, shift)];
            int square = proposal.charge(shift) * proposal.charge(shift);
            couple(proposal.fromCell(shift), kernelKt, -square);
            couple(proposal.toCell(shift), kernelKt, square);
        }
    }

    private double aroundKt(int cell, double[] kernelKt) {
        byte[] species = matter.species();
        double sumKt = 0;
        for (int i = 0; cell != Proposal.NOWHERE && i < kernelKt.length; i++) {
            sumKt += kernelKt[i] * inversePermittivity[species[grid.site(cell, XS[i], YS[i], ZS[i])]];
        }
        return sumKt;
    }

    private void couple(int cell, double[] kernelKt, int square) {
        for (int i = 0; cell != Proposal.NOWHERE && i < kernelKt.length; i++) {
            couplingKt[grid.site(cell, XS[i], YS[i], ZS[i])] += square * kernelKt[i];
        }
    }
}
