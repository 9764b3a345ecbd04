package org.dielmc.orchestrator.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.sampler.Rung;
import org.dielmc.engine.system.AcidBase;
import org.dielmc.engine.system.Chains;
import org.dielmc.engine.system.ContactPair;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Salt;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.system.Topology;
import org.dielmc.engine.system.Walls;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.ChainInfo;
import org.dielmc.proto.ContactEnergy;
import org.dielmc.proto.FixedSites;
import org.dielmc.proto.IonContactEnergy;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungConditions;
import org.dielmc.proto.SiteCharge;
import org.dielmc.proto.SpeciesInfo;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.RunFeatures;

/** Describes a system to analyzers, which know nothing of the engine. */
public final class Manifests {
    private Manifests() {}

    /** Returns a manifest with the system filled in, but for the levels and pH of a reservoir. */
    public static Manifest.Builder describe(Topology topology) {
        SystemSpec spec = topology.spec();
        Box box = topology.box();
        Manifest.Builder manifest = Manifest.newBuilder()
                .addAllBox(List.of(box.nx(), box.ny(), box.nz()))
                .setSpacingAngstrom(spec.spacingAngstrom())
                .setTemperatureKelvin(spec.temperatureKelvin())
                .setKappa(spec.kappa())
                .setSolvent(spec.speciesIndex(spec.solvent()))
                .setAnchor(spec.speciesIndex(spec.anchor()))
                .addAllSpecies(species(spec))
                .addAllContacts(contacts(spec))
                .addAllIonContacts(ionContacts(spec))
                .addAllIonKinds(ionKinds(topology))
                .addAllBendingKt(bendingKt(topology, spec))
                .addAllPotentialVolts(spec.potentialsVolts())
                .addAllFieldVoltsPerNm(topology.hasAppliedField() ? spec.fieldVoltsPerNm() : List.of())
                .setBondCrossing(spec.bondCrossing())
                .setBodies(bodies(topology));
        spec.formulaUnit()
                .ifPresent(unit ->
                        manifest.getSaltBuilder().setCation(unit.cation()).setAnion(unit.anion()));
        spec.salt()
                .flatMap(Salt::segments)
                .ifPresent(segments ->
                        manifest.getSaltBuilder().setRatioTo(segments.species()).setSegments(segments.count()));
        Map<Integer, Double> cores = spec.fixedHardRadii();
        BitSet closed = topology.chargedSites();
        topology.fixedCharges()
                .forEach((site, charge) -> manifest.addFixedCharges(SiteCharge.newBuilder()
                        .setSite(site)
                        .setCharge(charge)
                        .setFringe(!closed.get(site))
                        .setHardRadiusAngstrom(cores.getOrDefault(site, 0.0))));
        byte[] background = topology.backgroundSpecies();
        manifest.addAllFixedSites(runsOf(topology.fixedSites(), background));
        spec.electrodes()
                .forEach(each -> manifest.addElectrodesBuilder()
                        .setName(each.name())
                        .addAllSites(runsOf(each.shape().sites(box), background)));
        if (topology.hasAppliedField()) {
            manifest.addAllFieldWalls(Walls.firstAcrossEach(spec));
        }
        IntStream.range(topology.firstSurfaceGroup(), topology.firstIon())
                .map(topology::siteOfSurfaceGroup)
                .forEach(manifest::addSurfaceGroups);
        addFeatures(manifest, topology);
        return manifest.setFormat(Envelopes.formatOf(manifest));
    }

    /** As {@link #describe(Topology)}, with each varied key's value on each of the topology's variants. */
    public static Manifest.Builder describe(Topology topology, Map<String, List<Double>> varied) {
        Manifest.Builder manifest = describe(topology);
        for (SystemSpec spec : varied.isEmpty() ? List.<SystemSpec>of() : topology.variants()) {
            RungConditions.Builder rung = RungConditions.newBuilder()
                    .setTemperatureKelvin(spec.temperatureKelvin())
                    .setKappa(spec.kappa())
                    .addAllSpecies(species(spec))
                    .setAnchor(spec.speciesIndex(spec.anchor()))
                    .addAllContacts(contacts(spec))
                    .addAllIonContacts(ionContacts(spec))
                    .addAllBendingKt(bendingKt(topology, spec))
                    .addAllPotentialVolts(spec.potentialsVolts())
                    .addAllFieldVoltsPerNm(topology.hasAppliedField() ? spec.fieldVoltsPerNm() : List.of());
            varied.forEach(
                    (key, values) -> rung.addVaryBuilder().setKey(key).setValue(values.get(manifest.getRungsCount())));
            manifest.addRungs(rung);
        }
        return manifest.setFormat(Envelopes.formatOf(manifest));
    }

    /** As {@link #describe(Topology, Map)}, with the ladder's contrasts and the level and pH of its reservoir on each rung. */
    public static Manifest.Builder describe(
            Simulation simulation, List<Double> etas, Map<String, List<Double>> varied) {
        Manifest.Builder manifest = describe(simulation.topology(), varied).addAllEta(etas);
        if (simulation.topology().exchanged().isPresent()) {
            simulation.ladder(etas).parallelStream()
                    .map(Rung::chemicalPotentialKt)
                    .forEachOrdered(manifest.getSaltBuilder()::addChemicalPotentialKt);
        }
        if (simulation.topology().spec().titrates()) {
            simulation
                    .ladder(etas)
                    .forEach(rung -> manifest.getSaltBuilder()
                            .addPh(rung.system().salt().orElseThrow().ph().orElseThrow()));
        }
        return manifest.setFormat(Envelopes.formatOf(manifest));
    }

    private static List<Double> bendingKt(Topology topology, SystemSpec spec) {
        return topology.hasBending() ? spec.bendingKt() : List.of();
    }

    private static boolean hasOnlyLinearChains(Topology topology) {
        return IntStream.range(0, topology.chains()).allMatch(topology::isLinear);
    }

    private static List<IonKind> ionKinds(Topology topology) {
        SystemSpec spec = topology.spec();
        return IntStream.range(0, spec.ions().size())
                .mapToObj(kind -> {
                    Ions ions = spec.ions().get(kind);
                    return IonKind.newBuilder()
                            .setName(ions.name())
                            .setCharge(ions.charge())
                            .setBornRadiusAngstrom(ions.bornRadiusAngstrom())
                            .setSpread(spec.cloudOf(ions).spread())
                            .setHardRadiusAngstrom(ions.hardRadiusAngstrom())
                            .addAllHosts(IntStream.range(0, spec.species().size())
                                    .filter(host -> topology.hostsKind(host, kind))
                                    .boxed()
                                    .toList())
                            .build();
                })
                .toList();
    }

    private static List<SpeciesInfo> species(SystemSpec spec) {
        return spec.species().stream()
                .map(species -> SpeciesInfo.newBuilder()
                        .setName(species.name())
                        .setPermittivity(species.permittivity())
                        .setIonisedCharge(
                                species.acidBase().map(AcidBase::charge).orElse(0))
                        .setPka(species.acidBase().map(AcidBase::pka).orElse(0.0))
                        .build())
                .toList();
    }

    private static List<ContactEnergy> contacts(SystemSpec spec) {
        return spec.contactPairs().stream()
                .filter(pair -> !pair.withIon())
                .map(pair -> ContactEnergy.newBuilder()
                        .setFirst(pair.first())
                        .setSecond(pair.second())
                        .setEnergyKt(pair.energyKt())
                        .build())
                .toList();
    }

    private static List<IonContactEnergy> ionContacts(SystemSpec spec) {
        return spec.contactPairs().stream()
                .filter(ContactPair::withIon)
                .map(pair -> IonContactEnergy.newBuilder()
                        .setIonKind(pair.first())
                        .setSpecies(pair.second())
                        .setEnergyKt(pair.energyKt())
                        .build())
                .toList();
    }

    private static Bodies.Builder bodies(Topology topology) {
        int ions = topology.ions()
                - topology.exchanged()
                        .map(unit -> topology.ionsOf(unit.cation(), 0) + topology.ionsOf(unit.anion(), 0))
                        .orElse(0);
        Bodies.Builder bodies = Bodies.newBuilder()
                .setBeads(topology.beads())
                .setParticles(topology.particles())
                .setIons(ions);
        for (int body : IntStream.concat(
                        IntStream.range(0, topology.firstSurfaceGroup()),
                        IntStream.range(topology.firstIon(), topology.firstIon() + ions))
                .toArray()) {
            int species = topology.species(body);
            bodies.addSpecies(species)
                    .addCharge(topology.charge(body))
                    .addIonKind(species < 0 ? topology.ionKind(body) : -1);
        }
        for (int chain = 0; chain < topology.chains(); chain++) {
            bodies.addChains(ChainInfo.newBuilder()
                    .setFirstBody(topology.chainStart(chain))
                    .setLength(topology.chainStart(chain + 1) - topology.chainStart(chain))
                    .setGroup(topology.chainTable(chain))
                    .setShape(
                            topology.isLinear(chain)
                                    ? ""
                                    : topology.architecture(chain).kind().key())
                    .setGrafted(topology.grafted(chain)));
        }
        IntStream.range(0, hasOnlyLinearChains(topology) ? 0 : topology.beads())
                .forEach(bead -> topology.bondedTo(bead)
                        .filter(other -> other > bead)
                        .forEach(other -> bodies.addBonds(bead).addBonds(other)));
        return bodies.addAllBornRadiusAngstrom(
                        radii(topology, Chains::bornRadiusAngstrom, Particles::bornRadiusAngstrom))
                .addAllHardRadiusAngstrom(radii(topology, Chains::hardRadiusAngstrom, Particles::hardRadiusAngstrom));
    }

    /** Returns a radius of each bead and particle, or nothing if all are 0. */
    private static List<Double> radii(
            Topology topology, ToDoubleFunction<Chains> ofChains, ToDoubleFunction<Particles> ofParticles) {
        List<Double> radii = new ArrayList<>();
        topology.spec()
                .chains()
                .forEach(chains -> radii.addAll(
                        Collections.nCopies((int) chains.length() * chains.count(), ofChains.applyAsDouble(chains))));
        topology.spec()
                .particles()
                .forEach(particles ->
                        radii.addAll(Collections.nCopies(particles.count(), ofParticles.applyAsDouble(particles))));
        IntStream.range(0, radii.size())
                .filter(body -> topology.ionisedKind(body).charge() == 0)
                .forEach(body -> radii.set(body, 0.0));
        return radii.stream().allMatch(each -> each == 0) ? List.of() : radii;
    }

    private static void addFeatures(Manifest.Builder manifest, Topology topology) {
        if (topology.cores().isPresent()) {
            manifest.addFeatures(RunFeatures.HARD_CORES);
        }
        if (topology.spec().hasChargedParticles()) {
            manifest.addFeatures(RunFeatures.CHARGED_PARTICLES);
        }
        if (manifest.getBodies().getBornRadiusAngstromCount() > 0) {
            manifest.addFeatures(RunFeatures.BORN_RADII_OF_MATTER);
        }
        if (topology.spec().titrates()) {
            manifest.addFeatures(RunFeatures.TITRATION);
        }
        if (topology.hasBending()) {
            manifest.addFeatures(RunFeatures.BENDING);
        }
        if (topology.spec().chains().stream().anyMatch(Chains::sharesTable)) {
            manifest.addFeatures(RunFeatures.POLYDISPERSITY);
        }
        if (!hasOnlyLinearChains(topology)) {
            manifest.addFeatures(RunFeatures.ARCHITECTURE);
        }
        if (manifest.getElectrodesCount() > 0) {
            manifest.addFeatures(RunFeatures.ELECTRODES);
        }
        if (topology.hasAppliedField()) {
            manifest.addFeatures(RunFeatures.APPLIED_FIELD);
        }
    }

    private static List<FixedSites> runsOf(BitSet fixed, byte[] species) {
        List<FixedSites> runs = new ArrayList<>();
        int first = fixed.nextSetBit(0);
        while (first >= 0) {
            int end = first + 1;
            while (fixed.get(end) && species[end] == species[first]) {
                end++;
            }
            runs.add(FixedSites.newBuilder()
                    .setSpecies(species[first])
                    .setFirstSite(first)
                    .setCount(end - first)
                    .build());
            first = fixed.nextSetBit(end);
        }
        return runs;
    }
}
