package org.dielmc.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The overlays of {@code dielmc deploy}, as kubectl renders them. {@link DeploymentIT} runs one. */
class OverlayTest {
    private static final Path SLAB = Project.knownCase("lattice-gas");
    /** Outside the packaged program, the version is not known. */
    private static final String IMAGE = "--image=dielmc:" + Project.VERSION;

    private static final Path TINY = Project.knownCase("tiny");

    @TempDir
    Path folder;

    @Test
    void aScanGetsItsAnalyzersImagesAndSettingsAndItsTextStaysText() throws IOException {
        Tools.python("numpy");
        Path mine = Files.writeString(folder.resolve("mine.py"), "from helper import measure\n");
        Path helper = Files.writeString(folder.resolve("helper.py"), "def measure(frame):\n    return {'one': 1.0}\n");
        Path out = folder.resolve("../" + folder.getFileName() + "/an overlay");
        Dielmc.inProcess("deploy", SLAB, "--out", out, "--analyzer", mine).refused("--include", "helper");

        String name = "--set=name='é $(RUN_ID) \"a\": [b] # \\c'";
        KubernetesObjects manifests = KubernetesObjects.deployed(
                out,
                SLAB,
                name,
                "--vary=contacts.0.energy_kt=-1.2,-1.4",
                "--run-id=007",
                "--analyzer",
                mine,
                "--include",
                helper,
                "--attach=density",
                "--namespace=123",
                "--workers=5",
                "--cpus=worker=2.5",
                "--memory=mine=3Gi",
                "--image=registry.example.org:5000/dielmc:" + Project.VERSION);
        ManifestsTest.check(manifests, "123", "registry.example.org:5000/");
        assertThat(manifests.analyzers())
                .contains("analyzer-coexistence", "analyzer-density", "analyzer-own-mine")
                .doesNotContain("analyzer-clusters", "analyzer-chi");
        assertThat(manifests.arguments(manifests.workload("coordinator"), ""))
                .startsWith("scan", "/config/lattice-gas.toml")
                .contains(
                        name,
                        "--vary=contacts.0.energy_kt=-1.2,-1.4",
                        "--run-id=007",
                        "--expect-analyzer=mine",
                        "--expect-analyzer=density");
        assertThat(manifests.workload("workers").at("/spec/replicas").asInt()).isEqualTo(5);
        assertThat(manifests.arguments(manifests.workload("workers"), "")).contains("--threads=3");
        JsonNode own = KubernetesObjects.container(manifests.workload("analyzer-own-mine"));
        assertThat(own.get("image").asText()).contains("/dielmc-python:");
        assertThat(own.at("/resources/limits/memory").asText()).isEqualTo("3072Mi");

        Path notes = Files.writeString(out.resolve("input/notes"), "mine");
        KubernetesObjects next = KubernetesObjects.deployed(
                out,
                TINY,
                IMAGE,
                "--namespace=123",
                "--attach=clusters",
                "--set=run.target_error={'cluster_size.oil'=0.1}");
        assertThat(notes).hasContent("mine");
        assertThat(out.resolve("input/lattice-gas.toml")).doesNotExist();
        ManifestsTest.check(next, "123", "");
        assertThat(next.workloads())
                .extracting(KubernetesObjects::name)
                .as("kubectl apply deletes nothing")
                .containsAll(manifests.analyzers());
        assertThat(next.analyzers())
                .contains("analyzer-contacts")
                .doesNotContain("analyzer-coexistence", "analyzer-own-mine");
        assertThat(next.workload("workers").get("spec").has("replicas"))
                .as("it is left to kubectl scale")
                .isFalse();
    }

    @Test
    void aLargerRunGetsMoreMemoryAndItsOwnClaimAndChangesNoTemplate() throws IOException {
        Path out = folder.resolve("out");
        KubernetesObjects large = KubernetesObjects.deployed(
                out, TINY, IMAGE, "--set=box.size=128", "--set=run.copies=64", "--set=run.retention_mb=100000");
        ManifestsTest.check(large, "dielmc", "");
        assertThat(KubernetesObjects.container(large.workload("workers"))
                        .at("/resources/limits/memory")
                        .asText())
                .as("64 replicas of 128³ sites take over 10 GB")
                .matches("\\d{5}Mi");
        assertThat(large.ofKind("PersistentVolumeClaim"))
                .extracting(KubernetesObjects::name)
                .contains("data-kafka-0");
        for (JsonNode before : KubernetesObjects.render("base").ofKind("StatefulSet")) {
            assertThat(large.workload(KubernetesObjects.name(before)).at("/spec/volumeClaimTemplates"))
                    .isEqualTo(before.at("/spec/volumeClaimTemplates"));
        }
        assertThat(KubernetesObjects.deployed(out, TINY).ofKind("PersistentVolumeClaim"))
                .as("a claim cannot shrink")
                .isEqualTo(large.ofKind("PersistentVolumeClaim"));
    }

    @Test
    void anExistingKafkaAndMutualTlsGoTogether() throws IOException {
        KubernetesObjects manifests =
                KubernetesObjects.deployed(folder.resolve("out"), TINY, IMAGE, "--kafka=a.example.org:9094", "--tls");
        ManifestsTest.check(manifests, "dielmc", "");
        assertThat(manifests.objects())
                .noneMatch(object -> KubernetesObjects.name(object).startsWith("kafka"));
        assertThat(manifests.arguments(manifests.workload("coordinator"), ""))
                .contains("--kafka=a.example.org:9094", "--tls-dir=/etc/dielmc/tls");
        assertThat(manifests.ofKind("NetworkPolicy"))
                .anyMatch(policy -> policy.findValuesAsText("port").contains("9094"));
    }

    @Test
    void otherSettingsUnderTheSameIdGetAWarning() {
        Path out = folder.resolve("out");
        Function<String, String> deploy = option -> Dielmc.inProcess("deploy", TINY, "--out", out, option)
                .succeeded()
                .err();
        assertThat(deploy.apply("--set=run.sweeps=1000")).isEmpty();
        assertThat(deploy.apply("--set=run.sweeps=2000")).isEmpty();
        assertThat(deploy.apply("--set=seed=2")).contains("other settings under the ID tiny", "--run-id");
        assertThat(deploy.apply("--vary=seed=1,2"))
                .as("a run cannot become a scan")
                .contains("other settings");
        assertThat(deploy.apply("--run-id=next")).isEmpty();
        assertThat(deploy.apply("--set=seed=2"))
                .as("the first settings still count")
                .contains("other settings");
        assertThat(deploy.apply("--set=run.sweeps=2000")).isEmpty();
    }

    @Test
    void mistakesAreRefusedBeforeAnythingIsWritten() throws IOException {
        Path out = folder.resolve("out");
        Map.of(
                        "--set=run.swepes=10", "run.swepes",
                        "--vary=species.oil.permittivity=10,-1", "permittivity",
                        "--set=run.target_error={nothing=0.1}", "nothing",
                        "--attach=clusterz", "clusterz",
                        "--run-id=a/b", "a/b",
                        "--namespace=Big", "--namespace",
                        "--cpus=wroker=1", "wroker",
                        "--memory=worker=2G", "Mi or Gi",
                        "--image=a b", "not an image")
                .forEach((option, cause) ->
                        Dielmc.inProcess("deploy", TINY, "--out", out, option).refused(cause));
        assertThat(out).doesNotExist();

        Path notes =
                Files.writeString(Files.createDirectories(out.resolve("input")).resolve("notes"), "mine");
        Dielmc.inProcess("deploy", TINY, "--out", out).refused("another --out");
        assertThat(notes).hasContent("mine");
    }
}
