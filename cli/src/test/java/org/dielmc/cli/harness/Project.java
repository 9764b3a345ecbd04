package org.dielmc.cli.harness;

import java.nio.file.Path;

/** Where the tests find the project's files. Maven runs them in {@code cli/}. */
public final class Project {
    /** The order of a test class that takes over a minute. Those start first, so that none is left to run alone at the end. */
    public static final int SLOW = 1;

    public static final Path ROOT = Path.of("").toAbsolutePath().getParent();

    /** The packaged program, which exists only for {@code *IT} tests. */
    public static final Path LAUNCHER = ROOT.resolve("cli/target/dielmc/bin/dielmc");

    /** The first version in the root POM is the project's own. */
    public static final String VERSION = Child.read(ROOT.resolve("pom.xml")).split("</?version>", 3)[1];

    /** Forty chains on the 128 sites beside a wall. */
    public static final Path BRUSH = ROOT.resolve("cli/src/test/resources/brush.toml");

    private Project() {}

    /** Returns a run file of the known-values table, such as {@code "tiny"}. */
    public static Path knownCase(String name) {
        return ROOT.resolve("examples/cases/" + name + ".toml");
    }
}
