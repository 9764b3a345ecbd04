package org.dielmc.engine.surrogate;

import java.util.Arrays;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.poisson.AppliedPotential;
import org.dielmc.engine.poisson.Capacitances;
import org.dielmc.engine.poisson.PoissonSolver;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The energy of the mobile charges in the field of all that is fixed, with the matter smeared into an effective medium. Immutable.
 *
 * <p>Besides the potential of fixed charges, electrodes and an applied field, it has the charge that flows between the electrodes in
 * answer to the mobile charges. Coulomb's law leaves that out, and in a double layer it is most of the electrodes' charge.
 */
final class FixedField {
    private static final double TOLERANCE = 1e-9;

    /** A charge's share on each conductor is a multiple of this, so that sums of them do not depend on their order. */
    private static final double QUANTUM = 0x1p-24;

    private final Dielectric medium;
    private final AppliedPotential applied;

    /** By cloud, and then by site. It is empty if nothing fixed has a field. */
    private final float[][] potentialKt;

    /** By conductor but the last, and then by site: the share of a charge there that the conductor mirrors. */
    private final float[][] shares;

    private final @Nullable Capacitances capacitances;

    FixedField(Topology topology, Dielectric dielectric, double effective) {
        double[] permittivity = new double[dielectric.species()];
        Arrays.setAll(permittivity, s -> s == topology.solvent() ? effective : dielectric.site(s));
        medium = new Dielectric(dielectric.kappa(), permittivity, dielectric.boundary());
        applied = new AppliedPotential(medium);
        boolean none = topology.fixedCharges().isEmpty() && medium.boundary().isNone();
        int sites = topology.box().sites();
        potentialKt = new float[none ? 0 : topology.clouds().size()][sites];
        shares = new float[Math.max(0, medium.boundary().conductors().count() - 1)][sites];
        capacitances = none ? null : solve(topology);
    }

    private Capacitances solve(Topology topology) {
        double[] source = new double[topology.box().sites()];
        topology.fixedCharges().forEach((site, charge) -> source[site] = charge);
        byte[] species = topology.backgroundSpecies();
        PoissonSolver solver = new PoissonSolver(topology.box(), Kernel.fastest());
        solver.solve(medium, species, source, TOLERANCE);
        Arrays.setAll(source, site -> medium.kappa() * solver.potential(site));
        for (int cloud = 0; cloud < potentialKt.length; cloud++) {
            double[] felt = topology.clouds().get(cloud).smooth(new Grid(topology.box()), source);
            for (int site = 0; site < source.length; site++) {
                potentialKt[cloud][site] = (float) felt[site];
            }
        }
        return new Capacitances(solver, medium, species, conductor -> {
            for (int site = 0; site < source.length; site++) {
                shares[conductor][site] = (float) (Math.rint(solver.potential(site) / QUANTUM) * QUANTUM);
            }
        });
    }

    /** Returns the charge that each conductor but the last mirrors, which is all that {@link #changeKt} needs of a configuration. */
    double[] mirrored(Configuration matter) {
        double[] sums = new double[shares.length];
        for (int body = 0; shares.length > 0 && body < matter.bodies(); body++) {
            mirror(matter, matter.cell(body), matter.charge(body), sums);
        }
        return sums;
    }

    private void mirror(Configuration matter, int cell, int charge, double[] sums) {
        for (int conductor = 0; conductor < shares.length && cell != Proposal.NOWHERE; conductor++) {
            sums[conductor] += (double) charge * shares[conductor][matter.grid().site(cell)];
        }
    }

    /** Returns the cost of a proposal's shifts, and sets what is {@link #mirrored} after them. */
    double changeKt(Configuration matter, Proposal proposal, double[] before, double[] after) {
        if (potentialKt.length == 0) {
            return 0;
        }
        System.arraycopy(before, 0, after, 0, before.length);
        double sumKt = 0;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            int cloud = matter.cloudOf(proposal, shift);
            sumKt += proposal.charge(shift)
                    * (potentialKt(matter, cloud, proposal.toCell(shift))
                            - potentialKt(matter, cloud, proposal.fromCell(shift)));
            mirror(matter, proposal.fromCell(shift), -proposal.charge(shift), after);
            mirror(matter, proposal.toCell(shift), proposal.charge(shift), after);
        }
        return sumKt + applied.changeKt(proposal) + (chargingKt(after) - chargingKt(before));
    }

    double totalKt(Configuration matter) {
        double sumKt = 0;
        for (int body = 0; potentialKt.length > 0 && body < matter.bodies(); body++) {
            sumKt += matter.charge(body)
                    * potentialKt(matter, matter.topology().cloudOf(matter.kind(body)), matter.cell(body));
        }
        return sumKt + applied.totalKt(matter) + chargingKt(mirrored(matter));
    }

    private double potentialKt(Configuration matter, int cloud, int cell) {
        return cell == Proposal.NOWHERE ? 0 : potentialKt[cloud][matter.grid().site(cell)];
    }

    private double chargingKt(double[] mirrored) {
        return capacitances == null || mirrored.length == 0 ? 0 : -medium.kappa() * capacitances.energy(mirrored);
    }
}
