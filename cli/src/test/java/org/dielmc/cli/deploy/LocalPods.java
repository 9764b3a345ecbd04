package org.dielmc.cli.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Project;

/**
 * Starts workloads as local processes, from their own arguments, environment and volumes.
 *
 * <p>Each pod has a loopback address of its own in place of 0.0.0.0, so the manifests' ports hold; a hosts file stands
 * in for the Services, and a folder for each pod's file system.
 */
final class LocalPods implements AutoCloseable {
    private final KubernetesObjects manifests;
    private final Path folder;
    private final Map<String, String> addresses = new LinkedHashMap<>();
    private final List<Child> started = new ArrayList<>();
    private final HttpClient http = HttpClient.newHttpClient();

    LocalPods(KubernetesObjects manifests, Path folder) throws IOException {
        this.manifests = manifests;
        this.folder = folder;
        long pid = ProcessHandle.current().pid();
        String network = "127." + (1 + pid / 250 % 250) + "." + pid % 250 + ".";
        manifests
                .workloads()
                .forEach(workload -> addresses.put(KubernetesObjects.name(workload), network + (addresses.size() + 1)));
        List<String> hosts = new ArrayList<>(
                List.of("127.0.0.1 localhost " + Child.run("uname", "-n").out().strip()));
        manifests.ofKind("Service").stream()
                .map(KubernetesObjects::name)
                .filter(addresses::containsKey)
                .forEach(name -> hosts.add(addresses.get(name) + " " + name));
        Files.write(folder.resolve("hosts"), hosts);

        Path image = Files.createDirectories(folder.resolve("opt/dielmc/bin"));
        Files.copy(
                Project.ROOT.resolve("docker/dielmc-broker"),
                image.resolve("dielmc-broker"),
                StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(
                image.resolveSibling("lib"), Project.LAUNCHER.getParent().resolveSibling("lib"));
    }

    /** Returns where a path inside a pod is. */
    Path path(String pod, String inside) {
        return folder.resolve(pod + inside);
    }

    Child start(String pod, String... moreArguments) throws IOException {
        JsonNode workload = manifests.workload(pod);
        mountConfigMaps(pod, workload);
        ProcessBuilder builder = Dielmc.command(manifests.arguments(workload, addresses.get(pod)).stream()
                .map(word -> localized(pod, word))
                .toArray());
        builder.command().addAll(List.of(moreArguments));
        KubernetesObjects.container(workload)
                .path("command")
                .forEach(program -> builder.command().set(0, folder + program.asText()));
        manifests
                .environment(workload, addresses.get(pod))
                .forEach((name, value) -> builder.environment().put(name, localized(pod, value)));
        // The broker has a launcher of its own, which reads only this variable.
        builder.environment()
                .put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1 -Djdk.net.hosts.file=" + folder.resolve("hosts"));
        Child child = Child.start(builder);
        started.add(child);
        return child;
    }

    /** Makes one of a pod's HTTP probes as the kubelet would. */
    boolean passes(String pod, String probe) throws InterruptedException {
        JsonNode container = KubernetesObjects.container(manifests.workload(pod));
        JsonNode get = container.get(probe).get("httpGet");
        JsonNode port = container
                .get("ports")
                .valueStream()
                .filter(each -> each.get("name").equals(get.get("port")))
                .findFirst()
                .orElseThrow();
        URI uri = URI.create("http://" + addresses.get(pod) + ":" + port.get("containerPort")
                + get.get("path").asText());
        try {
            return http.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.discarding())
                            .statusCode()
                    == 200;
        } catch (IOException notListening) {
            return false;
        }
    }

    HttpResponse<String> get(String pod, String path) throws IOException, InterruptedException {
        return http.send(
                HttpRequest.newBuilder(URI.create("http://" + addresses.get(pod) + ":9400" + path))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private void mountConfigMaps(String pod, JsonNode workload) throws IOException {
        for (JsonNode mount : KubernetesObjects.container(workload).get("volumeMounts")) {
            Path directory =
                    Files.createDirectories(path(pod, mount.get("mountPath").asText()));
            for (JsonNode volume : workload.at("/spec/template/spec/volumes")) {
                if (volume.get("name").equals(mount.get("name"))
                        && volume.at("/secret/secretName").asText().equals("kafka-client")) {
                    Files.writeString(directory.resolve("client.properties"), "");
                }
                if (volume.get("name").equals(mount.get("name")) && volume.has("configMap")) {
                    for (var file : manifests
                            .configMap(volume.at("/configMap/name").asText())
                            .entrySet()) {
                        Files.writeString(directory.resolve(file.getKey()), localized(pod, file.getValue()));
                    }
                }
            }
        }
    }

    /** Only mounted paths are moved, so a path outside every volume is caught as it would be by a read-only root. */
    private String localized(String pod, String text) {
        String local = text.replaceAll("0\\.0\\.0\\.0|127\\.0\\.0\\.1", addresses.get(pod));
        List<String> mounts = KubernetesObjects.container(manifests.workload(pod))
                .get("volumeMounts")
                .findValuesAsText("mountPath");
        local = local.replaceAll(
                "(?<=^|=)(?=(" + String.join("|", mounts) + ")/)", path(pod, "").toString());
        if (local.matches("(?s)(.*=)?/(?!dev/null).*") && !local.contains(folder.toString())) {
            throw new AssertionError(pod + " uses a path outside its volumes: " + text);
        }
        return local;
    }

    @Override
    public void close() {
        started.forEach(Child::close);
    }
}
