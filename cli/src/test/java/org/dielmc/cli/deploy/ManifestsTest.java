package org.dielmc.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dielmc.cli.deploy.KubernetesObjects.component;
import static org.dielmc.cli.deploy.KubernetesObjects.container;
import static org.dielmc.cli.deploy.KubernetesObjects.name;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the rendered manifests without a cluster. {@link DeploymentIT} runs them. */
class ManifestsTest {
    private static final Map<String, Class<?>> MODELS = Map.of(
            "ConfigMap",
            ConfigMap.class,
            "Namespace",
            Namespace.class,
            "Service",
            Service.class,
            "Deployment",
            Deployment.class,
            "StatefulSet",
            StatefulSet.class,
            "PersistentVolumeClaim",
            PersistentVolumeClaim.class,
            "NetworkPolicy",
            NetworkPolicy.class);

    /** The models would keep unknown fields aside; without their catch-all setters, they refuse them. */
    private static final ObjectMapper STRICT = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    @ParameterizedTest
    @ValueSource(strings = {"base", "overlays/existing-kafka", "overlays/cluster-tls"})
    void everyObjectIsStrictlyValidAndEveryPodIsConfined(String folder) throws IOException {
        check(KubernetesObjects.render(folder, "attach", "attach-own"), "dielmc", "");
    }

    /** @param registry what the names of dielmc's images begin with */
    static void check(KubernetesObjects manifests, String namespace, String registry) throws IOException {
        for (JsonNode object : manifests.objects()) {
            assertThat(STRICT.treeToValue(object, MODELS.get(object.get("kind").asText())))
                    .isNotNull();
            assertThat(object.at("/metadata/namespace").asText(name(object))).isEqualTo(namespace);
        }
        for (JsonNode workload : manifests.workloads()) {
            checkConfined(workload, registry);
            checkReferences(manifests, workload);
        }
    }

    @Test
    void theStrictReaderRefusesAMisspeltField() throws IOException {
        JsonNode workers = KubernetesObjects.render("base").workload("workers");
        ((ObjectNode) container(workers)).put("imagePullPolice", "Always");
        Assertions.assertThatThrownBy(() -> STRICT.treeToValue(workers, Deployment.class))
                .hasMessageContaining("imagePullPolice");
    }

    @Test
    void thePoliciesAllowExactlyTheConnectionsThatAreNeeded() throws IOException {
        KubernetesObjects manifests = KubernetesObjects.render("base", "attach", "attach-own");
        List<String> allowed = new ArrayList<>();
        for (JsonNode from : manifests.workloads()) {
            for (JsonNode to : manifests.workloads()) {
                container(to).get("ports").findValues("containerPort").stream()
                        .filter(port -> allows(manifests, "egress", "to", from, to, port)
                                && allows(manifests, "ingress", "from", to, from, port))
                        .forEach(port -> allowed.add(component(from) + " > " + component(to) + ":" + port));
            }
        }
        assertThat(allowed)
                .containsOnly(
                        "coordinator > coordinator:2552",
                        "coordinator > worker:2552",
                        "worker > coordinator:2552",
                        "worker > worker:2552",
                        "coordinator > kafka:9092",
                        "analyzer > kafka:9092",
                        "prometheus > coordinator:9400",
                        "prometheus > worker:9400",
                        "prometheus > analyzer:9400",
                        "grafana > prometheus:9090");
    }

    @Test
    void theOverlaysChangeWhatTheySay() throws IOException {
        KubernetesObjects existing = KubernetesObjects.render("overlays/existing-kafka", "attach");
        assertThat(existing.objects()).noneMatch(object -> name(object).startsWith("kafka"));
        assertThat(existing.arguments(existing.workload("analyzer-clusters"), ""))
                .contains("--kafka=kafka.example.org:9093", "--kafka-config=/etc/dielmc/kafka/client.properties");
        assertThat(container(KubernetesObjects.render("attach-own").workload("analyzer-own"))
                        .get("image")
                        .asText())
                .isEqualTo("dielmc-python:" + Project.VERSION);
        KubernetesObjects secured = KubernetesObjects.render("overlays/cluster-tls");
        assertThat(List.of("coordinator", "workers"))
                .allMatch(name -> secured.arguments(secured.workload(name), "").contains("--tls-dir=/etc/dielmc/tls"));
        assertThat(container(secured.workload("grafana"))
                        .at("/env/0/valueFrom/secretKeyRef/name")
                        .asText())
                .isEqualTo("grafana-admin");
    }

    @Test
    void prometheusAcceptsItsSettingsAndFindsEachJobThroughAService() throws IOException {
        Child.run(
                        Tools.require("promtool"),
                        "check",
                        "config",
                        Project.ROOT.resolve("k8s/base/monitoring/prometheus.yml"))
                .succeeded();
        KubernetesObjects manifests = KubernetesObjects.render("base");
        String settings = manifests
                .configMap(manifests
                        .workload("prometheus")
                        .findValue("configMap")
                        .get("name")
                        .asText())
                .get("prometheus.yml");
        assertThat(manifests.ofKind("Service").stream()
                        .filter(service -> service.findValuesAsText("port").contains("9400")))
                .hasSize(3)
                .allMatch(service -> service.at("/spec/clusterIP").asText().equals("None")
                        && settings.contains("names: [" + name(service) + "]"));
    }

    private static void checkConfined(JsonNode workload, String registry) {
        JsonNode pod = workload.at("/spec/template/spec");
        assertThat(pod.get("containers")).hasSize(1);
        assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
        assertThat(pod.at("/securityContext/seccompProfile/type").asText()).isEqualTo("RuntimeDefault");
        boolean holdsReplicas = name(workload).matches(".*(coordinator|worker).*");
        assertThat(pod.get("terminationGracePeriodSeconds").asLong())
                .isGreaterThanOrEqualTo(holdsReplicas ? KafkaConnection.PATIENCE.toSeconds() + 10 : 30);
        JsonNode container = container(workload);
        assertThat(container.at("/securityContext/allowPrivilegeEscalation").asBoolean(true))
                .isFalse();
        assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                .isTrue();
        assertThat(container.at("/securityContext/capabilities/drop/0").asText())
                .isEqualTo("ALL");
        assertThat(List.of("/livenessProbe", "/readinessProbe", "/resources/requests/cpu", "/resources/limits/memory"))
                .noneMatch(path -> container.at(path).isMissingNode());
        assertThat(container.get("image").asText())
                .matches((workload.at("/spec/replicas").asInt(1) > 0 ? registry : "") + "dielmc(-python)?:"
                        + Project.VERSION + "|docker.io/.*:v?[\\d.]+");
    }

    private static void checkReferences(KubernetesObjects manifests, JsonNode workload) {
        JsonNode container = container(workload);
        List<String> volumes =
                new ArrayList<>(workload.at("/spec/volumeClaimTemplates").findValuesAsText("name"));
        workload.at("/spec/template/spec/volumes")
                .forEach(volume -> volumes.add(volume.get("name").asText()));
        assertThat(container.get("volumeMounts").findValuesAsText("name")).containsExactlyInAnyOrderElementsOf(volumes);
        workload.findValues("configMap")
                .forEach(map -> assertThat(manifests.configMap(map.get("name").asText()))
                        .isNotEmpty());
        assertThat(container.get("ports").findValuesAsText("name")).containsAll(container.findValuesAsText("port"));
        assertThat(selects(workload.at("/spec/selector"), workload)).isTrue();
        assertThat(manifests.workloads())
                .filteredOn(other -> selects(workload.at("/spec/selector"), other))
                .hasSize(1);
        assertThat(manifests.ofKind("Service"))
                .anyMatch(service -> service.at("/spec/selector/app.kubernetes.io~1component")
                        .asText()
                        .equals(component(workload)));
    }

    /** The default policy isolates every pod both ways, so a connection needs a rule. */
    private static boolean allows(
            KubernetesObjects manifests, String direction, String peers, JsonNode own, JsonNode peer, JsonNode port) {
        return manifests.ofKind("NetworkPolicy").stream()
                .filter(policy -> selects(policy.at("/spec/podSelector"), own))
                .flatMap(policy -> policy.at("/spec/" + direction).valueStream())
                .anyMatch(rule -> rule.findValues("port").contains(port)
                        && (!rule.has(peers)
                                || rule.findValues("podSelector").stream()
                                        .anyMatch(selector -> selects(selector, peer))));
    }

    private static boolean selects(JsonNode selector, JsonNode workload) {
        JsonNode labels = workload.at("/spec/template/metadata/labels");
        return selector.path("matchLabels")
                        .propertyStream()
                        .allMatch(label -> label.getValue().equals(labels.get(label.getKey())))
                && selector.path("matchExpressions")
                        .valueStream()
                        .allMatch(in -> in.get("values")
                                .valueStream()
                                .anyMatch(labels.path(in.get("key").asText())::equals));
    }

    @Test
    void aNewRunIdOrBrokerChangesThePodsThatReadIt(@TempDir Path copy) throws IOException {
        Child.run("cp", "-R", Project.ROOT.resolve("k8s"), copy).succeeded();
        Path settings = copy.resolve("k8s/base/kustomization.yaml");
        Files.writeString(settings, Files.readString(settings).replace("RUN_ID=main", "RUN_ID=2"));
        for (String folder : List.of(settings.getParent().toString(), "overlays/existing-kafka")) {
            KubernetesObjects manifests = KubernetesObjects.render(folder);
            assertThat(manifests.workloads())
                    .filteredOn(workload -> container(workload).has("envFrom"))
                    .hasSize(8)
                    .allSatisfy(workload -> assertThat(workload.at("/spec/template/metadata/annotations")
                                    .valueStream()
                                    .map(JsonNode::textValue))
                            .containsAll(manifests.configMap("settings").values()));
        }
    }
}
