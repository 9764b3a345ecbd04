package org.dielmc.runfile;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dielmc.engine.system.AcidBase;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.runfile.toml.Nearest;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** The {@code [species.NAME]} tables, which every other mention of a species is checked against. */
final class SpeciesTable {
    /** The species of an electrode that names none. */
    static final String ELECTRODE = "electrode";

    private static final String PKA = "pka";
    private static final String ACIDITY = "acidity";

    private final Map<String, Species> byName = new LinkedHashMap<>();

    private final Map<String, Double> segmentVolumes = new HashMap<>();
    /** The key of each species that is given a pKa, be that valid or not. */
    private final Map<String, Value> pkas = new LinkedHashMap<>();

    private final Section tables;

    /** @param fixed the tables of fixed regions, which tell the species that are electrodes */
    SpeciesTable(Section root, List<Section> fixed) {
        tables = root.section("species");
        if (tables.names().size() > SystemSpec.MAX_SPECIES) {
            tables.reject("there are " + tables.names().size() + " species, and the limit is " + SystemSpec.MAX_SPECIES
                    + ".");
        }
        Set<String> metals = fixed.stream()
                .filter(table -> table.get(FixedTables.POTENTIAL).isPresent())
                .map(table -> table.get("species")
                        .map(value -> String.valueOf(value.raw()))
                        .orElse(ELECTRODE))
                .collect(Collectors.toSet());
        for (String name : tables.names()) {
            Names.check(name, tables.get(name).orElseThrow(), Limits.NAME_LENGTH);
            Section table = tables.section(name);
            table.get("segment_volume_angstrom3")
                    .flatMap(SpeciesTable::scale)
                    .ifPresent(volume -> segmentVolumes.put(name, volume));
            double permittivity = (metals.contains(name) ? table.get("permittivity") : table.require("permittivity"))
                    .flatMap(SpeciesTable::scale)
                    .orElse(Double.NaN);
            table.get(PKA).ifPresent(pka -> pkas.put(name, pka));
            byName.put(
                    name,
                    new Species(
                            name, metals.contains(name) ? Double.POSITIVE_INFINITY : permittivity, acidBase(table)));
        }
        if (metals.contains(ELECTRODE)) {
            byName.putIfAbsent(ELECTRODE, new Species(ELECTRODE, Double.POSITIVE_INFINITY));
        }
    }

    private static Optional<AcidBase> acidBase(Section table) {
        Optional<Value> pka = table.get(PKA);
        Optional<Value> acidity = table.get(ACIDITY);
        if (pka.isPresent() != acidity.isPresent()) {
            table.reject(
                    pka.isPresent() ? PKA : ACIDITY,
                    "a weak acid or base needs both keys, as in pka = 4.25 and acidity = \"acid\" or \"base\".");
        }
        Optional<Integer> charge = acidity.flatMap(value -> value.choice(List.of("acid", "base")))
                .map(word -> word.equals("acid") ? -1 : 1);
        return pka.flatMap(SaltTable::ph).flatMap(value -> charge.map(ionised -> new AcidBase(value, ionised)));
    }

    boolean titrates(String name) {
        return pkas.containsKey(name);
    }

    /** Rejects a charge that a table gives to matter of a species which titrates, and returns whether it did. */
    boolean rejectsCharge(String name, Section table, String key) {
        if (titrates(name)) {
            table.reject(
                    key,
                    "\"" + name
                            + "\" has a pka, so the pH sets its charge, and it cannot have a fixed charge too. Leave the charge out, or give the permanently charged part a species of its own without a pka.");
        }
        return titrates(name);
    }

    /** Rejects each pKa that has no reservoir with a pH to act in. */
    void checkTitration(String solvent, Optional<SaltTable> salt) {
        pkas.forEach((name, pka) -> {
            if (name.equals(solvent)) {
                pka.reject(
                        "the solvent cannot titrate. Give the acid or base a species of its own, as [[particles]] or [[chains]].");
            } else if (salt.isEmpty() || !salt.get().salt().isOpen()) {
                pka.reject(
                        "titration needs a reservoir, which supplies the counterions and sets the pH. Give [salt] a positive reservoir_molar (in place of pairs, molar or ratio) and a ph, as in salt = { reservoir_molar = 0.1, ph = 7 }.");
            } else if (salt.get().table().get(SaltTable.PH).isEmpty()) {
                pka.reject("titration needs the reservoir's pH. Add one to [salt], as in ph = 7.");
            }
        });
    }

    /** Reads a permittivity, a length, a volume or a temperature. */
    static Optional<Double> scale(Value value) {
        return value.positive().flatMap(positive -> value.number(1 / Limits.SCALE, Limits.SCALE));
    }

    void reject(String sentence) {
        tables.reject(sentence);
    }

    List<Species> all() {
        return List.copyOf(byName.values());
    }

    /** Returns the volume of one segment in Å³, unless that is one site. */
    Optional<Double> segmentVolume(String name) {
        return Optional.ofNullable(segmentVolumes.get(name));
    }

    boolean conducts(String name) {
        return Optional.ofNullable(byName.get(name)).filter(Species::conducts).isPresent();
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    String lowestPermittivity() {
        return byName.values().stream()
                .min(Comparator.comparingDouble(Species::permittivity))
                .map(Species::name)
                .orElse("");
    }

    /** Reads a mention of a species. An unknown name is rejected but returned, so that the other checks go on. */
    String mention(Value value) {
        return value.text().map(name -> mention(name, value)).orElse("");
    }

    /** As {@link #mention(Value)}, where one of some kinds of ion will do too. */
    String mentionOr(List<String> ions, Value value) {
        if (ions.isEmpty()) {
            return mention(value);
        }
        Optional<String> name = value.text();
        name.filter(text -> !has(text) && !ions.contains(text))
                .ifPresent(text -> value.reject("unknown species or ion \"" + text + "\". "
                        + Nearest.hint(
                                text,
                                Stream.concat(byName.keySet().stream(), ions.stream())
                                        .toList())));
        return name.orElse("");
    }

    String mention(String name, Value place) {
        if (!has(name)) {
            place.reject("unknown species \"" + name + "\". "
                    + (byName.isEmpty() ? "Each needs a [species.NAME] table." : Nearest.hint(name, byName.keySet())));
        }
        return name;
    }

    String required(Section section, String key) {
        return section.require(key).map(this::mention).orElse("");
    }
}
