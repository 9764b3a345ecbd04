package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Strides;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.ContactPair;
import org.dielmc.engine.system.SystemSpec;

/** The contact energy: each pair of sites at distance 1 counts once, bonded or not. Immutable. */
public final class Contacts {
    private final int kinds;
    private final double[] energyKt;
    private final boolean none;
    private final IonContacts ofIons;

    public Contacts(SystemSpec spec) {
        kinds = spec.species().size();
        energyKt = new double[kinds * kinds];
        ofIons = new IonContacts(spec);
        none = spec.contacts().stream()
                .allMatch(contact -> ContactPair.of(contact, spec).withIon());
        for (Contact contact : spec.contacts()) {
            ContactPair pair = ContactPair.of(contact, spec);
            if (!pair.withIon()) {
                energyKt[pair.first() * kinds + pair.second()] += contact.energyKt();
                energyKt[pair.second() * kinds + pair.first()] = energyKt[pair.first() * kinds + pair.second()];
            }
        }
    }

    /** Returns whether there are none between species. */
    public boolean isEmpty() {
        return none;
    }

    public IonContacts ofIons() {
        return ofIons;
    }

    public double betweenKt(int first, int second) {
        return energyKt[first * kinds + second];
    }

    /** Returns the whole energy, the ions' included. */
    public double totalKt(Configuration matter) {
        return amongSpeciesKt(matter) + ofIons.totalKt(matter);
    }

    private double amongSpeciesKt(Configuration matter) {
        if (none) {
            return 0;
        }
        Box box = matter.grid().box();
        int[][] pairs = new int[box.nx()][];
        box.team().run(box.nx(), (x, seat) -> pairs[x] = countPairs(box, matter.species(), x));
        double total = 0;
        for (int i = 0; i < energyKt.length; i++) {
            int count = 0;
            for (int[] ofPlane : pairs) {
                count += ofPlane[i];
            }
            total += count * energyKt[i];
        }
        return total;
    }

    /** Counts the links from one plane across x, by the species that they join. */
    private int[] countPairs(Box box, byte[] species, int x) {
        int[] pairs = new int[energyKt.length];
        int nz = box.nz();
        for (int y = 0; y < box.ny(); y++) {
            int row = box.index(x, y, 0);
            int nextX = box.index(x + 1, y, 0);
            int nextY = box.index(x, y + 1, 0);
            for (int z = 0; z < nz; z++) {
                int here = species[row + z] * kinds;
                pairs[here + species[nextX + z]]++;
                pairs[here + species[nextY + z]]++;
                pairs[here + species[z + 1 == nz ? row : row + z + 1]]++;
            }
        }
        return pairs;
    }

    /** Returns the cost of giving a cell another species, without that to the ions around it. */
    public double changeKt(Configuration matter, int cell, int from, int to) {
        if (none) {
            return 0;
        }
        Strides sites = matter.grid().sites();
        byte[] species = matter.species();
        int x = Grid.x(cell);
        int y = Grid.y(cell);
        int z = Grid.z(cell);
        double change = 0;
        for (int step = -1; step <= 1; step += 2) {
            change += changeKt(from, to, species[sites.at(x + step, y, z)])
                    + changeKt(from, to, species[sites.at(x, y + step, z)])
                    + changeKt(from, to, species[sites.at(x, y, z + step)]);
        }
        return change;
    }

    private double changeKt(int from, int to, int neighbour) {
        return betweenKt(to, neighbour) - betweenKt(from, neighbour);
    }
}
