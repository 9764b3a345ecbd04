package org.dielmc.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.junit.jupiter.api.Test;

class ComposeTest {
    /** {@link DeploymentIT} runs the manifests, so holding the compose file to them tests its commands too. */
    @Test
    void itStartsTheSameProcessesAsTheManifestsAndListensOnLoopbackOnly() throws IOException {
        String yaml = Child.run(
                        Tools.require("docker-compose"), "-f", Project.ROOT.resolve("docker/compose.yaml"), "config")
                .succeeded()
                .out();
        JsonNode services = new YAMLMapper().readTree(yaml).get("services");
        KubernetesObjects manifests = KubernetesObjects.render("base");
        assertThat(services).hasSameSizeAs(manifests.workloads());

        for (JsonNode workload : manifests.workloads()) {
            JsonNode service = services.get(KubernetesObjects.name(workload).replace("analyzer-", ""));
            assertThat(service.get("image"))
                    .isEqualTo(KubernetesObjects.container(workload).get("image"));
            assertThat(service.path("ports")).allMatch(port -> port.toString().contains("127.0.0.1"));
            service.path("volumes")
                    .valueStream()
                    .map(volume -> volume.isTextual()
                            ? volume.asText().split(":", -1)[0]
                            : volume.get("source").asText())
                    .filter(source -> source.startsWith("/"))
                    .forEach(source -> assertThat(Path.of(source)).exists());
            if (service.get("image").asText().startsWith("dielmc")) {
                assertThat(comparable(arguments(service)))
                        .isEqualTo(comparable(manifests.arguments(workload, "own-name")));
            }
        }
    }

    /** Returns what dielmc is given. Where a shell starts it, that shell is run to print the arguments. */
    private static List<String> arguments(JsonNode service) {
        List<String> command =
                service.path("command").valueStream().map(JsonNode::asText).toList();
        if (!service.at("/entrypoint/0").asText().equals("/bin/sh")) {
            return command;
        }
        String script = service.at("/entrypoint/2")
                .asText()
                .replace("$$", "$")
                .replace("exec dielmc", "hostname() { echo own-name; }; printf '%s\\n'");
        ProcessBuilder shell = Child.command("sh", "-c", script);
        shell.command().addAll(command);
        service.path("environment")
                .properties()
                .forEach(variable -> shell.environment()
                        .put(variable.getKey(), variable.getValue().asText()));
        return Child.run(shell).succeeded().out().lines().toList();
    }

    /** Under Compose, analyzers share a volume, workers go by name, and there are no client settings. */
    private static List<String> comparable(List<String> arguments) {
        return arguments.stream()
                .filter(word -> !word.matches("--(kafka-config|bind|env-dir)=.*"))
                .map(word -> word.replaceFirst("(--out=/data/main)/.*", "$1").replace("[own-name]", "own-name"))
                .sorted()
                .toList();
    }

    @Test
    void theProjectIsNotNamedAfterItsFolder() {
        String script =
                "import sys; from compose.cli.command import get_project_name; print(get_project_name(sys.argv[1]))";
        assertThat(Child.run(Tools.python("compose"), "-c", script, Project.ROOT.resolve("docker"))
                        .succeeded()
                        .out())
                .isEqualTo("dielmc\n");
    }
}
