package org.dielmc.runfile;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.runfile.toml.Nearest;
import org.dielmc.runfile.toml.Section;
import org.dielmc.runfile.toml.Value;

/** The {@code [species.NAME]} tables, which every other mention of a species is checked against. */
final class SpeciesTable {
    private final Map<String, Species> byName = new LinkedHashMap<>();

    private final Map<String, Double> segmentVolumes = new HashMap<>();
    private final Section tables;

    SpeciesTable(Section root) {
        tables = root.section("species");
        if (tables.names().size() > SystemSpec.MAX_SPECIES) {
            tables.reject("there are " + tables.names().size() + " species, and the limit is " + SystemSpec.MAX_SPECIES
                    + ".");
        }
        for (String name : tables.names()) {
            Names.check(name, tables.get(name).orElseThrow(), Limits.NAME_LENGTH);
            Section table = tables.section(name);
            table.get("segment_volume_angstrom3")
                    .flatMap(SpeciesTable::scale)
                    .ifPresent(volume -> segmentVolumes.put(name, volume));
            double permittivity =
                    table.require("permittivity").flatMap(SpeciesTable::scale).orElse(Double.NaN);
            byName.put(name, new Species(name, permittivity));
        }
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
