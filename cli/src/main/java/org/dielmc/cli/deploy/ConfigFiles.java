package org.dielmc.cli.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dielmc.cli.console.BadInputException;

/** The files of one ConfigMap, by name. */
record ConfigFiles(Map<String, byte[]> contents) {
    private static final Pattern KEY = Pattern.compile("[\\w-][\\w.-]{0,252}");
    private static final int MOST_BYTES = 1000 << 10;

    /** kubectl apply keeps a copy in an annotation of at most 256 KiB, and binary files grow by a third there. */
    private static final int MOST_BYTES_CLIENT_SIDE = 180 << 10;

    /** @param subject what the files are, as it begins a sentence */
    static ConfigFiles of(String subject, List<Path> files) throws IOException {
        Map<String, Path> named = new LinkedHashMap<>();
        for (Path file : files) {
            String name = String.valueOf(file.getFileName());
            if (!KEY.matcher(name).matches()) {
                throw new BadInputException("Kubernetes cannot mount " + file
                        + " under that name. Use only letters, digits, \".\", \"-\" and \"_\".");
            } else if (!Files.isRegularFile(file)) {
                throw new BadInputException(file + " is not a file.");
            } else if (!Files.isSameFile(named.computeIfAbsent(name, key -> file), file)) {
                throw new BadInputException("Two files are named " + name + ", and they would be in one folder.");
            }
        }
        return of(subject, named);
    }

    static ConfigFiles of(String subject, Map<String, Path> files) throws IOException {
        Map<String, byte[]> contents = new LinkedHashMap<>();
        long bytes = 0;
        for (Map.Entry<String, Path> file : files.entrySet()) {
            bytes += Files.size(file.getValue());
            if (bytes > MOST_BYTES) {
                throw new BadInputException(
                        subject + " have over 1 MB with " + file.getValue() + ", and a ConfigMap holds no more.");
            }
            contents.put(file.getKey(), Files.readAllBytes(file.getValue()));
        }
        return new ConfigFiles(contents);
    }

    boolean needsServerSideApply() {
        return contents.values().stream().mapToLong(bytes -> bytes.length).sum() > MOST_BYTES_CLIENT_SIDE;
    }
}
