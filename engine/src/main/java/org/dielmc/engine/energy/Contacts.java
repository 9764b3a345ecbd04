package org.dielmc.engine.energy;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.lattice.Strides;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.system.ContactTable;

/**
 * The contact energy. Each pair of sites at distance 1 counts once, bonded or not, and each ion counts the species on the six
 * sites around it.
 */
public record Contacts(ContactTable table) implements EnergyTerm {
    public static final String NAME = "contact";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int reach() {
        return 1;
    }

    @Override
    public double totalKt(Configuration matter) {
        double ionsKt = 0;
        for (int ion = matter.topology().firstIon(); table.hasIonContacts() && ion < matter.bodies(); ion++) {
            ionsKt += table.aroundKt(matter, matter.kind(ion), matter.cell(ion));
        }
        return (table.hasSpeciesContacts() ? amongSpeciesKt(matter.grid().box(), matter.species()) : 0) + ionsKt;
    }

    private double amongSpeciesKt(Box box, byte[] species) {
        int kinds = table.species();
        int[][] links = new int[box.nx()][];
        box.team().run(box.nx(), (x, seat) -> links[x] = countLinks(box, species, kinds, x));
        double totalKt = 0;
        for (int pair = 0; pair < kinds * kinds; pair++) {
            int count = 0;
            for (int[] ofPlane : links) {
                count += ofPlane[pair];
            }
            totalKt += count * table.betweenKt(pair / kinds, pair % kinds);
        }
        return totalKt;
    }

    /** Counts the links from one plane across x by the species that they join. {@link Box#forEachLink} is too slow for this. */
    private static int[] countLinks(Box box, byte[] species, int kinds, int x) {
        int[] links = new int[kinds * kinds];
        int nz = box.nz();
        for (int y = 0; y < box.ny(); y++) {
            int row = box.index(x, y, 0);
            int nextX = box.index(x + 1, y, 0);
            int nextY = box.index(x, y + 1, 0);
            for (int z = 0; z < nz; z++) {
                int here = species[row + z] * kinds;
                links[here + species[nextX + z]]++;
                links[here + species[nextY + z]]++;
                links[here + species[z + 1 == nz ? row : row + z + 1]]++;
            }
        }
        return links;
    }

    @Override
    public double changeKt(Configuration matter, Proposal proposal) {
        matter.takeBack(proposal);
        return stageKt(matter, proposal);
    }

    /** Returns the change for a proposal that is not staged yet. It prices each site among those before it, and stages it. */
    double stageKt(Configuration matter, Proposal proposal) {
        double costKt = 0;
        for (int i = 0; i < proposal.sites(); i++) {
            if (table.hasSpeciesContacts()) {
                costKt += siteKt(matter, proposal.cell(i), proposal.oldSpecies(i), proposal.newSpecies(i));
            }
            matter.stage(proposal);
        }
        return costKt + ionsChangeKt(matter, proposal);
    }

    private double siteKt(Configuration matter, int cell, int from, int to) {
        Strides sites = matter.grid().sites();
        byte[] species = matter.species();
        int x = Grid.x(cell);
        int y = Grid.y(cell);
        int z = Grid.z(cell);
        double changeKt = 0;
        for (int step = -1; step <= 1; step += 2) {
            changeKt += linkKt(from, to, species[sites.at(x + step, y, z)])
                    + linkKt(from, to, species[sites.at(x, y + step, z)])
                    + linkKt(from, to, species[sites.at(x, y, z + step)]);
        }
        return changeKt;
    }

    private double linkKt(int from, int to, int neighbour) {
        return table.betweenKt(to, neighbour) - table.betweenKt(from, neighbour);
    }

    /** Returns the ions' part of the change for a staged proposal: first the species change around them, and then they move. */
    double ionsChangeKt(Configuration matter, Proposal proposal) {
        if (!table.hasIonContacts()) {
            return 0;
        }
        Grid grid = matter.grid();
        double costKt = 0;
        for (int i = 0; i < proposal.sites(); i++) {
            for (int step = 0; step < Steps.AXIAL; step++) {
                int ion = matter.ionAt(grid.site(grid.step(proposal.cell(i), step)));
                if (ion >= 0) {
                    costKt += table.withIonKt(matter.kind(ion), proposal.newSpecies(i))
                            - table.withIonKt(matter.kind(ion), proposal.oldSpecies(i));
                }
            }
        }
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            int kind = proposal.kind(shift);
            if (kind < table.ionKinds()) {
                costKt += aroundKt(matter, kind, proposal.toCell(shift))
                        - aroundKt(matter, kind, proposal.fromCell(shift));
            }
        }
        return costKt;
    }

    private double aroundKt(Configuration matter, int kind, int cell) {
        return cell == Proposal.NOWHERE ? 0 : table.aroundKt(matter, kind, cell);
    }
}
