package org.dielmc.analyzers.salt;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;

/** What the species around each site of a frame would cost an ion there. */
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

    private final FrameDecoder run;
    private final Frame frame;
    private final Dielectric medium;

    /** By site, the geometric mean of the permittivities nearby, and the sum of those of its links. */
    private final double[] nearby;

    private final double[] links;

    Solvation(FrameDecoder run, Frame frame) {
        this.run = run;
        this.frame = frame;
        medium = frame.medium();
        byte[] species = frame.species();
        links = new double[isUniform() ? 0 : species.length];
        if (isUniform()) {
            nearby = links;
            return;
        }
        double[] logs = medium.permittivities().stream()
                .mapToDouble(each -> FastMath.log(Math.min(each, 2 * medium.largest())))
                .toArray();
        Arrays.setAll(links, site -> logs[species[site]]);
        nearby = SURROUNDINGS.smooth(frame.grid(), links);
        Arrays.setAll(nearby, site -> FastMath.exp(nearby[site]));
        Arrays.fill(links, 0);
        frame.grid().box().forEachLink((axis, from, to) -> {
            links[from] += medium.link(species[from], species[to]);
            links[to] += medium.link(species[from], species[to]);
        });
    }

    boolean isUniform() {
        return medium.permittivities().stream().distinct().count() == 1;
    }

    Sites of(int kind, List<Constraint> constraints) {
        BodyKind ion = Physics.ion(run.manifest(), kind);
        byte[] species = frame.species();
        double[] contactKt = new double[species.length];
        for (Constraint constraint : constraints) {
            constraint.closedTo(frame, ion).stream().forEach(site -> contactKt[site] = Double.POSITIVE_INFINITY);
        }
        ContactTable contacts = frame.contacts();
        if (contacts.hasIonContacts()) {
            frame.grid().box().forEachLink((axis, from, to) -> {
                contactKt[from] += contacts.withIonKt(kind, species[to]);
                contactKt[to] += contacts.withIonKt(kind, species[from]);
            });
        }
        // What is on the centre must leave by its six links. The rest of the energy lies further out.
        Cloud cloud = run.cloud(kind);
        double onLinks = cloud.share(Cloud.SITES / 2) * cloud.share(Cloud.SITES / 2) / 2;
        double further = cloud.selfEnergy() - onLinks / 6;
        double scaleKt = medium.kappa() * ion.charge() * ion.charge();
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
                        * Physics.cloud(manifest, kind).selfEnergy()
                        * medium.kappa()
                        / medium.site(species)
                + Physics.contacts(manifest, rung).immersedKt(kind, species);
    }
}
