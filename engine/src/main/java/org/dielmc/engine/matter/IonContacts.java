package org.dielmc.engine.matter;

import java.util.Arrays;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.ContactPair;
import org.dielmc.engine.system.SystemSpec;

/** The contact energy between each ion and the species on the six sites around it. Immutable. */
public final class IonContacts {
    /** By kind of ion, and then by species. */
    private final double[][] energyKt;

    private final boolean none;

    IonContacts(SystemSpec spec) {
        energyKt = new double[spec.ions().size()][spec.species().size()];
        for (Contact contact : spec.contacts()) {
            ContactPair pair = ContactPair.of(contact, spec);
            if (pair.withIon()) {
                energyKt[pair.first()][pair.second()] += contact.energyKt();
            }
        }
        none = Arrays.stream(energyKt).flatMapToDouble(Arrays::stream).allMatch(each -> each == 0);
    }

    /** Returns the energy of an ion that has one species on all sides. */
    public double immersedKt(int kind, int species) {
        return Steps.AXIAL * energyKt[kind][species];
    }

    double totalKt(Configuration matter) {
        double totalKt = 0;
        for (int ion = matter.topology().firstIon(); !none && ion < matter.bodies(); ion++) {
            totalKt += aroundKt(matter, matter.ionKind(ion), matter.cell(ion));
        }
        return totalKt;
    }

    /** Returns the cost of a proposal whose sites are all staged: first the species change, and then the ions move. */
    public double changeKt(Configuration matter, Proposal proposal) {
        if (none) {
            return 0;
        }
        Grid grid = matter.grid();
        double costKt = 0;
        for (int i = 0; i < proposal.sites(); i++) {
            for (int step = 0; step < Steps.AXIAL; step++) {
                int ion = matter.ionAt(grid.site(grid.step(proposal.cell(i), step)));
                if (ion >= 0) {
                    double[] ownKt = energyKt[matter.ionKind(ion)];
                    costKt += ownKt[proposal.newSpecies(i)] - ownKt[proposal.oldSpecies(i)];
                }
            }
        }
        for (int shift = 0; shift < proposal.shifts(); shift++) {
            int kind = matter.ionKind(proposal, shift);
            if (kind >= 0) {
                costKt += aroundKt(matter, kind, proposal.toCell(shift))
                        - aroundKt(matter, kind, proposal.fromCell(shift));
            }
        }
        return costKt;
    }

    /** Returns the energy that an ion would have on a cell. */
    public double aroundKt(Configuration matter, int kind, int cell) {
        Grid grid = matter.grid();
        double sumKt = 0;
        for (int step = 0; cell != Proposal.NOWHERE && step < Steps.AXIAL; step++) {
            sumKt += energyKt[kind][matter.species()[grid.site(grid.step(cell, step))]];
        }
        return sumKt;
    }
}
