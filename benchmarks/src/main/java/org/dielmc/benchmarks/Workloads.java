package org.dielmc.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dielmc.engine.Simulation;
import org.dielmc.runfile.RunFile;
import org.dielmc.runfile.RunFileReader;

/** The systems that are timed: files of examples/cases, read from the project's root. */
public final class Workloads {
    private Workloads() {}

    public static Path path(String system) {
        return Path.of("examples", "cases", system + ".toml");
    }

    public static RunFile file(String system, List<String> overrides) {
        return RunFileReader.read(path(system), overrides);
    }

    /** Returns {@code polymer-salt} in another box, at the same densities. */
    public static RunFile polymerSalt(int edge, double contactKt) {
        return file("polymer-salt", polymerSaltOverrides(edge, contactKt));
    }

    public static List<String> polymerSaltOverrides(int edge, double contactKt) {
        double volumes = Math.pow(edge / 20.0, 3);
        return List.of(
                "box.size=" + edge,
                "chains[0].count=" + Math.round(20 * volumes),
                "ions.count=" + Math.round(106 * volumes),
                "contacts[0].energy_kt=" + contactKt);
    }

    public static Simulation simulation(RunFile file) {
        return Simulation.of(file.system(), file.sampler(), file.seed().orElseThrow());
    }

    /** Returns some overrides, and then more. */
    public static List<String> with(List<String> overrides, String... more) {
        List<String> all = new ArrayList<>(overrides);
        all.addAll(List.of(more));
        return all;
    }
}
