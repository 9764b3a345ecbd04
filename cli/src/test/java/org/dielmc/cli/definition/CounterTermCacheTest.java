package org.dielmc.cli.definition;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CounterTermCacheTest {
    private static final double[] VALUES = {0.1, -0.0, Math.PI, Double.MIN_VALUE};

    @TempDir
    Path folder;

    @Test
    void givesBackTheSameBitsOrNothing() throws IOException {
        CounterTermCache cache = new CounterTermCache(folder);
        assertThat(cache.load("key")).isEmpty();
        cache.save("key", VALUES);
        assertThat(cache.load("key").orElseThrow()).isEqualTo(VALUES);

        byte[] whole = Files.readAllBytes(folder.resolve("key"));
        for (int length = 0; length < whole.length; length++) {
            Files.write(folder.resolve("key"), Arrays.copyOf(whole, length));
            assertThat(cache.load("key")).isEmpty();
        }
    }

    @Test
    void aPlaceThatCannotBeWrittenIsNoError() throws IOException {
        CounterTermCache cache = new CounterTermCache(Files.createFile(folder.resolve("a file")));
        cache.save("key", VALUES);
        assertThat(cache.load("key")).isEmpty();
    }
}
