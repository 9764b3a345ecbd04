package org.dielmc.cli.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dielmc.analyzers.caveats.Energies;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Manifest;
import org.dielmc.runfile.RunFile;

/** Finds the varied keys of a scan that change its system, and yet no energy. */
final class IdleKeys {
    /** For each key, the points that differ in it alone, with their systems by their energies. */
    private final Map<String, Map<List<String>, Map<List<Object>, Set<List<Object>>>>> lines = new LinkedHashMap<>();

    /** Equal values are kept once, since a large grid has many. */
    private final Map<List<Object>, List<Object>> known = new HashMap<>();

    private final Map<String, String> sentences = new HashMap<>();

    void add(Combinations.Point point, RunFile file, Manifest manifest) {
        List<Object> energies = known.computeIfAbsent(
                List.of(
                        Energies.of(manifest),
                        file.system().bondCrossing(),
                        file.system().chains()),
                same -> same);
        for (int key = 0; key < point.keys().size(); key++) {
            List<String> others = new ArrayList<>(point.values());
            others.remove(key);
            String name = point.keys().get(key);
            sentences.putIfAbsent(name, Energies.idle(List.of(name), manifest));
            lines.computeIfAbsent(name, any -> new HashMap<>())
                    .computeIfAbsent(others, any -> new IdentityHashMap<>())
                    .computeIfAbsent(energies, any -> new HashSet<>())
                    .add(conditions(file));
        }
    }

    /** Amounts and shapes that round alike are left to {@link Twins}. */
    private static List<Object> conditions(RunFile file) {
        SystemSpec system = file.system();
        return List.of(
                system.temperatureKelvin(),
                system.spacingAngstrom(),
                system.species(),
                system.contacts(),
                system.ions(),
                file.etas());
    }

    /** Returns a sentence for each key that changes no energy, whatever the other keys are. */
    List<String> caveats() {
        return lines.entrySet().stream()
                .filter(key -> key.getValue().values().stream()
                        .allMatch(line -> line.size() == 1
                                && line.values().iterator().next().size() > 1))
                .map(key -> sentences.getOrDefault(key.getKey(), ""))
                .toList();
    }
}
