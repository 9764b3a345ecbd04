package org.dielmc.analyzers.salt;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.lattice.Offsets;
import org.dielmc.analyzers.lattice.Scene;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Rungs;

/** What the species around each site of a scene would cost an ion there. */
public final class Solvation {
    /** A cloud as wide as can be, to average the permittivity with. */
    private static final Cloud SURROUNDINGS = Cloud.ofFixed(Cloud.LARGEST_RADIUS);

    /**
     * The costs by site.
     *
     * @param contactKt infinite where the ion may not go
     * @param guessedSelfKt good enough to draw sites by
     */
    record Sites(double[] contactKt, double[] guessedSelfKt) {}

    private final Manifest conditions;
    private final Dielectric medium;
    private final Scene scene;

    /** By site, the geometric mean of the permittivities nearby, and the sum of those of its links. */
    private final double[] nearby;

    private final double[] links;

    Solvation(Manifest manifest, int rung, Scene scene) {
        conditions = Rungs.seenFrom(manifest, rung);
        medium = SolvedField.medium(manifest, rung);
        this.scene = scene;
        byte[] species = scene.species();
        links = new double[isUniform() ? 0 : species.length];
        if (isUniform()) {
            nearby = links;
            return;
        }
        double[] logs =
                medium.permittivities().stream().mapToDouble(FastMath::log).toArray();
        Arrays.setAll(links, site -> logs[species[site]]);
        nearby = SURROUNDINGS.smooth(scene.grid(), links);
        Arrays.setAll(nearby, site -> FastMath.exp(nearby[site]));
        Arrays.fill(links, 0);
        scene.grid().box().forEachLink((axis, from, to) -> {
            links[from] += medium.link(species[from], species[to]);
            links[to] += medium.link(species[from], species[to]);
        });
    }

    boolean isUniform() {
        return medium.permittivities().stream().distinct().count() == 1;
    }

    /** Returns the contact energy of a kind of ion with one site of each species. */
    static double[] contactsKt(Manifest conditions, int kind) {
        double[] energyKt = new double[conditions.getSpeciesCount()];
        conditions.getIonContactsList().stream()
                .filter(contact -> contact.getIonKind() == kind)
                .forEach(contact -> energyKt[contact.getSpecies()] += contact.getEnergyKt());
        return energyKt;
    }

    Sites of(int kind) {
        IonKind ion = conditions.getIonKinds(kind);
        byte[] species = scene.species();
        boolean[] hosts = new boolean[conditions.getSpeciesCount()];
        ion.getHostsList().forEach(host -> hosts[host] = true);
        double[] contactKt = new double[species.length];
        Arrays.setAll(contactKt, site -> hosts[species[site]] && !scene.isClosed(site) ? 0 : Double.POSITIVE_INFINITY);
        if (conditions.getIonContactsCount() > 0) {
            double[] energyKt = contactsKt(conditions, kind);
            scene.grid().box().forEachLink((axis, from, to) -> {
                contactKt[from] += energyKt[species[to]];
                contactKt[to] += energyKt[species[from]];
            });
        }
        // What is on the centre must leave by its six links. The rest of the energy lies further out.
        Cloud cloud = scene.cloud(kind);
        double onLinks = cloud.share(Cloud.SITES / 2) * cloud.share(Cloud.SITES / 2) / 2;
        double further = cloud.selfEnergy() - onLinks / 6;
        double scaleKt = medium.kappa() * ion.getCharge() * ion.getCharge();
        double[] selfKt = new double[species.length];
        for (int site = 0; site < links.length; site++) {
            selfKt[site] = scaleKt * (onLinks / links[site] + further / nearby[site]);
        }
        return new Sites(contactKt, selfKt);
    }

    /** Returns the energy of an ion that is alone in an endless species. */
    public static double aloneKt(Manifest manifest, int rung, int kind, int species) {
        Dielectric medium = SolvedField.medium(manifest, rung);
        IonKind ion = manifest.getIonKinds(kind);
        return ion.getCharge()
                        * ion.getCharge()
                        * Scene.cloud(manifest, kind).selfEnergy()
                        * medium.kappa()
                        / medium.site(species)
                + Offsets.SIX.count() * contactsKt(Rungs.seenFrom(manifest, rung), kind)[species];
    }
}
