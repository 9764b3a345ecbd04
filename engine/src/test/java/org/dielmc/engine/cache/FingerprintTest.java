package org.dielmc.engine.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.dielmc.engine.system.Dielectric;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Test;

class FingerprintTest {
    private record One(double value) {}

    private record Other(double value) {}

    private enum Push {
        INSTANCE
    }

    private enum Pull {
        INSTANCE
    }

    @Test
    void equalValuesMatchAndAnyDifferenceShows() {
        SystemSpec.Builder system = Systems.salted(Systems.oilInWater(8), 2);
        assertThat(Fingerprint.of(system.build()))
                .isEqualTo(Fingerprint.of(system.build()))
                .matches("[0-9a-f]{32}");
        assertThat(Stream.of(
                                system.build(),
                                system.temperatureKelvin(Math.nextUp(298.15)).build(),
                                system.bondCrossing(true).build(),
                                new Dielectric(1, new double[] {2, 3}),
                                new Dielectric(1, new double[] {3, 2}),
                                new One(1),
                                new Other(1),
                                Push.INSTANCE,
                                Pull.INSTANCE,
                                OptionalLong.of(7),
                                OptionalDouble.of(8),
                                Set.of('x'),
                                Map.of("a", 1),
                                Map.of("a", 2),
                                List.of("a, b"),
                                List.of("a", "b"),
                                List.of(List.of(1), List.of()),
                                List.of(List.of(), List.of(1)))
                        .map(Fingerprint::of))
                .doesNotHaveDuplicates();
    }

    @Test
    void aValueThatIsNotPlainIsRefused() {
        assertThatThrownBy(() -> Fingerprint.of(List.of(new Random(1)))).hasMessageContaining("not a plain value");
    }

    @Test
    void theEnginesCodeIsRead() throws IOException {
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(Path.of("target/classes/org/dielmc/engine/tuning/Tuner.class")));
        assertThat(ClassFiles.OF_ENGINE.get()).contains(crc.getValue()).hasSizeGreaterThan(150);
    }
}
