package org.dielmc.streaming;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungConditions;

/** What a manifest says of each rung. */
public final class Rungs {
    /** The format of a manifest whose rungs differ in more than η, which a reader of format 1 would misread. */
    public static final int VARIED_FORMAT = 2;

    private Rungs() {}

    /** Returns whether the rungs differ in more than η. */
    public static boolean areVaried(Manifest manifest) {
        return manifest.getRungsCount() > 0;
    }

    /** Returns the values of {@code [exchange.vary]} on a rung, by key. */
    public static Map<String, Double> varied(Manifest manifest, int rung) {
        Map<String, Double> values = new LinkedHashMap<>();
        if (areVaried(manifest)) {
            manifest.getRungs(rung).getVaryList().forEach(each -> values.put(each.getKey(), each.getValue()));
        }
        return values;
    }

    /** Returns the manifest with one rung's temperature, κ, permittivities, anchor, contacts, bending energies and voltages in place of the first's. */
    public static Manifest seenFrom(Manifest manifest, int rung) {
        if (!areVaried(manifest)) {
            return manifest;
        }
        RungConditions own = manifest.getRungs(rung);
        return manifest.toBuilder()
                .setTemperatureKelvin(own.getTemperatureKelvin())
                .setKappa(own.getKappa())
                .clearSpecies()
                .addAllSpecies(own.getSpeciesList())
                .setAnchor(own.getAnchor())
                .clearContacts()
                .addAllContacts(own.getContactsList())
                .clearIonContacts()
                .addAllIonContacts(own.getIonContactsList())
                .clearBendingKt()
                .addAllBendingKt(own.getBendingKtList())
                .clearPotentialVolts()
                .addAllPotentialVolts(own.getPotentialVoltsList())
                .clearFieldVoltsPerNm()
                .addAllFieldVoltsPerNm(own.getFieldVoltsPerNmList())
                .build();
    }

    /**
     * Returns a manifest as it is published: with NaN for each of the first rung's energies that is not that of all. A reader
     * that knows nothing of varied rungs then cannot use one unawares. {@code seenFrom(manifest, 0)} undoes it.
     */
    public static Manifest blanked(Manifest manifest) {
        Manifest.Builder blank = manifest.toBuilder();
        for (RungConditions rung : manifest.getRungsList()) {
            if (rung.getTemperatureKelvin() != manifest.getTemperatureKelvin()) {
                blank.setTemperatureKelvin(Double.NaN).setKappa(Double.NaN);
            }
            differing(rung.getSpeciesList(), manifest.getSpeciesList())
                    .forEach(i -> blank.getSpeciesBuilder(i).setPermittivity(Double.NaN));
            differing(rung.getContactsList(), manifest.getContactsList())
                    .forEach(i -> blank.getContactsBuilder(i).setEnergyKt(Double.NaN));
            differing(rung.getIonContactsList(), manifest.getIonContactsList())
                    .forEach(i -> blank.getIonContactsBuilder(i).setEnergyKt(Double.NaN));
            differing(rung.getBendingKtList(), manifest.getBendingKtList())
                    .forEach(i -> blank.setBendingKt(i, Double.NaN));
            differing(rung.getPotentialVoltsList(), manifest.getPotentialVoltsList())
                    .forEach(i -> blank.setPotentialVolts(i, Double.NaN));
            differing(rung.getFieldVoltsPerNmList(), manifest.getFieldVoltsPerNmList())
                    .forEach(i -> blank.setFieldVoltsPerNm(i, Double.NaN));
        }
        return blank.build();
    }

    private static IntStream differing(List<?> own, List<?> first) {
        return IntStream.range(0, own.size()).filter(i -> !own.get(i).equals(first.get(i)));
    }
}
