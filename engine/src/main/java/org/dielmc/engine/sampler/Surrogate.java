package org.dielmc.engine.sampler;

import java.util.Arrays;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.poisson.PhysicalField;
import org.dielmc.engine.poisson.PoissonSolver;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/**
 * A cheap estimate of U_D: Coulomb's law in the mixture's effective medium, plus each charge's {@link SelfEnergy}.
 *
 * <p>A proposal is weighed in three steps: lift its charges, stage its sites, and drop the charges again.
 */
final class Surrogate {
    private static final double TOLERANCE = 1e-6;

    private final Configuration matter;
    private final Topology topology;
    private final Grid grid;
    private final Box box;
    private final PhysicalField physical;
    private final SelfEnergy self;
    private final boolean pairs;

    /** The mobile charges, as the cell and the charge of each entry. A lifted entry has no charge. */
    private int[] cells = {};

    private int[] charges = {};
    private int entries;

    /** For each site that holds a mobile charge, its entry. */
    private final int[] entryAt;

    /** For each shift of the proposal that is being weighed, its entry. */
    private int[] shifted = {};

    private int entriesBefore;

    /** The potential of a unit charge by displacement, in a medium of ε = 1. */
    private final float[] green;

    private final float[] fixedPotentialKt;
    private double couplingKt;

    /** Without {@code pairs}, the mobile charges ignore one another, and a move costs O(1). */
    Surrogate(Configuration matter, PhysicalField physical, boolean pairs) {
        this.pairs = pairs;
        this.matter = matter;
        this.physical = physical;
        topology = matter.topology();
        grid = matter.grid();
        box = grid.box();
        self = new SelfEnergy(matter);
        entryAt = new int[box.sites()];
        green = new float[box.sites()];
        fixedPotentialKt = new float[box.sites()];
        double[] source = physical.charges();
        Arrays.fill(source, 0);
        source[0] = 1;
        solveInto(green, new Dielectric(1, new double[] {1}), new byte[box.sites()], source);
        symmetrise();
        readCharges();
    }

    private void solveInto(float[] potentialKt, Dielectric dielectric, byte[] species, double[] source) {
        PoissonSolver solver = physical.solver();
        solver.solve(dielectric, species, source, TOLERANCE);
        for (int site = 0; site < potentialKt.length; site++) {
            potentialKt[site] = (float) (dielectric.kappa() * solver.potential(site));
        }
    }

    /** The estimate is a function of the configuration only if G(r) equals G(−r) to the last bit. */
    private void symmetrise() {
        for (int site = 0; site < green.length; site++) {
            int cell = grid.cellOfSite(site);
            green[site] = green[Math.min(site, box.index(-Grid.x(cell), -Grid.y(cell), -Grid.z(cell)))];
        }
    }

    void setMedium(Dielectric dielectric) {
        self.setMedium(dielectric);
        double effective = effectivePermittivity(dielectric, topology.siteCounts(false));
        couplingKt = dielectric.kappa() / effective;
        if (!topology.fixedCharges().isEmpty()) {
            double[] permittivity = new double[dielectric.species()];
            Arrays.setAll(permittivity, s -> s == topology.solvent() ? effective : dielectric.site(s));
            double[] source = physical.charges();
            Arrays.fill(source, 0);
            topology.fixedCharges().forEach((site, charge) -> source[site] = charge);
            solveInto(
                    fixedPotentialKt,
                    new Dielectric(dielectric.kappa(), permittivity),
                    topology.backgroundSpecies(),
                    source);
        }
    }

    /** Kirkpatrick's effective medium for randomly mixed links, Σ p (ε − e)/(ε + 2e) = 0, by fixed-point iteration. */
    private static double effectivePermittivity(Dielectric dielectric, int[] counts) {
        double effective = dielectric.largest();
        for (int round = 0; round < 50; round++) {
            double weighted = 0;
            double weights = 0;
            for (int i = 0; i < counts.length * counts.length; i++) {
                int a = i / counts.length;
                int b = i % counts.length;
                double weight = (double) counts[a] * counts[b] / (dielectric.link(a, b) + 2 * effective);
                weighted += weight * dielectric.link(a, b);
                weights += weight;
            }
            effective = weights == 0 ? effective : weighted / weights;
        }
        return effective;
    }

    /** Takes the charges from the configuration in the order of its bodies, so that no sum depends on the past. */
    void readCharges() {
        for (; entries > 0; entries--) {
            lift(entries - 1);
        }
        for (int body = 0; body < matter.bodies(); body++) {
            if (matter.charge(body) != 0) {
                drop(newEntry(), matter.cell(body), matter.charge(body));
            }
        }
    }

    /** Appends an entry that is lifted. */
    private int newEntry() {
        if (entries == cells.length) {
            cells = Arrays.copyOf(cells, 2 * entries + 1);
            charges = Arrays.copyOf(charges, cells.length);
        }
        return entries++;
    }

    private void lift(int entry) {
        self.addCharge(cells[entry], -charges[entry]);
        charges[entry] = 0;
    }

    private void drop(int entry, int cell, int charge) {
        cells[entry] = cell;
        charges[entry] = charge;
        entryAt[grid.site(cell)] = entry;
        self.addCharge(cell, charge);
    }

    double liftCharges(Proposal proposal) {
        if (shifted.length < proposal.shifts()) {
            shifted = new int[2 * proposal.shifts()];
        }
        entriesBefore = entries;
        double changeKt = 0;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            int from = proposal.fromCell(shift);
            if (from == Proposal.NOWHERE) {
                shifted[shift] = newEntry();
            } else {
                shifted[shift] = entryAt[grid.site(from)];
                lift(shifted[shift]);
                changeKt -= insertionKt(from, proposal.charge(shift));
            }
        }
        return changeKt;
    }

    /** Stages a proposal's next site, which is {@code cell}, and returns its cost. */
    double stageKt(Proposal proposal, int cell) {
        return self.stageKt(proposal, cell);
    }

    double dropCharges(Proposal proposal) {
        double changeKt = 0;
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            if (proposal.toCell(shift) != Proposal.NOWHERE) {
                changeKt += insertionKt(proposal.toCell(shift), proposal.charge(shift));
                drop(shifted[shift], proposal.toCell(shift), proposal.charge(shift));
            }
        }
        return changeKt;
    }

    /** Puts a rejected proposal's charges back. */
    void restoreCharges(Proposal proposal) {
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            lift(shifted[shift]);
            if (proposal.fromCell(shift) != Proposal.NOWHERE) {
                drop(shifted[shift], proposal.fromCell(shift), proposal.charge(shift));
            }
        }
        entries = entriesBefore;
    }

    private double insertionKt(int cell, int charge) {
        double potential = 0;
        for (int i = pairs ? 0 : entries; i < entries; i++) {
            int dx = wrap(Grid.x(cells[i]) - Grid.x(cell), box.nx());
            int dy = wrap(Grid.y(cells[i]) - Grid.y(cell), box.ny());
            int dz = wrap(Grid.z(cells[i]) - Grid.z(cell), box.nz());
            potential += charges[i] * (double) green[(dx * box.ny() + dy) * box.nz() + dz];
        }
        return charge
                * (couplingKt * potential + fixedPotentialKt[grid.site(cell)] + charge * self.unitKt(grid.site(cell)));
    }

    private static int wrap(int difference, int edge) {
        return difference + ((difference >> 31) & edge);
    }
}
