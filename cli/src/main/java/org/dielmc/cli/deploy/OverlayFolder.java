package org.dielmc.cli.deploy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.run.Definition;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;
import org.dielmc.runfile.text.RunFileException;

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

    private static String text(Path file) {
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

    /** Returns the folder that keeps the run files which were first deployed under a study's ID. Later overlays leave it. */
    Path recordOf(Study study) {
        return path.resolve("checked").resolve(study.id());
    }

    /** Returns whether every run of a study has the settings that it was first deployed with. If so, any new runs are recorded. */
    boolean record(Study study) throws IOException {
        boolean wasScan = !Files.exists(recordOf(study).resolve(Study.SINGLE_RUN + ".toml"));
        if (Files.exists(recordOf(study)) && wasScan != study.isScan()) {
            return false;
        }
        Map<String, byte[]> files = new HashMap<>();
        for (Map.Entry<String, RunFile> run : study.runs().entrySet()) {
            String name = run.getKey() + ".toml";
            if (differs(text(recordOf(study).resolve(name)), run.getValue())) {
                return false;
            }
            files.put(name, run.getValue().text().getBytes(StandardCharsets.UTF_8));
        }
        write(recordOf(study), files);
        return true;
    }

    private static boolean differs(String recorded, RunFile run) {
        try {
            return !recorded.isEmpty() && !Definition.isSameRun(RunFileReader.parse(recorded, List.of()), run);
        } catch (RunFileException unreadable) {
            return false;
        }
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
