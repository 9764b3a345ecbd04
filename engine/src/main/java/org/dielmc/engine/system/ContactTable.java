package org.dielmc.engine.system;

import java.util.List;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;

/** The contact energies on one rung, by species and by kind of ion. The samplers and test insertion share it. Immutable. */
public final class ContactTable {
    private final int species;
    private final double[] betweenKt;

    /** By kind of ion, and then by species. */
    private final double[][] withIonKt;

    private final boolean amongSpecies;
    private final boolean withIons;

    /** Adds up the contacts that name the same pair. */
    public ContactTable(int species, int ionKinds, List<ContactPair> pairs) {
        this.species = species;
        betweenKt = new double[species * species];
        withIonKt = new double[ionKinds][species];
        for (ContactPair pair : pairs) {
            if (pair.withIon()) {
                withIonKt[pair.first()][pair.second()] += pair.energyKt();
            } else {
                betweenKt[pair.first() * species + pair.second()] += pair.energyKt();
                betweenKt[pair.second() * species + pair.first()] = betweenKt(pair.first(), pair.second());
            }
        }
        amongSpecies = pairs.stream().anyMatch(pair -> !pair.withIon());
        withIons = pairs.stream().anyMatch(pair -> pair.withIon() && pair.energyKt() != 0);
    }

    public static ContactTable of(SystemSpec system) {
        return new ContactTable(system.species().size(), system.ions().size(), system.contactPairs());
    }

    public int species() {
        return species;
    }

    public int ionKinds() {
        return withIonKt.length;
    }

    /** Returns whether any contact is between two species. */
    public boolean hasSpeciesContacts() {
        return amongSpecies;
    }

    public boolean hasIonContacts() {
        return withIons;
    }

    public double betweenKt(int first, int second) {
        return betweenKt[first * species + second];
    }

    /** Returns the energy between an ion and one neighbouring site of a species. */
    public double withIonKt(int ionKind, int neighbour) {
        return withIonKt[ionKind][neighbour];
    }

    /** Returns the energy of an ion that has one species on all sides. */
    public double immersedKt(int ionKind, int host) {
        return Steps.AXIAL * withIonKt(ionKind, host);
    }

    /** As {@link #immersedKt(int, int)}, for all the ions of a formula unit. */
    public double immersedKt(FormulaUnit unit, int host) {
        return unit.cations() * immersedKt(unit.cation(), host) + unit.anions() * immersedKt(unit.anion(), host);
    }

    /** Returns the energy that an ion would have on a cell. */
    public double aroundKt(SiteContents sites, int ionKind, int cell) {
        Grid grid = sites.grid();
        double sumKt = 0;
        for (int step = 0; step < Steps.AXIAL; step++) {
            sumKt += withIonKt(ionKind, sites.species(grid.site(grid.step(cell, step))));
        }
        return sumKt;
    }
}
