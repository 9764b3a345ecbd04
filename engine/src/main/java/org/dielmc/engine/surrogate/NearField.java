package org.dielmc.engine.surrogate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.support.Backup;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.Topology;

/**
 * The part of the surrogate that knows the permittivities around each point charge.
 *
 * <p>Let d be the sum of ε over a site's links, u = ρ / d, and σ the sum of ε u over its neighbours: what their charges
 * send it. The series of M⁻¹ in walks then begins Σ ρu + Σ σu + Σ σ²/d. Two more terms, Σ ρs and Σ s² with s the
 * neighbours' total charge, are what the last two become in a uniform medium, where Coulomb's law has counted them.
 *
 * <p>All that is kept for a site follows from the matter around it, and from nothing in the past.
 */
final class NearField {
    static final int TERMS = 5;

    private final Configuration matter;
    private final Grid grid;
    private final byte[] species;
    private final int[] neighbours;
    private final int kinds;
    private final float[] links;
    private final float[] weights = new float[TERMS];

    private final float[] charge;
    private final float[] ownPotential;
    private final float[] energyKt;

    /** For each site, how many of it and its six neighbours are charged. Only then can it have an energy. */
    private final byte[] chargesNear;

    /** By cloud, whether it is a point. Other charges are left to the {@link SelfEnergies}. */
    private final boolean[] isPoint;

    /** Holds all that follows from the matter. */
    final Backup backup;

    private final SiteList recharged;
    private final SiteList affected;

    NearField(Configuration matter) {
        this(matter, neighboursIn(matter.grid()));
    }

    private NearField(Configuration matter, int[] neighbours) {
        this.matter = matter;
        grid = matter.grid();
        species = matter.species();
        kinds = matter.topology().spec().species().size();
        links = new float[kinds * kinds];
        this.neighbours = neighbours;
        charge = new float[species.length];
        ownPotential = new float[species.length];
        energyKt = new float[species.length];
        chargesNear = new byte[species.length];
        List<Cloud> clouds = matter.topology().clouds();
        isPoint = new boolean[clouds.size()];
        for (int cloud = 0; cloud < isPoint.length; cloud++) {
            isPoint[cloud] = clouds.get(cloud).isPoint();
        }
        backup = new Backup(() -> new Object[] {charge, ownPotential, energyKt, chargesNear});
        recharged = new SiteList(species.length);
        affected = new SiteList(species.length);
    }

    private static int[] neighboursIn(Grid grid) {
        int[] sites = new int[Steps.AXIAL * grid.box().sites()];
        Arrays.setAll(sites, i -> grid.site(grid.step(grid.cellOfSite(i / Steps.AXIAL), i % Steps.AXIAL)));
        return sites;
    }

    /** Returns a new one for the same matter, to be given other weights. */
    NearField another() {
        return new NearField(matter, neighbours);
    }

    /** Takes the weights of the terms, which start at {@code first}. Call {@link #read} next. */
    void define(Dielectric dielectric, double[] weightsKt, int first) {
        for (int i = 0; i < links.length; i++) {
            links[i] = (float) dielectric.link(i / kinds, i % kinds);
        }
        for (int term = 0; term < TERMS; term++) {
            weights[term] = (float) weightsKt[first + term];
        }
    }

    /** Takes up the matter as it stands, and returns its energy. */
    double read() {
        Arrays.fill(charge, 0);
        Arrays.fill(ownPotential, 0);
        Arrays.fill(energyKt, 0);
        Arrays.fill(chargesNear, (byte) 0);
        Topology topology = matter.topology();
        BitSet closed = topology.chargedSites();
        topology.fixedCharges().forEach((site, fixed) -> enter(site, closed.get(site) ? fixed.floatValue() : 0));
        for (int body = 0; body < matter.bodies(); body++) {
            if (isPoint[topology.cloudOf(matter.kind(body))]) {
                enter(grid.site(matter.cell(body)), matter.charge(body));
            }
        }
        double totalKt = reweighKt();
        commit();
        return totalKt;
    }

    private void enter(int site, float amount) {
        if (amount != 0) {
            charge[site] = amount;
            recharged.add(site);
            tellNeighbours(site, 1);
        }
    }

    private void tellNeighbours(int site, int change) {
        chargesNear[site] = (byte) (chargesNear[site] + change);
        for (int at = Steps.AXIAL * site; at < Steps.AXIAL * (site + 1); at++) {
            chargesNear[neighbours[at]] = (byte) (chargesNear[neighbours[at]] + change);
        }
    }

    /** Returns the cost of a proposal whose sites are all staged. Call {@link #settle} next. */
    double changeKt(Proposal proposal) {
        shiftCharges(proposal, 1);
        for (int i = 0; i < proposal.sites(); i++) {
            int site = grid.site(proposal.cell(i));
            noteNewLinks(site);
            for (int step = 0; step < Steps.AXIAL; step++) {
                noteNewLinks(neighbours[Steps.AXIAL * site + step]);
            }
        }
        return reweighKt();
    }

    private void shiftCharges(Proposal proposal, int sense) {
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            if (isPoint[matter.cloudOf(proposal, shift)]) {
                addCharge(proposal.fromCell(shift), -sense * proposal.charge(shift));
                addCharge(proposal.toCell(shift), sense * proposal.charge(shift));
            }
        }
    }

    private void addCharge(int cell, int amount) {
        if (cell != Proposal.NOWHERE) {
            int site = grid.site(cell);
            charge[site] += amount;
            recharged.add(site);
        }
    }

    private void noteNewLinks(int site) {
        if (chargesNear[site] != 0) {
            affected.add(site);
            if (charge[site] != 0) {
                recharged.add(site);
            }
        }
    }

    /**
     * Returns the change in the energy of the affected sites. The lists keep the old potentials for {@link #undo}, and the new energies
     * for {@link #keep}.
     */
    private double reweighKt() {
        for (int i = 0; i < recharged.size(); i++) {
            int site = recharged.site(i);
            int row = species[site] * kinds;
            float diagonal = 0;
            affected.add(site);
            for (int step = 0; step < Steps.AXIAL; step++) {
                int other = neighbours[Steps.AXIAL * site + step];
                diagonal += links[row + species[other]];
                affected.add(other);
            }
            recharged.setValue(i, ownPotential[site]);
            ownPotential[site] = charge[site] / diagonal;
        }
        double changeKt = 0;
        for (int i = 0; i < affected.size(); i++) {
            float afterKt = siteKt(affected.site(i));
            affected.setValue(i, afterKt);
            changeKt += (double) afterKt - energyKt[affected.site(i)];
        }
        return changeKt;
    }

    private float siteKt(int site) {
        int row = species[site] * kinds;
        float diagonal = 0;
        float received = 0;
        float around = 0;
        for (int step = 0; step < Steps.AXIAL; step++) {
            int other = neighbours[Steps.AXIAL * site + step];
            float link = links[row + species[other]];
            diagonal += link;
            received += link * ownPotential[other];
            around += charge[other];
        }
        float own = charge[site];
        return ownPotential[site] * (weights[0] * own + weights[1] * received)
                + weights[2] * received * received / diagonal
                + around * (weights[3] * own + weights[4] * around);
    }

    /** Follows the verdict on the proposal that was weighed last. */
    void settle(Proposal proposal, boolean accepted) {
        if (accepted) {
            keep(proposal);
        } else {
            undo(proposal);
        }
    }

    private void keep(Proposal proposal) {
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            if (!isPoint[matter.cloudOf(proposal, shift)]) {
                continue;
            }
            if (proposal.fromCell(shift) != Proposal.NOWHERE) {
                tellNeighbours(grid.site(proposal.fromCell(shift)), -1);
            }
            if (proposal.toCell(shift) != Proposal.NOWHERE) {
                tellNeighbours(grid.site(proposal.toCell(shift)), 1);
            }
        }
        commit();
    }

    private void commit() {
        for (int i = 0; i < affected.size(); i++) {
            energyKt[affected.site(i)] = affected.value(i);
        }
        affected.clear();
        recharged.clear();
    }

    private void undo(Proposal proposal) {
        for (int i = 0; i < recharged.size(); i++) {
            ownPotential[recharged.site(i)] = recharged.value(i);
        }
        shiftCharges(proposal, -1);
        affected.clear();
        recharged.clear();
    }
}
