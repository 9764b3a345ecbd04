package org.dielmc.runfile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dielmc.engine.system.Salt;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/**
 * A key of {@code [exchange.vary]} that changes only energies.
 *
 * @param targets the plain keys that it sets, such as {@code contacts[0].energy_kt}
 * @param reader reads one of its values
 */
record VariedKey(List<String> targets, Function<Value, Optional<Double>> reader) {
    static final String TEMPERATURE = "box.temperature_kelvin";
    static final String ETA = "exchange.eta";
    static final String CHEMICAL_POTENTIAL = "salt." + SaltTable.CHEMICAL_POTENTIAL;
    static final String RESERVOIR_MOLAR = "salt." + SaltTable.RESERVOIR_MOLAR;

    static final String PH = "salt." + SaltTable.PH;

    private static final Pattern PERMITTIVITY = Pattern.compile("species\\.([\"']?)(.+)\\1\\.permittivity");
    private static final Pattern FIELD = Pattern.compile("field\\." + SystemTables.FIELD + "(?:\\.|\\[)([012])]?");
    private static final Pattern POTENTIAL = Pattern.compile("fixed(?:[.\\[](.+?)]?)?\\." + FixedTables.POTENTIAL);
    private static final Pattern OF_TABLES =
            Pattern.compile("(contacts|chains)(?:\\.(\\d{1,9})|\\[(\\d{1,9})])?\\.(\\w+)");

    /** The energies that each kind of table has. */
    private static final Map<String, List<String>> ENERGIES = Map.of(
            "contacts", List.of(SystemTables.KT, SystemTables.KJ_PER_MOL), "chains", List.of(MatterTables.BENDING));

    static String permittivity(String species) {
        return Section.join(Section.join("species", species), "permittivity");
    }

    static String field(int axis) {
        return "field." + SystemTables.FIELD + "[" + axis + "]";
    }

    static String inTable(String tables, int table, String energy) {
        return tables + "[" + table + "]." + energy;
    }

    /** Rejects any other key at its value. */
    static Optional<VariedKey> of(
            String key,
            Value place,
            SpeciesTable species,
            List<Section> fixed,
            ToIntFunction<String> tables,
            Predicate<Salt.Supply> salt) {
        Matcher permittivity = PERMITTIVITY.matcher(key);
        Matcher field = FIELD.matcher(key);
        Matcher potential = POTENTIAL.matcher(key);
        Matcher energy = OF_TABLES.matcher(key);
        if (key.equals(TEMPERATURE)) {
            return Optional.of(new VariedKey(List.of(key), SpeciesTable::scale));
        } else if (key.equals(ETA)) {
            return Optional.of(new VariedKey(List.of(key), value -> value.number(0, 1)));
        } else if (key.equals(CHEMICAL_POTENTIAL) || key.equals(RESERVOIR_MOLAR)) {
            return ofReservoir(key, place, salt);
        } else if (key.equals(PH)) {
            return species.all().stream().anyMatch(each -> species.titrates(each.name()))
                    ? Optional.of(new VariedKey(List.of(key), SaltTable::ph))
                    : place.reject("the pH acts only on a species that has a pka, and there is none.");
        } else if (potential.matches()) {
            return ofElectrode(String.valueOf(potential.group(1)), place, fixed);
        } else if (field.matches()) {
            return Optional.of(new VariedKey(List.of(field(Integer.parseInt(field.group(1)))), FixedTables::voltage));
        } else if (permittivity.matches() && species.conducts(permittivity.group(2))) {
            return place.reject("this is the species of an electrode, whose permittivity is infinite.");
        } else if (permittivity.matches()) {
            return Optional.of(new VariedKey(
                    List.of(permittivity(species.mention(permittivity.group(2), place))), SpeciesTable::scale));
        } else if (energy.matches()
                && ENERGIES.getOrDefault(energy.group(1), List.of()).contains(energy.group(4))) {
            return ofTables(
                    energy.group(1),
                    Optional.ofNullable(energy.group(2))
                            .or(() -> Optional.ofNullable(energy.group(3)))
                            .map(Integer::valueOf),
                    energy.group(4),
                    place,
                    tables.applyAsInt(energy.group(1)));
        }
        return place.reject("replica exchange swaps configurations between rungs, so a rung may change only energies: "
                + TEMPERATURE
                + ", species.NAME.permittivity, contacts.N.energy_kt, contacts.N.energy_kj_per_mol, chains.N.bending_kt, fixed.N.potential_volts, field.volts_per_nm.AXIS, "
                + CHEMICAL_POTENTIAL + ", " + RESERVOIR_MOLAR + ", " + PH + " or " + ETA
                + ". For any other key, use dielmc scan.");
    }

    /** @param which a position among the fixed regions, or a name */
    private static Optional<VariedKey> ofElectrode(String which, Value place, List<Section> fixed) {
        return IntStream.range(0, fixed.size())
                .filter(i -> which.equals(Integer.toString(i))
                        || fixed.get(i)
                                .get("name")
                                .filter(name -> which.equals(name.raw()))
                                .isPresent())
                .filter(i -> fixed.get(i).get(FixedTables.POTENTIAL).isPresent())
                .mapToObj(i -> new VariedKey(List.of(inTable("fixed", i, FixedTables.POTENTIAL)), FixedTables::voltage))
                .findFirst()
                .or(
                        () -> place.reject(
                                "name one electrode, by its name or its position among the [[fixed]] tables, as in fixed.0.potential_volts. That table must have a potential_volts of its own, with any value."));
    }

    private static Optional<VariedKey> ofReservoir(String key, Value place, Predicate<Salt.Supply> salt) {
        boolean molar = key.equals(RESERVOIR_MOLAR);
        if (!salt.test(molar ? Salt.Supply.RESERVOIR_MOLAR : Salt.Supply.CHEMICAL_POTENTIAL_KT)) {
            return place.reject(
                    "[salt] must give its amount by this key too, with any " + (molar ? "positive " : "") + "value.");
        }
        return Optional.of(new VariedKey(List.of(key), molar ? Value::positive : SaltTable::chemicalPotential));
    }

    private static Optional<VariedKey> ofTables(
            String name, Optional<Integer> table, String energy, Value place, int count) {
        if (table.orElse(0) >= count) {
            return place.reject(
                    count == 0
                            ? "there is no [[" + name + "]] table. Add one, with any " + energy + "."
                            : "there is no such [[" + name + "]] table. Positions run from 0 to " + (count - 1) + ".");
        }
        List<String> targets = IntStream.range(0, count)
                .filter(i -> table.orElse(i) == i)
                .mapToObj(i -> inTable(name, i, energy))
                .toList();
        return Optional.of(new VariedKey(targets, SystemTables::contactEnergy));
    }
}
