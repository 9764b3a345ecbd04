package org.dielmc.analyzers.program;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Starts Python on the host of python/, which lies in this module's jar. */
public final class Python {
    private static final String VARIABLE = "DIELMC_PYTHON";

    private Python() {}

    public static boolean isSource(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".py");
    }

    /** Returns whether a Python file mentions one attribute of a frame, and none of some others that it would need to read that rightly. */
    static boolean readsWithout(Path file, String read, String... needed) {
        try {
            String source = isSource(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
            return source.contains(read) && Stream.of(needed).noneMatch(source::contains);
        } catch (IOException e) {
            return false; // Python will say what is wrong with the file.
        }
    }

    private static String interpreter() {
        String named = System.getenv(VARIABLE);
        return named == null || named.isBlank() ? "python3" : named;
    }

    static ProcessBuilder hosting(Path file) {
        Path jar = Path.of(URI.create(
                Python.class.getProtectionDomain().getCodeSource().getLocation().toString()));
        ProcessBuilder command = new ProcessBuilder(
                interpreter(),
                "-B",
                jar.resolve("python").toString(),
                file.toAbsolutePath().toString());
        // Idle threads of numpy's libraries spin on the cores that the run needs. A set's order must not change a
        // result.
        Map.of("OMP_NUM_THREADS", "1", "PYTHONHASHSEED", "0").forEach(command.environment()::putIfAbsent);
        return command;
    }

    static String missing() {
        return "Cannot start the Python " + interpreter() + ". Install Python 3 with numpy, or give the path of one in "
                + VARIABLE + ".";
    }
}
