package org.dielmc.engine.energy;

import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;

/**
 * Prices a proposal's change in all the terms of some {@link Conditions}, for every sampler. The usual terms have fields of
 * their own, since calls through an interface are too slow for the inner loop. Immutable.
 */
public final class LocalEnergy {
    private final Contacts contacts;
    private final Activities activities;
    private final EnergyTerm[] others;

    public LocalEnergy(Conditions conditions) {
        contacts = conditions.contacts();
        activities = conditions.activities();
        others = conditions.others().toArray(EnergyTerm[]::new);
    }

    /** Stages a proposal's sites, and returns its whole change. */
    public double stageKt(Configuration matter, Proposal proposal) {
        return contacts.stageKt(matter, proposal) + restKt(matter, proposal);
    }

    /**
     * Returns the contact energy of a link between two species. A sampler with a field adds this to its own table of links, which
     * prices it at no further cost, and takes the rest of a change from {@link #withoutSpeciesContactsKt}.
     */
    public double linkKt(int first, int second) {
        return contacts.table().betweenKt(first, second);
    }

    /**
     * Returns the change in every term but the contacts between species, for a proposal whose sites are staged.
     */
    public double withoutSpeciesContactsKt(Configuration matter, Proposal proposal) {
        return contacts.ionsChangeKt(matter, proposal) + restKt(matter, proposal);
    }

    private double restKt(Configuration matter, Proposal proposal) {
        double costKt = proposal.kindChanges() == 0 ? 0 : activities.changeKt(matter, proposal);
        for (EnergyTerm term : others) {
            costKt += term.changeKt(matter, proposal);
        }
        return costKt;
    }
}
