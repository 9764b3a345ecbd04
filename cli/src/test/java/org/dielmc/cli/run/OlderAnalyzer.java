package org.dielmc.cli.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;

/** An analyzer named "older", written against the first release. */
final class OlderAnalyzer {
    private static final String SOURCE = """
            public class Older extends org.dielmc.analyzers.MeasuringAnalyzer {
                public Older() { super("older"); }

                public boolean followsIons() { return %b; }
                protected Measurer measurer(org.dielmc.proto.Manifest manifest) {
                    return (snapshot, into) -> into.observe("oil", "", manifest.getSpecies(1).getPermittivity());
                }
            }
            """;

    private OlderAnalyzer() {}

    static Path jarIn(Path folder) throws IOException {
        return jarIn(folder, false);
    }

    /** @param followsIons whether it knows of reservoirs, as one from the second release may */
    static Path jarIn(Path folder, boolean followsIons) throws IOException {
        return packed(folder, "Older", SOURCE.formatted(followsIons));
    }

    /** Compiles the source of any analyzer, whose class has this name. */
    static Path packed(Path folder, String name, String source) throws IOException {
        Path classes = folder.resolve("classes");
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve("org.dielmc.analyzers.Analyzer"),
                name);
        Path jar = folder.resolve("older.jar");
        Tools.jdk(
                "javac",
                "-proc:none",
                "-cp",
                Project.LAUNCHER.resolve("../../lib/dielmc.jar").normalize(),
                "-d",
                classes,
                Files.writeString(folder.resolve(name + ".java"), source));
        Tools.jdk("jar", "cf", jar, "-C", classes, ".");
        return jar;
    }
}
