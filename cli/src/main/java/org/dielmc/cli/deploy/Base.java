package org.dielmc.cli.deploy;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The project's {@code k8s/} folder, which the program carries so that each overlay can have a copy. */
final class Base {
    private static final Pattern STORAGE = Pattern.compile("storage: (\\d+)Gi");

    private final Map<String, byte[]> files = new TreeMap<>();

    Base() throws IOException {
        URI anchor;
        try {
            anchor = Objects.requireNonNull(Base.class.getResource("k8s/base/kustomization.yaml"))
                    .toURI();
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
        String[] jarAndEntry = anchor.getRawSchemeSpecificPart().split("!(?=/org/dielmc/)", -1);
        if (jarAndEntry.length == 1) {
            read(Path.of(anchor));
        } else {
            try (FileSystem jar = FileSystems.newFileSystem(Path.of(URI.create(jarAndEntry[0])))) {
                read(jar.getPath(jarAndEntry[1]));
            }
        }
    }

    private void read(Path anchor) throws IOException {
        Path root = anchor.resolve("../..").normalize();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
    }

    /** Returns the files by their paths within the folder. */
    Map<String, byte[]> files() {
        return files;
    }

    boolean hasAnalyzer(String name) {
        return files.containsKey("base/analyzers/" + name + "/kustomization.yaml");
    }

    /** Returns the size of the volume that a workload's own template claims. */
    long volumeGi(String workload) {
        String file = switch (workload) {
            case Pod.COORDINATOR -> "base/coordinator.yaml";
            case Pod.KAFKA -> "base/kafka/kafka.yaml";
            default -> "components/analyzer/analyzer.yaml";
        };
        return claimedGi(new String(Objects.requireNonNull(files.get(file)), StandardCharsets.UTF_8));
    }

    /** Returns the size that a manifest claims, or 0. */
    static long claimedGi(String manifest) {
        Matcher matcher = STORAGE.matcher(manifest);
        return matcher.find() ? Long.parseLong(matcher.group(1)) : 0;
    }
}
