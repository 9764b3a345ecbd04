package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.testing.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What run, resume and worker refuse gets a sentence, and leaves no folder behind. */
class RefusalsTest {
    @TempDir
    Path temporary;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--threads=0|--threads must be",
                "--workers=2|--workers needs --listen",
                "--tls-dir=tls|needs --listen",
                "--listen=127.0.0.1|needs the coordinator's port",
                "--listen=0.0.0.0:2552|--bind 0.0.0.0",
                "--listen=a b|is not an address",
                "--kafka=no port|is not a broker's address",
                "--kafka-config=client.properties|needs --kafka",
                "--run-id=a/b|is not a run ID",
                "--set=run.target_error.nonsense=1|nonsense",
                "--set=box.size=1|box.size"
            })
    void badOptions(String option, String words) {
        run(option).refused(words);
        assertThat(temporary).isEmptyDirectory();
    }

    /** None of these is seen until the bodies are laid out. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "chains.count=129|more grafted chains than the 128 sites",
                "salt={pairs=1800,allowed_on=['water']}|more ions than sites",
                "fixed=[{name='floor',species='wall',from=[0,0,0],to=[7,7,0]},{species='wall',from=[0,0,2],to=[7,7,50]}]|could not be packed"
            })
    void checkAndRunRefuseAlikeWhatHasNoRoom(String override, String words) {
        List<Object> file = new ArrayList<>(List.of(Project.BRUSH, "--set", override));
        String checked = Dielmc.inProcess(
                        Stream.concat(Stream.of("check"), file.stream()).toArray())
                .refused(words)
                .err();
        file.addAll(List.of("--out", temporary.resolve("out")));
        assertThat(Dielmc.inProcess(
                                Stream.concat(Stream.of("run"), file.stream()).toArray())
                        .refused(words)
                        .err())
                .isEqualTo(checked);
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aPortInUse() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + taken.getLocalPort();
            run("--metrics", address).refused("Cannot listen on " + address);
            run("--listen", address).refused("Cannot listen on " + address);
            Dielmc.inProcess("worker", "--join", address, "--listen", address).refused("Cannot listen on " + address);
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aBrokerThatDoesNotAnswer() {
        String address = "127.0.0.1:" + Ports.free();
        assertThat(run("--kafka", address).exitedWith(1).err()).contains("No Kafka broker answers at " + address);
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aFolderWithAnotherProgramsResults() throws IOException {
        Path summary = Files.createDirectory(temporary.resolve("out")).resolve("summary.json");
        Files.writeString(summary, "mine");
        run().refused("summary.json already exists");
        Dielmc.inProcess("resume", summary.getParent()).refused("does not hold a run");
        assertThat(summary.getParent().toFile().list()).containsExactly("summary.json");
        assertThat(summary).hasContent("mine");
    }

    @Test
    void aFolderOfALaterFormat() throws IOException {
        Files.writeString(temporary.resolve("run.properties"), "format=2\n");
        Dielmc.inProcess("resume", temporary).refused("has format 2");
    }

    @Test
    void aTotalThatIsNoWholeNumber() {
        Dielmc.inProcess("resume", temporary, "--sweeps", "2.5").refused("--sweeps must be a whole number");
    }

    private Outcome run(Object... options) {
        Stream<Object> words = Stream.of("run", Project.knownCase("tiny"), "--out", temporary.resolve("out"));
        return Dielmc.inProcess(Stream.concat(words, Stream.of(options)).toArray());
    }
}
