package org.dielmc.engine.sampler;

import java.util.Arrays;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.system.Dielectric;

/**
 * An estimate of the charges' Born energy from the two shells of links around each: the flux leaves through six links
 * in parallel, each in series with the five beyond it.
 */
final class SelfEnergy {
    /** The outer links count for more than their own resistance, since they stand in for the medium beyond them. */
    private static final double OUTER_WEIGHT = 1.8;

    private static final int SITES_WITHIN_TWO_STEPS = 25;

    private final Configuration matter;
    private final Grid grid;
    private final byte[] species;
    private final int[] neighbours;
    private final float[] fixedSquares;
    private final int[] mobile;

    /** For each site, the charged sites among its six neighbours. */
    private final byte[] chargedNeighbours;

    private final int[] affected = new int[SITES_WITHIN_TWO_STEPS];
    private Dielectric dielectric;

    SelfEnergy(Configuration matter) {
        this.matter = matter;
        grid = matter.grid();
        species = matter.species();
        neighbours = new int[Steps.AXIAL * species.length];
        Arrays.setAll(neighbours, i -> grid.site(grid.step(grid.cellOfSite(i / Steps.AXIAL), i % Steps.AXIAL)));
        mobile = new int[species.length];
        fixedSquares = new float[species.length];
        chargedNeighbours = new byte[species.length];
        matter.topology().fixedCharges().forEach((site, charge) -> {
            fixedSquares[site] = (float) (charge * charge);
            tellNeighbours(site, 1);
        });
        dielectric = Dielectric.of(matter.topology().spec(), 1);
    }

    void setMedium(Dielectric medium) {
        dielectric = medium;
    }

    void addCharge(int cell, int charge) {
        int site = grid.site(cell);
        int before = mobile[site];
        mobile[site] += charge;
        tellNeighbours(site, (mobile[site] == 0 ? 0 : 1) - (before == 0 ? 0 : 1));
    }

    private void tellNeighbours(int site, int change) {
        for (int step = 0; step < Steps.AXIAL; step++) {
            int other = neighbour(site, step);
            chargedNeighbours[other] = (byte) (chargedNeighbours[other] + change);
        }
    }

    private int neighbour(int site, int step) {
        return neighbours[Steps.AXIAL * site + step];
    }

    private double squaredCharge(int site) {
        return (double) fixedSquares[site] + mobile[site] * mobile[site];
    }

    /** Returns the estimate for a unit charge on a site. */
    double unitKt(int site) {
        double conductance = 0;
        for (int step = 0; step < Steps.AXIAL; step++) {
            int arm = neighbour(site, step);
            int kind = species[arm];
            double inner = dielectric.link(kind, species[site]);
            double outer = -inner;
            for (int onward = 0; onward < Steps.AXIAL; onward++) {
                outer += dielectric.link(kind, species[neighbour(arm, onward)]);
            }
            conductance += inner * outer / (outer + OUTER_WEIGHT * inner);
        }
        return 0.5 * dielectric.kappa() / conductance;
    }

    /** Stages a proposal's next site, which is {@code cell}, and returns the change over all charges. */
    double stageKt(Proposal proposal, int cell) {
        int site = grid.site(cell);
        int found = listChargesBeside(site, 0);
        for (int step = 0; step < Steps.AXIAL; step++) {
            found = listChargesBeside(neighbour(site, step), found);
        }
        double before = sumKt(found);
        matter.stage(proposal);
        return sumKt(found) - before;
    }

    /** Adds to the first {@code listed} affected sites those charged neighbours that are not among them yet. */
    private int listChargesBeside(int site, int listed) {
        int found = listed;
        for (int step = 0; chargedNeighbours[site] != 0 && step < Steps.AXIAL; step++) {
            int other = neighbour(site, step);
            boolean wanted = squaredCharge(other) != 0;
            for (int i = 0; wanted && i < found; i++) {
                wanted = affected[i] != other;
            }
            if (wanted) {
                affected[found++] = other;
            }
        }
        return found;
    }

    private double sumKt(int found) {
        double sum = 0;
        for (int i = 0; i < found; i++) {
            sum += squaredCharge(affected[i]) * unitKt(affected[i]);
        }
        return sum;
    }
}
