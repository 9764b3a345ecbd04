package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dielmc.cli.folder.RunFolder;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Tools;
import org.dielmc.streaming.broker.EmbeddedBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever befalls a run, it ends with the numbers of one that nothing befell. */
class LosingNothingIT {
    @TempDir
    Path temporary;

    @Test
    void killedBeforeItsFirstMeasurementAndThenTwiceRunning() throws IOException {
        SmallRun run = SmallRun.in(temporary);
        try (Child first = run.start()) {
            first.await("the folder", () -> RunFolder.holdsRun(run.folder()));
        }
        try (Child second = run.resume("--threads", 3)) {
            run.awaitNewCheckpoint(second);
            assertThat(RunFolder.isInUse(run.folder())).isTrue();
            Dielmc.inProcess("resume", run.folder()).refused("in use");
        }
        assertThat(RunFolder.isInUse(run.folder())).isFalse();
        try (Child third = run.resume()) {
            run.awaitNewCheckpoint(third);
        }
        assertThat(run.finishAt(run.totalBeyond(run.ownStream())).err()).contains("Going on from the checkpoint");
        run.assertEqualsUnbroken();
    }

    @Test
    void leftWithoutItsBrokerThenSignalledThenGivenATruncatedCheckpointThenExtended() throws IOException {
        SmallRun run = SmallRun.in(temporary);
        Path data = temporary.resolve("broker");
        EmbeddedBroker broker = SmallRun.outsideBroker(data);
        String address = broker.connection().address();
        try (Child first = run.start("--kafka", address)) {
            run.awaitNewCheckpoint(first);
            broker.close();
            long whenItLeft = run.sweeps();
            first.await("more sweeps", () -> run.sweeps() > whenItLeft + 1000);
            broker = SmallRun.outsideBroker(data);
            first.await("a checkpoint after the outage", () -> run.checkpointed() > whenItLeft + 1000);
            assertStopsCleanly(run, first, "TERM");

            try (Child second = run.resume()) {
                run.awaitNewCheckpoint(second);
                assertStopsCleanly(run, second, "INT");
            }

            byte[] whole = Files.readAllBytes(run.latestCheckpoint());
            Files.write(run.latestCheckpoint(), Arrays.copyOf(whole, whole.length / 2));
            long total = run.sweeps() + 105;
            assertThat(run.finishAt(total).err()).contains("cut short", "previous checkpoint");
            run.finishAt(total + 1000);
            assertThat(run.sweeps()).isEqualTo(total + 1000);
            run.assertEqualsUnbroken("--kafka", address);
        } finally {
            broker.close();
        }
    }

    @Test
    void stoppedByAFullDisk() throws IOException {
        Path disk = Files.createDirectory(temporary.resolve("disk"));
        Tools.need(
                Child.run("sh", "-c", "mount -t tmpfs -o size=200m tmpfs \"$0\"", disk)
                                .status()
                        == 0,
                "The right to mount a small disk");
        try {
            SmallRun run = new SmallRun(SmallRun.in(temporary).file(), disk.resolve("run"));
            List<Object> smallStream = List.of("--set", "run.retention_mb=64");
            try (Child first = run.start(smallStream.toArray())) {
                run.awaitNewCheckpoint(first);
                fill(disk.resolve("ballast"));
                Outcome outcome = first.finish().exitedWith(1);
                assertThat(outcome.err()).containsPattern("disk is full|disk full|No space left");
                assertThat(outcome.err()).contains("dielmc resume");
            }
            Files.delete(disk.resolve("ballast"));
            run.finishAt(run.totalBeyond(run.ownStream()));
            run.assertEqualsUnbroken(smallStream.toArray());
        } finally {
            Child.run("umount", "--lazy", disk);
        }
    }

    private static void assertStopsCleanly(SmallRun run, Child process, String signal) {
        process.signal(signal);
        assertThat(process.finish().succeeded().out()).contains("SIG" + signal, "rg2.polymer");
        assertThat(run.summary().path("status").asText()).isEqualTo("stopped");
        assertThat(run.checkpointed()).isEqualTo(run.sweeps());
    }

    /** Writes until not a byte is left, too fast for the run to see it coming. */
    private static void fill(Path ballast) {
        try (OutputStream out = Files.newOutputStream(ballast)) {
            for (int megabytes = 0; megabytes < 300; megabytes++) {
                out.write(new byte[1 << 20]);
            }
            throw new AssertionError("the disk never filled");
        } catch (IOException full) {
            assertThat(full).hasMessageContaining("No space left");
        }
    }
}
