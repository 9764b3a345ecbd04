package org.dielmc.analyzers.host;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.jar.JarFile;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.program.ProgramAnalyzer;

/** Tells one version of a user's analyzer from another. */
final class CodeDigest {
    private CodeDigest() {}

    static boolean isOwn(Analyzer analyzer) {
        return analyzer instanceof ProgramAnalyzer || !usersJars(analyzer).isEmpty();
    }

    /** Returns the jars that a user gave with an analyzer, or none for a built-in one. */
    private static List<URL> usersJars(Analyzer analyzer) {
        return analyzer.getClass().getClassLoader() instanceof URLClassLoader jars
                        && !jars.equals(Analyzer.class.getClassLoader())
                ? List.of(jars.getURLs())
                : List.of();
    }

    /** Covers the libraries given with a jar too. It is empty for a built-in analyzer, and a program must have started. */
    static String of(Analyzer analyzer) {
        try {
            if (analyzer instanceof ProgramAnalyzer program) {
                return program.version().isEmpty() ? ofFile(program.file()) : program.version();
            }
            return ofJars(analyzer);
        } catch (IOException e) {
            throw new AnalysisException(
                    "Cannot read the code of the analyzer " + analyzer.name() + ": " + e.getMessage() + ".", e);
        }
    }

    private static String ofFile(Path file) throws IOException {
        return UUID.nameUUIDFromBytes(Files.readAllBytes(file)).toString();
    }

    /** It leaves out other analyzers' jars, the order, the times and the manifests, so the same code built again is the same. */
    private static String ofJars(Analyzer analyzer) throws IOException {
        Set<String> entries = new TreeSet<>();
        for (URL url : usersJars(analyzer)) {
            URL own = analyzer.getClass().getProtectionDomain().getCodeSource().getLocation();
            try (JarFile jar = new JarFile(Path.of(URI.create(url.toString())).toFile())) {
                if (url.toString().equals(own.toString())
                        || jar.getEntry("META-INF/services/" + Analyzer.class.getName()) == null) {
                    jar.stream()
                            .filter(entry ->
                                    !entry.isDirectory() && !entry.getName().startsWith("META-INF/"))
                            .forEach(entry -> entries.add(entry.getName() + " " + entry.getCrc()));
                }
            }
        }
        return String.join("\n", entries);
    }
}
