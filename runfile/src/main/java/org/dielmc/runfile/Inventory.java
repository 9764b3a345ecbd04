package org.dielmc.runfile;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.dielmc.engine.lattice.Box;
import org.dielmc.runfile.text.Decimals;
import org.dielmc.runfile.toml.Section;

/** Adds up the sites and the charge that each table brings, to check that the system fits and is neutral. */
final class Inventory {
    static final double NEUTRAL_WITHIN = 1e-9;
    private static final int MOST_LISTED = 8;

    private final Map<Section, Double> sites = new LinkedHashMap<>();
    private final Map<Section, Double> charges = new LinkedHashMap<>();
    private boolean chargeKnown = true;

    void add(Section table, long sitesTaken, double charge) {
        if (sitesTaken > 0) {
            sites.merge(table, (double) sitesTaken, Double::sum);
        }
        if (charge != 0) {
            charges.merge(table, charge, Double::sum);
        }
    }

    /** Notes that a rejected value has left some charge unknown, so that no false net charge is reported. */
    void loseTrackOfCharge() {
        chargeKnown = false;
    }

    boolean isChargeKnown() {
        return chargeKnown;
    }

    double charge() {
        return sum(charges);
    }

    void checkFits(Box box) {
        if (sum(sites) > box.sites()) {
            Section largest = sites.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            largest.reject("there is more matter than sites: it needs " + Decimals.plain(sum(sites)) + " sites ("
                    + listed(sites) + "), and the box has " + box.sites() + ". Lower a count or enlarge box.size.");
        }
    }

    void checkNeutral() {
        if (chargeKnown && Math.abs(charge()) > NEUTRAL_WITHIN) {
            Section last =
                    charges.keySet().stream().reduce((first, second) -> second).orElseThrow();
            last.reject("the system must be neutral, but its net charge is " + Decimals.plain(charge()) + " e ("
                    + listed(charges)
                    + "). Change a count or a charge, or give one kind of ion count = \"neutralize\".");
        }
    }

    private static double sum(Map<Section, Double> amounts) {
        return amounts.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private static String listed(Map<Section, Double> amounts) {
        return amounts.entrySet().stream()
                        .limit(MOST_LISTED)
                        .map(entry -> Decimals.plain(entry.getValue()) + " from "
                                + entry.getKey().key())
                        .collect(Collectors.joining(", "))
                + (amounts.size() > MOST_LISTED ? " and more" : "");
    }
}
