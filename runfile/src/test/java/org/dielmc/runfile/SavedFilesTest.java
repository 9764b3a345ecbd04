package org.dielmc.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.runfile.text.RunFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Run files as editors and operating systems save them. */
class SavedFilesTest {
    private static final String TEXT = "# 2.8 Å, café\n" + Samples.BASE + "[run]\nsweeps = 2e5\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "ISO-8859-1, false",
        "x-MacRoman, false"
    })
    void everyEncodingAndLineEndGivesTheCleanFilesResult(String charset, boolean mark) throws IOException {
        RunFile clean = read(TEXT, StandardCharsets.UTF_8);
        assertThat(clean.schedule().sweeps()).isEqualTo(200_000);
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            RunFile saved = read((mark ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd), Charset.forName(charset));
            assertThat(saved).usingRecursiveComparison().ignoringFields("text").isEqualTo(clean);
        }
    }

    @Test
    void aNameInALegacyCodePageIsNotGuessed() {
        assertThatThrownBy(() -> read(TEXT.replace("species.PS", "species.'éther'"), StandardCharsets.ISO_8859_1))
                .hasMessageContainingAll("line 8", "Save the file as UTF-8");
    }

    @Test
    void whatIsNotARunFileIsRefused() {
        assertThatThrownBy(() -> read("", StandardCharsets.UTF_8)).hasMessageContaining("empty");
        assertThatThrownBy(() -> read("PK\3\4\0\0", StandardCharsets.UTF_8)).hasMessageContaining("not plain text");
        assertThatThrownBy(() -> read("#".repeat(5 << 20), StandardCharsets.UTF_8))
                .hasMessageContaining("limit of 4 MiB");
        assertThatThrownBy(() -> RunFileReader.read(folder, List.of())).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> RunFileReader.read(folder.resolve("none"), List.of()))
                .isInstanceOf(RunFileException.class)
                .hasMessageContaining("does not exist");
    }

    @Test
    void aStartingConfigurationIsFoundBesideTheFileEvenWhenTheTextIsReadElsewhere() throws IOException {
        RunFile file = read(TEXT + "start_from = 'old/last.xyz'", StandardCharsets.UTF_8);
        assertThat(file.startFrom()).contains(folder.resolve("old/last.xyz"));
        assertThat(RunFileReader.parse(file.text(), List.of())).isEqualTo(file);
    }

    private RunFile read(String text, Charset charset) throws IOException {
        return RunFileReader.read(Files.write(folder.resolve("my run.toml"), text.getBytes(charset)), List.of());
    }
}
