package org.dielmc.cli.deploy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dielmc.analyzers.host.Catalog;
import org.dielmc.report.text.Numbers;
import org.dielmc.report.text.TextTable;

/** The kustomize overlay that runs a study. It needs no file outside its folder. */
final class Overlay {
    private static final String CONTAINER = "/spec/template/spec/containers/0";

    private final Study study;
    private final ClusterOptions cluster;
    private final List<Pod> pods;
    private final OverlayFolder folder;
    private final Base base = new Base();
    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final List<String> resources = new ArrayList<>();
    private final StringBuilder patches = new StringBuilder();

    Overlay(Study study, ClusterOptions cluster, List<Pod> pods, OverlayFolder folder) throws IOException {
        this.study = study;
        this.cluster = cluster;
        this.pods = pods;
        this.folder = folder;
        base.files().forEach((name, bytes) -> files.put(OverlayFolder.BASE + name, bytes));
        study.inputs().contents().forEach((name, bytes) -> files.put(OverlayFolder.INPUTS + name, bytes));
        resources.add(OverlayFolder.BASE + (cluster.kafka().isPresent() ? "overlays/existing-kafka" : "base"));
        addAnalyzers();
        pods.forEach(this::size);
        patchCoordinator();
        cluster.workers()
                .ifPresent(count -> patch(Pod.WORKERS, List.of(change("add", "/spec/replicas", count.toString()))));
        cluster.kafka().ifPresent(this::allowPorts);
        put(OverlayFolder.KUSTOMIZATION, kustomization());
    }

    Map<String, byte[]> files() {
        return files;
    }

    /** kubectl apply deletes nothing, so an analyzer that an earlier study may have needed is listed, with no pod. */
    private void addAnalyzers() {
        Set<String> workloads = new LinkedHashSet<>();
        for (String name : Catalog.builtIn().names()) {
            workloads.add(Pod.builtIn(name));
            if (!base.hasAnalyzer(name)) {
                addAnalyzer(Pod.builtIn(name), "");
            }
        }
        for (Study.Own own : study.own()) {
            String workload = Pod.own(own.name());
            workloads.add(workload);
            study.code()
                    .contents()
                    .forEach((name, bytes) -> files.put(OverlayFolder.ANALYZERS + workload + "/code/" + name, bytes));
            addAnalyzer(workload, """
                      - ../../k8s/components/own-analyzer
                    configMapGenerator:
                      - name: analyzer-code
                        files: %s
                    """.formatted(
                            list(study.code().contents().keySet().stream().map(name -> "code/" + name))));
            patch(
                    workload,
                    arguments(
                            1,
                            own.arguments().subList(0, 1),
                            own.arguments().subList(1, own.arguments().size())));
        }
        folder.formerAnalyzers().stream().filter(workloads::add).forEach(workload -> addAnalyzer(workload, ""));
        for (String workload : workloads) {
            if (pods.stream().noneMatch(pod -> pod.workload().equals(workload))) {
                patch(workload, List.of(change("replace", "/spec/replicas", "0")));
            }
        }
    }

    /** @param more further components, and what follows them */
    private void addAnalyzer(String workload, String more) {
        String name = workload.substring(Pod.builtIn("").length());
        resources.add(OverlayFolder.ANALYZERS + workload);
        put(OverlayFolder.ANALYZERS + workload + "/" + OverlayFolder.KUSTOMIZATION, """
                nameSuffix: -%s
                labels: [{pairs: {dielmc.org/analyzer: %s}, includeSelectors: true}]
                components:
                  - ../../k8s/components/analyzer
                  - ../../k8s/components/pods
                """.formatted(name, name) + more);
    }

    private void size(Pod pod) {
        patch(
                pod.workload(),
                List.of(
                        change("replace", CONTAINER + "/image", quoted(pod.image())),
                        change(
                                "replace",
                                CONTAINER + "/resources",
                                "{requests: {cpu: %dm, memory: %dMi}, limits: {memory: %dMi}}"
                                        .formatted(Math.round(1000 * pod.cpus()), pod.requestMi(), pod.limitMi()))));
        // A StatefulSet's volumeClaimTemplates can never change, but it takes a claim that has the name which it would
        // give one.
        if (volumeGi(pod) > base.volumeGi(pod.workload())) {
            String file = OverlayFolder.VOLUMES + pod.workload() + ".yaml";
            resources.add(file);
            put(file, """
                    apiVersion: v1
                    kind: PersistentVolumeClaim
                    metadata:
                      name: data-%s-0
                    spec:
                      accessModes: [ReadWriteOnce]
                      resources:
                        requests: {storage: %dGi}
                    """.formatted(pod.workload(), volumeGi(pod)));
        }
    }

    /** Kubernetes refuses to shrink a claim. */
    private long volumeGi(Pod pod) {
        return pod.volumeGi() == 0
                ? 0
                : Math.max(
                        pod.volumeGi(), Math.max(base.volumeGi(pod.workload()), folder.formerVolumeGi(pod.workload())));
    }

    private void patchCoordinator() {
        patch(
                Pod.COORDINATOR,
                arguments(
                        0,
                        List.of(study.isScan() ? "scan" : "run", Study.INPUTS + study.runFileName()),
                        study.arguments()));
    }

    /** Returns the changes that replace a container's arguments from one on, and add others at the end. */
    private static List<String> arguments(int first, List<String> replacing, List<String> added) {
        List<String> changes = new ArrayList<>();
        replacing.forEach(word ->
                changes.add(change("replace", CONTAINER + "/args/" + (first + changes.size()), argument(word))));
        added.forEach(word -> changes.add(change("add", CONTAINER + "/args/-", argument(word))));
        return changes;
    }

    /** Kubernetes would expand a $(NAME) in a user's text. */
    private static String argument(String word) {
        return quoted(word.replace("$", "$$"));
    }

    private void allowPorts(String brokers) {
        String ports = Stream.of(brokers.split(",", -1))
                .map(broker -> "{port: "
                        + Integer.parseInt(
                                broker.substring(broker.lastIndexOf(':') + 1).strip()) + "}")
                .distinct()
                .collect(Collectors.joining(", "));
        patch("NetworkPolicy", "to-kafka", List.of(change("replace", "/spec/egress", "[{ports: [" + ports + "]}]")));
    }

    private void patch(String workload, List<String> changes) {
        patch(workload.equals(Pod.WORKERS) ? "Deployment" : "StatefulSet", workload, changes);
    }

    private void patch(String kind, String name, List<String> changes) {
        patches.append("  - target: {kind: ")
                .append(kind)
                .append(", name: ")
                .append(name)
                .append("}\n    patch: |-\n");
        changes.forEach(change -> patches.append("      - ").append(change).append('\n'));
    }

    private static String change(String operation, String path, String value) {
        return "{op: " + operation + ", path: " + path + ", value: " + value + "}";
    }

    private String kustomization() {
        Stream<String> settings = Stream.concat(
                Stream.of("RUN_ID=" + study.id()), cluster.kafka().map(address -> "KAFKA=" + address).stream());
        return OverlayFolder.MARK
                + """
                 To change it, give that command again.
                apiVersion: kustomize.config.k8s.io/v1beta1
                kind: Kustomization
                namespace: %s
                resources:
                %s
                components:
                  - k8s/components/restart
                %sconfigMapGenerator:
                  - name: run-file
                    behavior: replace
                    files: %s
                  - name: settings
                    behavior: merge
                    options: {disableNameSuffixHash: true}
                    literals: %s
                patches:
                %s""".formatted(
                        quoted(cluster.namespace()),
                        resources.stream().map(resource -> "  - " + resource).collect(Collectors.joining("\n")),
                        cluster.tls() ? "  - k8s/components/cluster-tls\n" : "",
                        list(study.inputs().contents().keySet().stream().map(name -> OverlayFolder.INPUTS + name)),
                        list(settings),
                        patches);
    }

    private static String list(Stream<String> words) {
        return words.map(Overlay::quoted).collect(Collectors.joining(", ", "[", "]"));
    }

    /** Returns a YAML string. It is in ASCII, since YAML takes some other characters for the end of a line. */
    private static String quoted(String text) {
        return text.codePoints()
                .mapToObj(c -> c < ' ' || c > '~'
                        ? "\\U%08X".formatted(c)
                        : (c == '"' || c == '\\' ? "\\" : "") + Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    private void put(String name, String text) {
        files.put(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns a table of the pods. */
    String description() {
        TextTable table = new TextTable("pod", "CPUs", "memory", "volume", "image");
        for (Pod pod : pods) {
            String count = pod.workload().equals(Pod.WORKERS)
                    ? cluster.workers().map(workers -> " (" + workers + ")").orElse("")
                    : "";
            table.row(
                    pod.workload() + count,
                    Numbers.plain(pod.cpus()),
                    pod.limitMi() + "Mi",
                    volumeGi(pod) == 0 ? "" : volumeGi(pod) + "Gi",
                    pod.image());
        }
        return (study.isScan() ? "Scan " + study.id() + " of " + study.runs().size() + " points" : "Run " + study.id())
                + ", in the namespace " + cluster.namespace() + ":\n" + table.render("");
    }

    /** Returns what the user does next. */
    List<String> steps() {
        String kubectl = "kubectl -n " + cluster.namespace();
        boolean large = study.inputs().needsServerSideApply() || study.code().needsServerSideApply();
        List<String> steps = new ArrayList<>();
        steps.add("To start it: kubectl apply " + (large ? "--server-side " : "") + "-k " + folder.path());
        cluster.kafka()
                .ifPresent(address -> steps.add("Its pods need the Kafka client's settings: " + kubectl
                        + " create secret generic kafka-client --from-file=client.properties"));
        if (cluster.tls()) {
            steps.add("Its pods need a certificate: " + kubectl
                    + " create secret generic cluster-tls --from-file=tls.key --from-file=tls.crt --from-file=ca.crt");
        }
        if (pods.stream().anyMatch(pod -> volumeGi(pod) > base.volumeGi(pod.workload()))) {
            steps.add(
                    "It needs larger volumes than usual. If the namespace has smaller ones already, their storage class must allow expansion; otherwise give another --namespace.");
        }
        steps.add("To follow it: " + kubectl + " exec coordinator-0 -- dielmc status /data/" + study.id());
        return steps;
    }
}
