package org.dielmc.cli.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dielmc.cli.definition.Definition;
import org.dielmc.cli.folder.RunFolder;
import org.dielmc.runfile.Rounding;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.dielmc.runfile.text.RunFileException;
import org.slf4j.LoggerFactory;

/** Finds the runs in a scan's folder that have a point's values under another spelling, such as 1e1 for 10. */
final class EarlierPoints {
    private EarlierPoints() {}

    /** Returns the same points, each with the folder that holds its run already, if one does. */
    static Map<Combinations.Point, RunFile> adopted(Map<Combinations.Point, RunFile> files, Path folder) {
        Map<String, RunFile> unclaimed = stored(
                folder,
                files.keySet().stream().map(Combinations.Point::folderName).collect(Collectors.toSet()));
        Map<Combinations.Point, RunFile> adopted = new LinkedHashMap<>();
        files.forEach((point, file) -> {
            boolean begun = Files.exists(folder.resolve(point.folderName()));
            String name = unclaimed.entrySet().stream()
                    .filter(run -> !begun && holds(run.getValue(), point, file))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(point.folderName());
            unclaimed.remove(name);
            adopted.put(new Combinations.Point(point.keys(), point.values(), name), file);
        });
        return adopted;
    }

    /** The run must be the point's, and the point's values must change nothing in its run file. */
    private static boolean holds(RunFile stored, Combinations.Point point, RunFile file) {
        if (!Definition.isSameRun(stored, file)) {
            return false;
        }
        RunFile set = RunFileReader.parse(stored.text(), point.overrides());
        return set.name().equals(stored.name())
                && set.schedule().equals(stored.schedule())
                && asked(set).equals(asked(stored));
    }

    private static List<Double> asked(RunFile file) {
        return file.roundings().stream().map(Rounding::asked).toList();
    }

    private static Map<String, RunFile> stored(Path folder, Set<String> claimed) {
        Map<String, RunFile> stored = new TreeMap<>();
        for (Path point : RunFolder.pointsIn(folder)) {
            String name = String.valueOf(point.getFileName());
            if (!claimed.contains(name)) {
                try {
                    stored.put(name, RunFileReader.parse(RunFolder.runFileIn(point), List.of()));
                } catch (IOException | RunFileException unreadable) {
                    LoggerFactory.getLogger(EarlierPoints.class)
                            .debug("{} is no point of this scan.", name, unreadable);
                }
            }
        }
        return stored;
    }
}
