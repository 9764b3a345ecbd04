package org.dielmc.cli.attach;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Outcome;
import org.dielmc.cli.harness.Project;
import org.dielmc.cli.harness.Tools;
import org.dielmc.testing.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboards and alert rules, against Grafana's schema, promtool, and a real Prometheus that scrapes a live run and a scan. */
class MonitoringIT {
    private static final Path MONITORING = Project.ROOT.resolve("k8s/base/monitoring");
    private static final Path CHECKS = Project.ROOT.resolve("cli/src/test/monitoring");

    private final HttpClient http = HttpClient.newHttpClient();

    @TempDir
    private Path folder;

    private static List<Path> dashboards() throws IOException {
        try (Stream<Path> files = Files.list(MONITORING.resolve("dashboards"))) {
            return files.sorted().toList();
        }
    }

    @Test
    void alertsFireOnTheirFaultsAndOnlyThen() {
        Child.run(Tools.require("promtool"), "test", "rules", CHECKS.resolve("alerts-test.yml"))
                .succeeded();
    }

    @Test
    void dashboardsMatchGrafanasSchema() throws IOException {
        Files.copy(CHECKS.resolve("package.json"), folder.resolve("package.json"));
        ProcessBuilder install =
                Child.command(Tools.require("npm"), "install", "--prefer-offline", "--ignore-scripts", "--no-audit");
        Tools.need(Child.run(install.directory(folder.toFile())).status() == 0, "Grafana's schema from npm");
        checkSchema(dashboards().toArray()).succeeded();

        String spoiled = Files.readString(dashboards().get(0))
                .replace("\"gridPos\"", "\"gridPosition\"")
                .replace("\"background\"", "\"backdrop\"");
        assertThat(checkSchema(Files.writeString(folder.resolve("spoiled.json"), spoiled))
                        .exitedWith(1)
                        .err())
                .contains("gridPosition", "backdrop");
    }

    private Outcome checkSchema(Object... files) {
        return Child.run(
                Child.command(LiveRun.join(files, Tools.require("node"), CHECKS.resolve("check-dashboards.js")))
                        .directory(folder.toFile()));
    }

    /** Rungs of [exchange.vary] may share their η, and a query that groups by that alone would merge them. */
    @Test
    void noQueryMergesVariedRungs() throws IOException {
        assertThat(queries())
                .noneMatch(query -> Pattern.compile("(by|on) \\([^)]*\\beta\\b(?!, vary)")
                        .matcher(query)
                        .find());
        assertThat(queries()).anyMatch(query -> query.contains("by (eta, vary"));
    }

    @Test
    void everyQueryOfEveryPanelHasDataFromALiveRun() throws Exception {
        String program = Tools.require("prometheus");
        int runPort = Ports.free();
        int analyzerPort = Ports.free();
        int scanPort = Ports.free();
        int port = Ports.free();
        Path config =
                Files.writeString(folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 2s}
                scrape_configs:
                  - {job_name: coordinator, static_configs: [{targets: ["127.0.0.1:%d", "127.0.0.1:%d"]}]}
                  - {job_name: analyzer, static_configs: [{targets: ["127.0.0.1:%d"]}]}
                """.formatted(runPort, scanPort, analyzerPort));
        try (Child prometheus = Child.start(Child.command(
                        program,
                        "--config.file=" + config,
                        "--storage.tsdb.path=" + folder.resolve("data"),
                        "--web.listen-address=127.0.0.1:" + port));
                Child scan = Dielmc.start(
                        "scan",
                        Project.knownCase("tiny"),
                        "--set=run.sweeps=200",
                        "--vary=species.oil.permittivity=10,20",
                        "--run-id=oil",
                        "--out",
                        folder.resolve("scan"),
                        "--metrics",
                        scanPort,
                        "--stay");
                LiveRun run = LiveRun.start(folder.resolve("run"), "--metrics", runPort);
                Child analyzer = run.attach("gyration", folder.resolve("gyration"), "--metrics", analyzerPort)) {
            analyzer.await("it to attach", () -> analyzer.err().contains("Analyzing"));
            analyzer.await("readiness", () -> get(analyzerPort, "/readyz").statusCode() == 200);
            prometheus.await("it to listen", () -> prometheus.err().contains("ready to receive web requests"));
            List<String> queries = queries();
            assertThat(queries).hasSizeGreaterThan(40);
            for (String query : queries) {
                prometheus.await("data from " + query, () -> hasData(port, query));
            }
            assertThat(Dielmc.metric(scan, "dielmc_scan_sweeps")).isEqualTo(400);
            analyzer.signal("TERM");
            assertThat(analyzer.finish().succeeded().out()).contains("rg2.polymer");
        }
    }

    /** Returns the panels' and selectors' queries with the variables filled in, and the metrics that alerts name. */
    private static List<String> queries() throws IOException {
        List<String> queries = new ArrayList<>(List.of("dielmc_consumer_lag_records{job=\"analyzer\"}"));
        for (Path file : dashboards()) {
            JsonNode dashboard = Json.parse(Files.readString(file));
            dashboard
                    .get("panels")
                    .forEach(panel -> assertThat(panel.get("targets")).isNotEmpty());
            queries.addAll(dashboard.findValuesAsText("expr"));
            dashboard
                    .get("templating")
                    .findValuesAsText("query")
                    .forEach(selector -> queries.add(selector.replaceFirst("label_values\\((.*), \\w+\\)", "$1")));
        }
        Pattern.compile("dielmc_\\w+")
                .matcher(Files.readString(MONITORING.resolve("alerts.yml")))
                .results()
                .forEach(metric -> queries.add(metric.group()));
        return queries.stream()
                .map(query -> query.replace("$scan", "oil")
                        .replace("$observable", "ion_contacts.oil")
                        .replace("$run", LiveRun.ID)
                        .replace("$vary", ".*")
                        .replace("$eta", "(1\\\\.0|0\\\\.99)"))
                .toList();
    }

    private boolean hasData(int port, String query) throws IOException, InterruptedException {
        HttpResponse<String> response =
                get(port, "/api/v1/query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8));
        assertThat(response.statusCode()).as("%s: %s", query, response.body()).isEqualTo(200);
        return Json.parse(response.body())
                .at("/data/result")
                .valueStream()
                .anyMatch(sample -> !sample.at("/value/1").asText().equals("NaN"));
    }

    private HttpResponse<String> get(int port, String path) throws IOException, InterruptedException {
        return http.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
