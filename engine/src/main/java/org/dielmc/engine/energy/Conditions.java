package org.dielmc.engine.energy;

import java.util.List;
import java.util.stream.Stream;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;

/**
 * The plain values that a replica is under, resolved to kT: the medium, which holds the temperature in κ, and the other terms
 * of the energy.
 *
 * @param others any further terms: the {@link Bending}, if a chain is stiff on any rung, and those that a program has added
 */
public record Conditions(
        double eta, Dielectric dielectric, Contacts contacts, List<EnergyTerm> others, Activities activities) {
    /**
     * Resolves one of a topology's systems at the contrast η. Every activity is 1 until they are {@linkplain #with set}.
     *
     * @throws InvalidSystemException if η makes a permittivity zero or negative
     */
    public static Conditions of(Topology topology, SystemSpec system, double eta, List<EnergyTerm> added) {
        List<EnergyTerm> others = Stream.concat(
                        topology.hasBending() ? Stream.of(Bending.of(system)) : Stream.empty(), added.stream())
                .toList();
        return new Conditions(
                eta,
                Dielectric.of(system, eta),
                new Contacts(ContactTable.of(system)),
                others,
                Activities.ofReservoir(topology, 0));
    }

    public Conditions with(Activities given) {
        return new Conditions(eta, dielectric, contacts, others, given);
    }

    /** Returns these conditions with a reservoir's μ raised by so much. */
    public Conditions withReservoirRaised(Topology topology, double raisedKt) {
        return with(activities.times(Activities.ofReservoir(topology, raisedKt)));
    }

    /** Returns the terms of the energy besides U_D and the activities, in an order that is the same on every rung. */
    public List<EnergyTerm> terms() {
        return Stream.concat(Stream.of(contacts), others.stream()).toList();
    }

    /** Returns whether a program has added terms. Nothing is known of how those act on ions, or of whether they can demix the matter. */
    public boolean hasAddedTerms() {
        return !others.stream().allMatch(Bending.class::isInstance);
    }
}
