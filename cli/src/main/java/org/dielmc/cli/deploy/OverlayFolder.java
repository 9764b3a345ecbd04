package org.dielmc.cli.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dielmc.cli.console.BadInputException;

/** The folder that an overlay is written to. It may hold an earlier overlay, and then other files are left alone. */
record OverlayFolder(Path path) {
    static final String MARK = "# Written by dielmc deploy.";
    static final String KUSTOMIZATION = "kustomization.yaml";
    static final String BASE = "k8s/";
    static final String INPUTS = "input/";
    static final String ANALYZERS = "analyzers/";
    static final String VOLUMES = "volumes/";

    /** Lists the files that were written, so that no others are ever deleted. */
    private static final String CONTENTS = "contents.txt";

    OverlayFolder {
        if (Files.exists(path)
                && !text(path.resolve(KUSTOMIZATION)).startsWith(MARK)
                && Objects.requireNonNullElse(path.toFile().list(), new String[1]).length > 0) {
            throw new BadInputException(
                    path + " holds something other than an overlay of dielmc deploy. Choose another --out.");
        }
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException none) {
            return "";
        }
    }

    /** Returns the workloads of the analyzers that the earlier overlay added to the base. */
    List<String> formerAnalyzers() {
        return Stream.of(Objects.requireNonNullElse(
                        path.resolve(ANALYZERS).toFile().list(), new String[0]))
                .filter(name -> name.matches("analyzer-[a-z0-9-]+"))
                .sorted()
                .toList();
    }

    /** Returns the size that the earlier overlay claimed for a workload, or 0. */
    long formerVolumeGi(String workload) {
        return Base.claimedGi(text(path.resolve(VOLUMES + workload + ".yaml")));
    }

    /** Writes an overlay. Its mark goes first, so that the folder is known for one even if this is cut short. */
    void replace(Map<String, byte[]> files) throws IOException {
        write(path, Map.of(KUSTOMIZATION, Objects.requireNonNull(files.get(KUSTOMIZATION))));
        for (String former : text(path.resolve(CONTENTS)).lines().toList()) {
            Path file = path.resolve(former).toAbsolutePath().normalize();
            if (!files.containsKey(former)
                    && file.startsWith(path.toAbsolutePath().normalize())
                    && Files.isRegularFile(file)) {
                Files.delete(file);
            }
        }
        Files.write(path.resolve(CONTENTS), files.keySet());
        write(path, files);
    }

    static void write(Path folder, Map<String, byte[]> files) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path target = folder.resolve(file.getKey());
            Files.createDirectories(
                    Objects.requireNonNull(target.toAbsolutePath().getParent()));
            Files.write(target, file.getValue());
        }
    }

    static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
