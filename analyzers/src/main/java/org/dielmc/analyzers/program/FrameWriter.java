package org.dielmc.analyzers.program;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.analyzers.lattice.Molecules;
import org.dielmc.analyzers.lattice.Physics;
import org.dielmc.analyzers.lattice.SolvedField;
import org.dielmc.engine.system.Architecture;
import org.dielmc.proto.Bodies;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.proto.SpeciesInfo;
import org.dielmc.streaming.Rungs;
import org.dielmc.streaming.Salts;

/** Writes dielmc's side of the pipe protocol of docs/python.md: a run's description, and then its frames. */
public final class FrameWriter {
    private static final int PROTOCOL = 1;

    /** That of a run whose charges change, which a reader of the first protocol would misread. */
    private static final int TITRATING_PROTOCOL = 2;

    /** That of a run with molecules that are not linear, which readers of the earlier ones would take for linear chains. */
    private static final int ARCHITECTURE_PROTOCOL = 3;

    /** That of a run with electrodes or an applied field, whose charges are not the only source of its field. */
    private static final int VOLTAGE_PROTOCOL = 4;

    private static final ObjectMapper JSON = new ObjectMapper();

    private final OutputStream out;

    public FrameWriter(OutputStream out) {
        this.out = out;
    }

    public void describe(Manifest manifest) throws IOException {
        Bodies bodies = manifest.getBodies();
        ObjectNode run = JSON.createObjectNode()
                .put("protocol", protocol(manifest))
                .put("run", manifest.getRun())
                .put("spacing_angstrom", manifest.getSpacingAngstrom())
                .put("solvent", manifest.getSolvent())
                .putPOJO("box", manifest.getBoxList())
                .putPOJO(
                        "species",
                        manifest.getSpeciesList().stream()
                                .map(SpeciesInfo::getName)
                                .toList())
                .putPOJO("reservoir_kinds", Salts.exchangedKinds(manifest))
                .putPOJO("options", new TreeMap<>(manifest.getAnalysisOptionsMap()));
        run.putObject("bodies")
                .putPOJO("species", bodies.getSpeciesList())
                .putPOJO("ion_kinds", bodies.getIonKindList())
                .putPOJO("charges", bodies.getChargeList())
                .putPOJO(
                        "born_radii_angstrom",
                        radii(manifest, bodies.getBornRadiusAngstromList(), IonKind::getBornRadiusAngstrom))
                .putPOJO(
                        "hard_radii_angstrom",
                        radii(manifest, bodies.getHardRadiusAngstromList(), IonKind::getHardRadiusAngstrom));
        ArrayNode kinds = run.putArray("ion_kinds");
        manifest.getIonKindsList()
                .forEach(kind -> kinds.addObject()
                        .put("name", kind.getName())
                        .put("charge", kind.getCharge())
                        .put("spread", kind.getSpread())
                        .put("born_radius_angstrom", kind.getBornRadiusAngstrom())
                        .put("hard_radius_angstrom", kind.getHardRadiusAngstrom()));
        ArrayNode chains = run.putArray("chains");
        bodies.getChainsList()
                .forEach(chain -> chains.addArray().add(chain.getFirstBody()).add(chain.getLength()));
        if (bodies.getBondsCount() > 0) {
            run.putPOJO("bonds", bodies.getBondsList())
                    .putPOJO(
                            "shapes",
                            bodies.getChainsList().stream()
                                    .map(chain -> Molecules.isLinear(chain)
                                            ? Architecture.Kind.LINEAR.key()
                                            : chain.getShape())
                                    .toList());
        }
        ArrayNode regions = run.putArray("fixed_sites");
        manifest.getFixedSitesList()
                .forEach(sites -> regions.addArray()
                        .add(sites.getFirstSite())
                        .add(sites.getCount())
                        .add(sites.getSpecies()));
        manifest.getElectrodesList().forEach(electrode -> {
            ArrayNode own = run.withObjectProperty("electrodes").putArray(electrode.getName());
            electrode
                    .getSitesList()
                    .forEach(sites -> own.addArray().add(sites.getFirstSite()).add(sites.getCount()));
        });
        ArrayNode charges = run.putArray("fixed_charges");
        manifest.getFixedChargesList()
                .forEach(fixed -> charges.addArray().add(fixed.getSite()).add(fixed.getCharge()));
        ArrayNode cores = run.putArray("fixed_cores");
        manifest.getFixedChargesList().stream()
                .filter(fixed -> fixed.getHardRadiusAngstrom() > 0)
                .forEach(fixed -> cores.addArray().add(fixed.getSite()).add(fixed.getHardRadiusAngstrom()));
        if (Physics.titrates(manifest)) {
            ObjectNode pka = run.putPOJO("surface_groups", manifest.getSurfaceGroupsList())
                    .putObject("pka");
            manifest.getSpeciesList()
                    .forEach(species ->
                            Physics.acidBase(species).ifPresent(group -> pka.put(species.getName(), group.pka())));
        }
        ArrayNode rungs = run.putArray("rungs");
        for (int rung = 0; rung < manifest.getEtaCount(); rung++) {
            describeRung(manifest, rung, rungs.addObject());
        }
        line(run);
        out.flush();
    }

    private static int protocol(Manifest manifest) {
        if (Physics.hasVoltages(manifest)) {
            return VOLTAGE_PROTOCOL;
        } else if (manifest.getBodies().getBondsCount() > 0) {
            return ARCHITECTURE_PROTOCOL;
        }
        return Physics.titrates(manifest) ? TITRATING_PROTOCOL : PROTOCOL;
    }

    /** Returns a radius of each of the manifest's bodies. */
    private static double[] radii(Manifest manifest, List<Double> ofMatter, ToDoubleFunction<IonKind> ofIon) {
        List<Integer> kinds = manifest.getBodies().getIonKindList();
        return IntStream.range(0, kinds.size())
                .mapToDouble(body -> kinds.get(body) >= 0
                        ? ofIon.applyAsDouble(manifest.getIonKinds(kinds.get(body)))
                        : ofMatter.isEmpty() ? 0 : ofMatter.get(body))
                .toArray();
    }

    private static void describeRung(Manifest manifest, int rung, ObjectNode into) {
        Manifest own = Rungs.seenFrom(manifest, rung);
        into.put("eta", manifest.getEta(rung))
                .put("temperature_kelvin", own.getTemperatureKelvin())
                .put("kappa", own.getKappa())
                .putPOJO("permittivities", SolvedField.medium(manifest, rung).permittivities())
                .putPOJO(
                        "chemical_potential_kt",
                        Salts.hasReservoir(manifest) ? manifest.getSalt().getChemicalPotentialKt(rung) : null)
                .putPOJO("vary", Rungs.varied(manifest, rung));
        if (Physics.titrates(manifest)) {
            into.put("ph", manifest.getSalt().getPh(rung));
        }
        if (own.getBendingKtCount() > 0) {
            into.putPOJO("bending_kt", own.getBendingKtList());
        }
        for (int electrode = 0; electrode < own.getElectrodesCount(); electrode++) {
            into.withObjectProperty("potentials_volts")
                    .put(own.getElectrodes(electrode).getName(), own.getPotentialVolts(electrode));
        }
        if (Physics.hasAppliedField(own)) {
            into.putPOJO("applied_field_volts_per_nm", own.getFieldVoltsPerNmList());
        }
        ArrayNode contacts = into.putArray("contacts");
        own.getContactsList()
                .forEach(contact -> contacts.addArray()
                        .add(own.getSpecies(contact.getFirst()).getName())
                        .add(own.getSpecies(contact.getSecond()).getName())
                        .add(contact.getEnergyKt()));
        own.getIonContactsList()
                .forEach(contact -> contacts.addArray()
                        .add(own.getIonKinds(contact.getIonKind()).getName())
                        .add(own.getSpecies(contact.getSpecies()).getName())
                        .add(contact.getEnergyKt()));
    }

    public void frame(Snapshot snapshot) throws IOException {
        ByteBuffer positions = ByteBuffer.allocate(Integer.BYTES * snapshot.getPositionsCount())
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < snapshot.getPositionsCount(); i++) {
            positions.putInt(snapshot.getPositions(i));
        }
        ObjectNode head = JSON.createObjectNode()
                .put("sweeps", snapshot.getSweeps())
                .put("rung", snapshot.getRung())
                .put("copy", snapshot.getCopy())
                .put("replica", snapshot.getReplica())
                .put("electrostatic_energy_kt", snapshot.getElectrostaticEnergyKt())
                .put("contact_energy_kt", snapshot.getContactEnergyKt())
                .put("bodies", snapshot.getPositionsCount() / 3)
                .putPOJO("salt_ions", snapshot.getSaltIonsList())
                .put("field", !snapshot.getField().isEmpty())
                .put("bytes", (long) positions.capacity() + snapshot.getField().size());
        if (snapshot.getOtherEnergiesKtCount() > 0) {
            head.putPOJO("other_energies_kt", new TreeMap<>(snapshot.getOtherEnergiesKtMap()));
        }
        if (snapshot.getChargesCount() + snapshot.getSurfaceChargesCount() > 0) {
            head.putPOJO("charges", snapshot.getChargesList())
                    .putPOJO("surface_charges", snapshot.getSurfaceChargesList());
        }
        line(head);
        out.write(positions.array());
        snapshot.getField().writeTo(out);
        out.flush();
    }

    /** Asks for the program's functions of the means of these observables, at each of some points. */
    void means(List<String> names, List<double[]> points) throws IOException {
        ObjectNode request = JSON.createObjectNode();
        ObjectNode means = request.putObject("means");
        for (int i = 0; i < names.size(); i++) {
            ArrayNode values = means.putArray(names.get(i));
            for (double[] point : points) {
                values.add(point[i]);
            }
        }
        line(request);
        out.flush();
    }

    private void line(ObjectNode message) throws IOException {
        out.write(JSON.writeValueAsBytes(message));
        out.write('\n');
    }
}
