package org.dielmc.analyzers.lattice;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.system.AcidBase;
import org.dielmc.engine.system.BodyKind;
import org.dielmc.engine.system.Boundary;
import org.dielmc.engine.system.Conductors;
import org.dielmc.engine.system.Constraint;
import org.dielmc.engine.system.ContactPair;
import org.dielmc.engine.system.ContactTable;
import org.dielmc.engine.system.HardCores;
import org.dielmc.engine.system.IonExclusion;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.FixedSites;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.SiteCharge;
import org.dielmc.proto.SpeciesInfo;
import org.dielmc.streaming.RunFeatures;
import org.dielmc.streaming.Rungs;
import org.dielmc.streaming.Salts;

/** What a manifest says of the model, in the engine's own types. */
public final class Physics {
    private Physics() {}

    /** Returns whether anything in a run gives rise to an electric field. */
    public static boolean hasFieldSources(Manifest manifest) {
        return manifest.getFixedChargesCount() > 0
                || hasVoltages(manifest)
                || Salts.hasReservoir(manifest)
                || manifest.getBodies().getChargeList().stream().anyMatch(charge -> charge != 0);
    }

    /** Returns whether a field is applied on any rung. */
    public static boolean hasAppliedField(Manifest manifest) {
        return manifest.getFieldVoltsPerNmCount() > 0;
    }

    /** Returns whether there are electrodes or an applied field. */
    public static boolean hasVoltages(Manifest manifest) {
        return manifest.getElectrodesCount() > 0 || hasAppliedField(manifest);
    }

    public static Conductors conductors(Manifest manifest) {
        return new Conductors(
                Lattice.box(manifest),
                manifest.getElectrodesList().stream()
                        .map(each -> sitesOf(each.getSitesList()))
                        .toList());
    }

    static BitSet sitesOf(List<FixedSites> runs) {
        BitSet sites = new BitSet();
        runs.forEach(run -> sites.set(run.getFirstSite(), run.getFirstSite() + run.getCount()));
        return sites;
    }

    /** Returns the electrodes' potentials and the applied field of a manifest that is {@linkplain Rungs#seenFrom seen from a rung}. */
    static Boundary boundary(Manifest own) {
        boolean applied = hasAppliedField(own);
        return !hasVoltages(own)
                ? Boundary.NONE
                : Boundary.of(
                        conductors(own),
                        own.getSpacingAngstrom(),
                        own.getPotentialVoltsList(),
                        applied ? own.getFieldVoltsPerNmList() : Boundary.NO_FIELD,
                        applied ? own.getFieldWallsList() : Boundary.NONE.walls());
    }

    public static boolean titrates(Manifest manifest) {
        return manifest.getFeaturesList().contains(RunFeatures.TITRATION);
    }

    /** Returns the pKa and the charge of a species, if it is a weak acid or base. */
    public static Optional<AcidBase> acidBase(SpeciesInfo species) {
        return species.getIonisedCharge() == 0
                ? Optional.empty()
                : Optional.of(new AcidBase(species.getPka(), species.getIonisedCharge()));
    }

    /** Returns a manifest's bodies with every titratable one ionised, which tells those that can be charged. */
    public static Bodies ionised(Manifest manifest) {
        if (!titrates(manifest)) {
            return manifest.getBodies();
        }
        Bodies.Builder bodies = manifest.getBodies().toBuilder();
        for (int body = 0; body < bodies.getBeads() + bodies.getParticles(); body++) {
            bodies.setCharge(
                    body,
                    bodies.getCharge(body)
                            + manifest.getSpecies(bodies.getSpecies(body)).getIonisedCharge());
        }
        return bodies.build();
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

    /** Returns a kind of ion. */
    public static BodyKind ion(Manifest manifest, int kind) {
        IonKind ion = manifest.getIonKinds(kind);
        double spacing = manifest.getSpacingAngstrom();
        return new BodyKind(
                kind,
                -1,
                ion.getCharge(),
                ion.getBornRadiusAngstrom() / spacing,
                ion.getHardRadiusAngstrom() / spacing);
    }

    /** Returns the kind of one of some bodies. The stream does not number the kinds of beads and particles, so theirs is −1. */
    public static BodyKind kindOf(Manifest manifest, Bodies bodies, int body) {
        if (bodies.getIonKind(body) >= 0) {
            return ion(manifest, bodies.getIonKind(body));
        }
        double spacing = manifest.getSpacingAngstrom();
        int charge = bodies.getCharge(body);
        return new BodyKind(
                -1,
                bodies.getSpecies(body),
                charge,
                charge != 0 && body < bodies.getBornRadiusAngstromCount()
                        ? bodies.getBornRadiusAngstrom(body) / spacing
                        : 0,
                charge != 0 && body < bodies.getHardRadiusAngstromCount()
                        ? bodies.getHardRadiusAngstrom(body) / spacing
                        : 0);
    }

    /** Returns the different kinds among a run's charged or titratable bodies from one on, and its kinds of ion. */
    public static List<BodyKind> chargedKinds(Manifest manifest, int firstBody) {
        Bodies bodies = ionised(manifest);
        return Stream.concat(
                        IntStream.range(firstBody, bodies.getSpeciesCount())
                                .mapToObj(body -> kindOf(manifest, bodies, body)),
                        IntStream.range(0, manifest.getIonKindsCount()).mapToObj(kind -> ion(manifest, kind)))
                .filter(kind -> kind.charge() != 0)
                .distinct()
                .toList();
    }

    /** Returns the constraints that an ion must obey to be put on a site. */
    public static List<Constraint> constraints(Manifest manifest) {
        Constraint hosts = IonExclusion.of(manifest.getIonKindsList().stream()
                .map(kind -> kind.getHostsList().stream().mapToInt(host -> host)));
        if (!manifest.getFeaturesList().contains(RunFeatures.HARD_CORES)) {
            return List.of(hosts);
        }
        Map<Integer, Double> fixedRadii = manifest.getFixedChargesList().stream()
                .filter(fixed -> !fixed.getFringe())
                .collect(Collectors.toMap(
                        SiteCharge::getSite, fixed -> fixed.getHardRadiusAngstrom() / manifest.getSpacingAngstrom()));
        return List.of(
                hosts,
                HardCores.of(
                        Lattice.box(manifest),
                        chargedKinds(manifest, 0).stream().mapToDouble(BodyKind::hardRadius),
                        Component.allFixedSites(manifest),
                        fixedRadii,
                        false));
    }
}
