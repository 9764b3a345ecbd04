package org.dielmc.engine.system;

/**
 * A {@link Contact} with its two sides given by number.
 *
 * @param first a kind of ion if {@code withIon}, and otherwise a species
 * @param second a species
 */
public record ContactPair(boolean withIon, int first, int second, double energyKt) {
    public ContactPair(boolean withIon, int first, int second) {
        this(withIon, first, second, 0);
    }

    /**
     * Looks the names up, and gives the energy at the system's temperature. A name that both a species and a kind of ion have means the species.
     *
     * @throws InvalidSystemException unless they are two species, or a species and a kind of ion
     */
    public static ContactPair of(Contact contact, SystemSpec spec) {
        boolean ionSecond = !isIon(contact.first(), spec) && isIon(contact.second(), spec);
        String first = ionSecond ? contact.second() : contact.first();
        String second = ionSecond ? contact.first() : contact.second();
        boolean withIon = isIon(first, spec);
        return new ContactPair(
                withIon,
                withIon ? spec.ionIndex(first) : spec.speciesIndex(first),
                spec.speciesIndex(second),
                contact.totalKt(spec.temperatureKelvin()));
    }

    private static boolean isIon(String name, SystemSpec spec) {
        return spec.ionIndex(name) >= 0
                && spec.species().stream().noneMatch(one -> one.name().equals(name));
    }
}
