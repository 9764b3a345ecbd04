package org.dielmc.analyzers.lattice;

import java.util.List;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.ContactPair;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.IonExclusion;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Rungs;
import org.dielmc.streaming.Salts;

/** What a manifest says of the model, in the engine's own types. */
public final class Physics {
    private Physics() {}

    /** Returns whether anything in a run gives rise to an electric field. */
    public static boolean hasFieldSources(Manifest manifest) {
        return manifest.getFixedChargesCount() > 0
                || Salts.hasReservoir(manifest)
                || manifest.getBodies().getChargeList().stream().anyMatch(charge -> charge != 0);
    }

    /** Returns how a kind of ion spreads its charge. */
    public static Cloud cloud(Manifest manifest, int kind) {
        IonKind ion = manifest.getIonKinds(kind);
        return ion.getSpread() == 0
                ? Cloud.POINT
                : Cloud.ofIon(ion.getBornRadiusAngstrom() / manifest.getSpacingAngstrom());
    }

    /** Returns the contact energies on a rung. */
    public static ContactTable contacts(Manifest manifest, int rung) {
        Manifest own = Rungs.seenFrom(manifest, rung);
        return new ContactTable(
                own.getSpeciesCount(),
                own.getIonKindsCount(),
                Stream.concat(
                                own.getContactsList().stream()
                                        .map(each -> new ContactPair(
                                                false, each.getFirst(), each.getSecond(), each.getEnergyKt())),
                                own.getIonContactsList().stream()
                                        .map(each -> new ContactPair(
                                                true, each.getIonKind(), each.getSpecies(), each.getEnergyKt())))
                        .toList());
    }

    /** Returns the constraints that an ion must obey to be put on a site. */
    public static List<Constraint> constraints(Manifest manifest) {
        return List.of(IonExclusion.of(manifest.getIonKindsList().stream()
                .map(kind -> kind.getHostsList().stream().mapToInt(host -> host))));
    }
}
