package org.dielmc.streaming;

import java.util.LinkedHashMap;
import java.util.Map;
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

    /** Returns the manifest with one rung's temperature, κ, permittivities, anchor, contacts and bending energies in place of the first's. */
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
            for (int i = 0; i < rung.getSpeciesCount(); i++) {
                if (!rung.getSpecies(i).equals(manifest.getSpecies(i))) {
                    blank.getSpeciesBuilder(i).setPermittivity(Double.NaN);
                }
            }
            for (int i = 0; i < rung.getContactsCount(); i++) {
                if (!rung.getContacts(i).equals(manifest.getContacts(i))) {
                    blank.getContactsBuilder(i).setEnergyKt(Double.NaN);
                }
            }
            for (int i = 0; i < rung.getIonContactsCount(); i++) {
                if (!rung.getIonContacts(i).equals(manifest.getIonContacts(i))) {
                    blank.getIonContactsBuilder(i).setEnergyKt(Double.NaN);
                }
            }
            for (int i = 0; i < rung.getBendingKtCount(); i++) {
                if (rung.getBendingKt(i) != manifest.getBendingKt(i)) {
                    blank.setBendingKt(i, Double.NaN);
                }
            }
        }
        return blank.build();
    }
}
