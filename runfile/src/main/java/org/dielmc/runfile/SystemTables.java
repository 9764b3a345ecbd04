package org.dielmc.runfile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.dielmc.engine.system.Boundary;
import org.dielmc.engine.system.Contact;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** Reads the tables that describe the physical system, and checks them against each other. */
final class SystemTables {
    static final String FIELD = "volts_per_nm";
    static final String KT = "energy_kt";
    static final String KJ_PER_MOL = "energy_kj_per_mol";

    private SystemTables() {}

    /** The result is sound only if nothing was rejected. */
    static Optional<SystemSpec> read(
            Section root,
            List<Section> regionTables,
            BoxTable box,
            SpeciesTable species,
            Section sampler,
            Section exchange,
            Inventory inventory) {
        FixedTables fixed = new FixedTables(box, inventory);
        MatterTables matter = new MatterTables(box, species, inventory);
        Map<List<String>, Section> pairs = new HashMap<>();

        var regions = regionTables.stream()
                .flatMap(table -> fixed.region(table, species).stream())
                .toList();
        var charges = each(root, "charges", fixed::pointCharge);
        var chains = root.sections("chains").stream()
                .flatMap(table -> matter.chains(table, fixed.names()).stream())
                .toList();
        var particles = each(root, "particles", matter::particles);
        IonTables ionTables = new IonTables(box, species, inventory);
        var ions = ionTables.read(root, new SegmentCounts(box, species, chains, particles, regions));
        List<String> ionNames = ions.stream().map(Ions::name).toList();
        var contacts = each(root, "contacts", table -> contact(table, species, ionNames, pairs));
        String anchor = exchange.get("anchor").map(species::mention).orElseGet(species::lowestPermittivity);
        boolean bondCrossing = sampler.get("bond_crossing").flatMap(Value::flag).orElse(false);

        Section applied = root.section("field");
        List<Double> field = (root.get("field").isPresent() ? applied.require(FIELD) : Optional.<Value>empty())
                .flatMap(value -> value.tuple(3, "[0, 0, 0.1]", FixedTables::voltage))
                .orElse(Boundary.NO_FIELD);
        species.checkTitration(box.solvent(), ionTables.salt());
        inventory.checkNeutral();
        box.box().ifPresent(inventory::checkFits);
        return box.stretched(!regions.isEmpty() || !charges.isEmpty())
                .map(lattice -> new SystemSpec(
                        lattice,
                        box.spacingAngstrom(),
                        box.temperatureKelvin(),
                        species.all(),
                        box.solvent(),
                        anchor,
                        chains,
                        particles,
                        regions,
                        ions,
                        charges,
                        contacts,
                        bondCrossing,
                        ionTables.salt().map(SaltTable::salt),
                        field));
    }

    private static Optional<Contact> contact(
            Section table, SpeciesTable species, List<String> ions, Map<List<String>, Section> pairs) {
        Optional<Value> molar = table.get(KJ_PER_MOL);
        double kjPerMol = molar.flatMap(SystemTables::contactEnergy).orElse(0.0);
        double kt = (molar.isPresent() ? table.get(KT) : table.require(KT))
                .flatMap(SystemTables::contactEnergy)
                .orElse(0.0);
        Optional<List<String>> between = table.require("between")
                .flatMap(value -> value.tuple(
                                2, "[\"polymer\", \"water\"]", item -> Optional.of(species.mentionOr(ions, item)))
                        .flatMap(names -> ions.containsAll(names)
                                ? value.reject(
                                        "ions have contacts with species, and not with each other. To weaken their binding, give them hard radii.")
                                : Optional.of(names)));
        between.map(names -> pairs.putIfAbsent(names.stream().sorted().toList(), table))
                .ifPresent(earlier -> table.reject("between", earlier.key() + " gives this pair's energy already."));
        return between.map(names -> new Contact(names.get(0), names.get(1), kt, kjPerMol));
    }

    static Optional<Double> contactEnergy(Value value) {
        return value.number(-Limits.CONTACT, Limits.CONTACT);
    }

    private static <T> List<T> each(Section root, String name, Function<Section, Optional<T>> reader) {
        return root.sections(name).stream()
                .flatMap(table -> reader.apply(table).stream())
                .toList();
    }
}
