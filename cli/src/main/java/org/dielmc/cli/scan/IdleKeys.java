package org.dielmc.cli.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dielmc.analyzers.caveats.Energies;
import org.dielmc.engine.system.Charges;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.proto.Manifest;
import org.dielmc.runfile.RunFile;

/** Finds the points of a scan between which a key changes the system, and yet no energy. */
final class IdleKeys {
    /** Points that differ in one key alone, and have the same energies. */
    private record Row(String key, List<String> otherValues, int energies) {}

    /** @param conditions leaves out amounts and shapes. Those that round alike are left to {@link Twins}. */
    private record Member(Combinations.Point point, List<Object> conditions, String sentence) {}

    private final Map<Row, List<Member>> rows = new LinkedHashMap<>();

    /** Numbers the distinct energies, so that a large grid keeps each only once. */
    private final Map<List<Object>, Integer> numbers = new HashMap<>();

    void add(Combinations.Point point, RunFile file, Manifest manifest) {
        SystemSpec system = file.system();
        int energies = numbers.computeIfAbsent(
                List.of(Energies.of(manifest), system.bondCrossing(), system.chains()), any -> numbers.size());
        List<Object> conditions = List.of(
                system.temperatureKelvin(),
                system.spacingAngstrom(),
                system.species(),
                system.contacts(),
                system.ions(),
                Charges.ofMatter(system),
                file.etas());
        for (int index = 0; index < point.keys().size(); index++) {
            List<String> others = new ArrayList<>(point.values());
            others.remove(index);
            String key = point.keys().get(index);
            rows.computeIfAbsent(new Row(key, others, energies), any -> new ArrayList<>())
                    .add(new Member(point, conditions, Energies.idle(List.of(key), manifest)));
        }
    }

    /** Returns the caveats' sentences by the values of the points that have any. */
    Map<List<String>, List<String>> caveats() {
        return rows.values().stream()
                .filter(row -> row.stream().map(Member::conditions).distinct().count() > 1)
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(
                        member -> member.point.values(), Collectors.mapping(Member::sentence, Collectors.toList())));
    }
}
