package org.dielmc.cli.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;

/** What {@code kubectl kustomize} makes of folders under {@code k8s/}. */
record KubernetesObjects(List<JsonNode> objects) {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\$|\\$\\((\\w+)\\)");

    static KubernetesObjects render(String... folders) throws IOException {
        List<JsonNode> objects = new ArrayList<>();
        for (String folder : folders) {
            String yaml = Child.run(
                            Tools.require("kubectl"),
                            "kustomize",
                            Project.ROOT.resolve("k8s").resolve(folder))
                    .succeeded()
                    .out();
            objects.addAll(new YAMLMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(yaml)
                    .readAll());
        }
        return new KubernetesObjects(objects);
    }

    /** Writes an overlay with {@code dielmc deploy}, and renders it. */
    static KubernetesObjects deployed(Path out, Object... arguments) throws IOException {
        Dielmc.inProcess(Stream.concat(Stream.of("deploy", "--out", out), Stream.of(arguments))
                        .toArray())
                .succeeded();
        return render(out.toString());
    }

    static String name(JsonNode object) {
        return object.at("/metadata/name").asText();
    }

    static JsonNode container(JsonNode workload) {
        return workload.at("/spec/template/spec/containers/0");
    }

    static String component(JsonNode workload) {
        return workload.at("/spec/template/metadata/labels/app.kubernetes.io~1component")
                .asText();
    }

    List<JsonNode> ofKind(String... kinds) {
        return objects.stream()
                .filter(object -> List.of(kinds).contains(object.get("kind").asText()))
                .toList();
    }

    List<JsonNode> workloads() {
        return ofKind("Deployment", "StatefulSet");
    }

    /** Returns the names of the analyzers' workloads that have a pod. */
    List<String> analyzers() {
        return workloads().stream()
                .filter(each -> component(each).equals("analyzer")
                        && each.at("/spec/replicas").asInt() > 0)
                .map(KubernetesObjects::name)
                .toList();
    }

    JsonNode workload(String name) {
        return workloads().stream()
                .filter(workload -> name(workload).equals(name))
                .findFirst()
                .orElseThrow();
    }

    Map<String, String> configMap(String name) {
        Map<String, String> data = new TreeMap<>();
        ofKind("ConfigMap").stream()
                .filter(map -> name(map).equals(name))
                .findFirst()
                .orElseThrow()
                .get("data")
                .properties()
                .forEach(entry -> data.put(entry.getKey(), entry.getValue().asText()));
        return data;
    }

    /** Returns the environment that the kubelet would give a workload's container. */
    Map<String, String> environment(JsonNode workload, String podIp) {
        Map<String, String> environment = new TreeMap<>();
        container(workload)
                .path("envFrom")
                .forEach(source -> environment.putAll(
                        configMap(source.at("/configMapRef/name").asText())));
        for (JsonNode variable : container(workload).path("env")) {
            String field = variable.at("/valueFrom/fieldRef/fieldPath").asText();
            String resource =
                    variable.at("/valueFrom/resourceFieldRef/resource").asText();
            String value;
            if (field.equals("status.podIP")) {
                value = podIp;
            } else if (field.startsWith("metadata.labels")) {
                value = workload.at("/spec/template/metadata/labels")
                        .get(field.split("'", -1)[1])
                        .asText();
            } else if (!resource.isEmpty()) {
                String cpus = container(workload)
                        .at("/resources/" + resource.replace('.', '/'))
                        .asText();
                value = cpus.endsWith("m") ? Long.toString((Long.parseLong(cpus.replace("m", "")) + 999) / 1000) : cpus;
            } else {
                value = variable.get("value").asText();
            }
            environment.put(variable.get("name").asText(), value);
        }
        return environment;
    }

    /** Returns a container's arguments with each {@code $(NAME)} expanded. An undefined name is an error. */
    List<String> arguments(JsonNode workload, String podIp) {
        Map<String, String> environment = environment(workload, podIp);
        return container(workload)
                .get("args")
                .valueStream()
                .map(word -> REFERENCE
                        .matcher(word.asText())
                        .replaceAll(found -> Matcher.quoteReplacement(
                                found.group(1) == null ? "$" : environment.get(found.group(1)))))
                .toList();
    }
}
