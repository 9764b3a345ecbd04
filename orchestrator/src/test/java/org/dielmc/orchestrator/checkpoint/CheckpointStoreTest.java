package org.dielmc.orchestrator.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dielmc.proto.CheckpointHeader;
import org.dielmc.proto.Progress;
import org.dielmc.proto.SavedReplica;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointStoreTest {
    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private Path latest;
    private Path previous;

    @BeforeEach
    void saveThree() throws IOException {
        latest = folder.resolve("latest.ckpt");
        previous = folder.resolve("previous.ckpt");
        for (int sweeps = 100; sweeps <= 300; sweeps += 100) {
            store().save(checkpoint("ours", sweeps));
        }
    }

    @Test
    void keepsTheNewestTwo() throws Exception {
        assertThat(store().load(notices::add)).contains(checkpoint("ours", 300));
        assertThat(notices).isEmpty();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("latest.ckpt", "previous.ckpt");
    }

    @Test
    void anEmptyFolderMeansNoCheckpointYet() throws Exception {
        assertThat(new CheckpointStore(folder.resolve("none"), "ours").load(notices::add))
                .isEmpty();
    }

    @Test
    void everyTruncationAndEveryChangedByteFallsBack() throws Exception {
        byte[] whole = Files.readAllBytes(latest);
        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= 0x10;
            for (byte[] damaged : List.of(Arrays.copyOf(whole, at), changed)) {
                Files.write(latest, damaged);
                assertThat(store().load(notices::add)).contains(checkpoint("ours", 200));
            }
        }
        assertThat(notices).hasSize(2 * whole.length).allMatch(notice -> notice.contains("at sweep 200"));
    }

    @Test
    void aDeathBetweenTheRenamesLeavesTheFormerLatest() throws Exception {
        Files.delete(previous);
        Files.move(latest, previous);
        Files.writeString(folder.resolve("unfinished.tmp"), "half");
        assertThat(store().load(notices::add)).contains(checkpoint("ours", 300));
    }

    @Test
    void aDamagedLatestNeverReplacesAGoodPrevious() throws Exception {
        Files.writeString(latest, "rubbish");
        CheckpointStore store = store();
        store.load(notices::add);
        store.save(checkpoint("ours", 400));
        assertThat(CheckpointFile.read(latest).sweeps()).isEqualTo(400);
        assertThat(CheckpointFile.read(previous).sweeps()).isEqualTo(200);
    }

    @Test
    void aFailedWriteLeavesBoth() throws Exception {
        Files.createDirectory(folder.resolve("unfinished.tmp"));
        assertThatThrownBy(() -> store().save(checkpoint("ours", 400))).isInstanceOf(IOException.class);
        assertThat(CheckpointFile.read(latest).sweeps()).isEqualTo(300);
        assertThat(CheckpointFile.read(previous).sweeps()).isEqualTo(200);
    }

    @Test
    void refusesWithBothReasonsWhenNeitherWillDo() throws Exception {
        CheckpointFile.write(latest, checkpoint("theirs", 300), null);
        byte[] newer = Files.readAllBytes(previous);
        newer[11] = 2;
        Files.write(previous, newer);
        assertThatThrownBy(() -> store().load(notices::add))
                .isInstanceOf(UnusableCheckpointException.class)
                .hasMessageContainingAll("belongs to another run (theirs)", "has format 2", "delete " + folder);
    }

    private CheckpointStore store() {
        return new CheckpointStore(folder, "ours");
    }

    private static Checkpoint checkpoint(String run, long sweeps) {
        SavedReplica replica = SavedReplica.newBuilder()
                .setSweeps(sweeps)
                .addAllPositions(List.of(-1, 2, 30))
                .setField(ByteString.copyFromUtf8("a field"))
                .build();
        CheckpointHeader header = CheckpointHeader.newBuilder()
                .setRun(run)
                .setProgress(Progress.newBuilder().setSweeps(sweeps))
                .addAllReplicaAtRung(List.of(1, 0))
                .build();
        return new Checkpoint(
                header, List.of(replica, replica.toBuilder().setReplica(1).build()));
    }
}
