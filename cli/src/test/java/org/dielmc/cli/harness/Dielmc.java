package org.dielmc.cli.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dielmc.cli.Main;

/** Runs dielmc as a user would. Arguments may be paths or numbers. */
public final class Dielmc {
    /** The Java option for a short run, most of whose time the optimizing compiler would take. */
    public static final String SHORT_RUN = "-XX:TieredStopAtLevel=1";

    private static final Pattern SERVER = Pattern.compile("http://127\\.0\\.0\\.1:\\d+");

    private static boolean warm;

    private Dielmc() {}

    /** As {@link #optimized}, for a {@linkplain #SHORT_RUN short run}. */
    public static ProcessBuilder command(Object... arguments) {
        ProcessBuilder command = optimized(arguments);
        command.environment().put("DIELMC_JAVA_OPTS", SHORT_RUN);
        return command;
    }

    /** Returns the packaged program's command line, with caches kept inside the build folder. */
    public static ProcessBuilder optimized(Object... arguments) {
        warmUpOnce();
        return cached(Project.LAUNCHER, arguments);
    }

    /** The class archive takes a while to make, which pays only over the whole suite. Test JVMs take turns. */
    private static synchronized void warmUpOnce() {
        if (warm || !"true".equals(System.getenv("CI"))) {
            return;
        }
        warm = true;
        try (FileChannel turn = FileChannel.open(
                Project.ROOT.resolve("cli/target/warm-up.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            if (!Files.exists(Project.LAUNCHER.resolveSibling("../lib/classes.jsa"))) {
                ProcessBuilder warmUp = cached(Project.LAUNCHER.resolveSibling("dielmc-warm-up"));
                warmUp.environment().put("DIELMC_JAVA_OPTS", SHORT_RUN);
                Child.run(warmUp).succeeded();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ProcessBuilder cached(Path program, Object... arguments) {
        ProcessBuilder builder = Child.command(arguments);
        builder.command().add(0, program.toString());
        builder.environment()
                .put("XDG_CACHE_HOME", Project.ROOT.resolve("cli/target/cache").toString());
        return builder;
    }

    public static Child start(Object... arguments) {
        return Child.start(command(arguments));
    }

    public static Outcome run(Object... arguments) {
        return Child.run(command(arguments));
    }

    /**
     * Runs a command inside the test's own JVM, whose code is loaded and compiled already. That saves seconds, so a test starts a process
     * only where it needs one: for a signal, an environment of its own, or what a child prints.
     */
    public static Outcome inProcess(Object... arguments) {
        return Capture.of(() ->
                Main.execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new)));
    }

    /** Returns the first sample of a metric, named by a pattern, from the server that a process has announced. */
    public static double metric(Child process, String name) throws IOException {
        Matcher server = SERVER.matcher(process.err());
        assertThat(server.find()).isTrue();
        try (InputStream in = URI.create(server.group() + "/metrics").toURL().openStream()) {
            Matcher sample = Pattern.compile("(?m)^" + name + "(\\{.*})? (\\S+)$")
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            assertThat(sample.find()).as(name).isTrue();
            return Double.parseDouble(sample.group(2));
        }
    }
}
