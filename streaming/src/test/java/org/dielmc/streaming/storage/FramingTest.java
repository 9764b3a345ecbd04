package org.dielmc.streaming.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FramingTest {
    @TempDir
    Path folder;

    /** The check values of "123456789" are E3069283 for CRC-32C and CBF43926 for CRC-32. */
    @ParameterizedTest
    @CsvSource({"CRC32C_BIG_ENDIAN, e3069283", "CRC32_LITTLE_ENDIAN, 2639f4cb"})
    void theChecksumFollowsTheContent(Framing framing, String checksum) throws IOException {
        Path file = folder.resolve("file");
        AtomicFile.of(file).replace(framing.around(out -> out.writeBytes("123456789")));
        assertThat(HexFormat.of().formatHex(Files.readAllBytes(file))).isEqualTo("313233343536373839" + checksum);
    }

    @ParameterizedTest
    @EnumSource
    void aCutOrAChangedBitIsFoundAnywhereInALongFile(Framing framing) throws IOException {
        byte[] content = new byte[150_000];
        new Random(1).nextBytes(content);
        Path file = folder.resolve("file");
        AtomicFile.of(file).replace(framing.around(out -> out.write(content)));
        assertThat(framing.isIntact(file)).isTrue();

        byte[] whole = Files.readAllBytes(file);
        for (int at : new int[] {0, 3, 65_535, 65_536, content.length - 1, content.length, whole.length - 1}) {
            byte[] changed = whole.clone();
            changed[at] ^= 1;
            assertThat(framing.isIntact(Files.write(file, changed))).isFalse();
            assertThat(framing.isIntact(Files.write(file, Arrays.copyOf(whole, at))))
                    .isFalse();
        }
    }
}
