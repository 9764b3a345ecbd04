package org.dielmc.runfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.dielmc.engine.Replica;
import org.dielmc.engine.Simulation;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.sampler.SamplerSpec;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.Particles;
import org.dielmc.engine.system.Species;
import org.dielmc.engine.system.SystemSpec;
import org.junit.jupiter.api.Test;

class RunFileExampleTest {
    /** This module's class path has no Akka, Kafka or picocli. */
    @Test
    void aRunFileGivesTheSameBitsAsItsSystemBuiltInCode() throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "../examples/library/FromRunFile.java",
                        "../examples/cases/tiny.toml",
                        "seed=7",
                        "run.sweeps=100")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(java.getInputStream().readAllBytes(), UTF_8);
        assertThat(java.waitFor()).isZero();

        SystemSpec tiny = SystemSpec.builder(Box.cube(4), new Species("water", 80))
                .add(new Species("oil", 10.5))
                .add(new Particles("oil", 3))
                .add(new Ions("cation", 1, 1))
                .add(new Ions("anion", -1, 1))
                .build();
        Replica replica = Simulation.of(tiny, SamplerSpec.of(Method.EXACT), 7).start(0, 1);
        replica.sweep(100);
        assertThat(Double.parseDouble(printed.strip())).isEqualTo(replica.electrostaticEnergyKt());
    }
}
