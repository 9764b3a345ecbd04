package org.dielmc.streaming.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeTheOldContent() throws IOException {
        file = Files.writeString(folder.resolve("file"), "old");
    }

    @Test
    void readersFindTheOldContentUntilTheNewIsWhole() throws IOException {
        AtomicFile.of(file).replace(out -> {
            out.writeBytes("new");
            out.flush();
            assertThat(file).hasContent("old");
        });
        assertThat(file).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    void aFailureLeavesTheOldContentAndNothingElse() {
        Content failing = out -> {
            out.writeBytes("half");
            throw new IOException("full");
        };
        assertThatThrownBy(() -> AtomicFile.of(file).replace(failing, folder.resolve("backup")))
                .hasMessage("full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("file");
    }

    @Test
    void overlappingWritersOfASharedFileDoNotMix() throws IOException {
        AtomicFile.shared(file).replace(out -> {
            out.writeBytes("slow ");
            out.flush();
            AtomicFile.shared(file).replace(other -> other.writeBytes("a quicker writer"));
            out.writeBytes("writer");
        });
        assertThat(file).hasContent("slow writer");
    }
}
