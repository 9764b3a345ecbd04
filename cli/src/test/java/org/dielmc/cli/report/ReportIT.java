package org.dielmc.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.dielmc.cli.harness.AwkwardSystem;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.cli.harness.Json;
import org.dielmc.cli.harness.Project;
import org.dielmc.report.text.Numbers;
import org.dielmc.testing.Await;
import org.dielmc.testing.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows a run and a scan in Chromium, then opens the pages that they leave. Screenshots go to {@code cli/target}. */
class ReportIT {
    private static final int PHONE = 390;

    @TempDir
    Path folder;

    @Test
    void theLivePageFollowsARunAndTheSavedPageStandsAlone() throws Exception {
        Path out = folder.resolve("my run");
        int port = Ports.free();
        try (Browser browser = new Browser();
                Child run = Dielmc.start(
                        "run",
                        AwkwardSystem.write(folder),
                        "--out",
                        out,
                        "--metrics",
                        port,
                        "--threads=1",
                        "--set",
                        "run.sweeps=1e9")) {
            run.await(
                    "results",
                    () -> Json.summary(out)
                            .at("/rungs/1/observables/field.z/error")
                            .isNumber());
            assertThat(statusLine(port, "/summary.json", "localhost")).contains("404");
            assertThat(statusLine(port, "/", "other.invalid")).contains("403");
            followLivePage(browser, "http://127.0.0.1:" + port + "/");

            run.signal("TERM");
            run.finish().succeeded();
            Await.until(
                    "the page to notice the end", () -> !browser.texts("#gone").isEmpty());

            browser.open("about:blank");
            browser.complaints();
            browser.open(Files.move(out.resolve("report.html"), folder.resolve("alone.html"))
                    .toUri()
                    .toString());
            checkSavedPage(browser, Json.summary(out));
            checkViews(browser);
            checkWithoutScripts(browser, folder.resolve("alone.html"));
        }
        assertThat(Dielmc.inProcess("report", out).succeeded().out()).contains("report.html");
        assertThat(out.resolve("report.html")).hasSameBinaryContentAs(folder.resolve("alone.html"));
        Dielmc.inProcess("report", folder).refused("holds no results");
    }

    private static void followLivePage(Browser browser, String url) throws Exception {
        browser.open(url);
        assertThat(browser.texts(".badge")).contains("running");
        browser.evaluate("document.querySelector('#rung-1 summary').click()");
        var before = browser.texts("#progress");
        Await.until(
                "the page to change by itself",
                () -> !browser.texts("#progress").equals(before));
        assertThat(browser.evaluate("document.getElementById('rung-1').open").asBoolean())
                .isTrue();
        assertThat(browser.complaints()).isEmpty();
        browser.screenshot(Project.ROOT.resolve("cli/target/report-live.png"));
    }

    private static void checkSavedPage(Browser browser, JsonNode summary) throws Exception {
        browser.screenshot(Project.ROOT.resolve("cli/target/report.png"));
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.texts("main script, img, iframe, b, [src], [href^=http]"))
                .as("markup from names, or outside content")
                .isEmpty();
        assertThat(browser.texts("h1")).containsExactly(AwkwardSystem.RUN_NAME);
        assertThat(browser.texts("#run-file").get(0)).contains("[[chains]]", AwkwardSystem.RUN_NAME);

        JsonNode radius = summary.at("/rungs/0/observables").get("rg2." + AwkwardSystem.POLYMER);
        assertThat(browser.texts("#rung-0 td"))
                .containsSequence(
                        Numbers.withError(
                                radius.get("mean").asDouble(),
                                radius.get("error").asDouble()),
                        "u²",
                        Numbers.withError(
                                        0.28 * 0.28 * radius.get("mean").asDouble(),
                                        0.28 * 0.28 * radius.get("error").asDouble())
                                + " nm²");
        assertThat(browser.texts("#rung-0 code"))
                .contains("rg2." + AwkwardSystem.POLYMER)
                .doesNotContain("energy.contact");
        assertThat(browser.texts(".result").get(0))
                .contains("Radius of gyration of " + AwkwardSystem.POLYMER, " u = ", " nm", "root-mean-square");
        assertThat(browser.texts("details[open]")).isEmpty();
        assertThat(browser.texts("#rung-0 th")).contains("R-hat", "Copy 1");
        assertThat(browser.texts("#system").get(0)).contains("5 particles of " + AwkwardSystem.POLYMER);
        assertThat(browser.texts("td")).containsSequence("dielmc " + Project.VERSION, "424242", "corrected");
        assertThat(String.join("\n", browser.texts("svg text")))
                .contains(
                        "Configuration at sweep",
                        "Structure factor",
                        "Field profile",
                        "Field slice",
                        "Density profile along z",
                        "Path of replica 1",
                        "copy 1",
                        "equilibration: ")
                .contains("q (1/u)", "time (sweeps)", "position (u)", "mean flux (e)", "free_energy_kt (kT)")
                .doesNotContain("no data yet", "NaN");
    }

    private static void checkViews(Browser browser) throws Exception {
        Await.until("the view of the box", () -> !browser.texts(".lead canvas").isEmpty());
        Set<String> pictures = new HashSet<>();
        String picture = "document.querySelector('.lead canvas').toDataURL()";
        pictures.add(browser.evaluate(picture).asText());
        browser.sweep(".lead canvas", 60, true);
        pictures.add(browser.evaluate(picture).asText());
        browser.sweep(".lead input[type=range]", 0, true);
        pictures.add(browser.evaluate(picture).asText());
        browser.sweep(".lead input[type=checkbox]", 0, true);
        pictures.add(browser.evaluate(picture).asText());
        assertThat(pictures).as("turned, sliced, and without a species").hasSize(4);

        // Which other plots have a legend depends on how far the run had converged when it was stopped.
        browser.evaluate(
                "[...document.querySelectorAll('#curves .uplot')].find(each => each.textContent.startsWith('Density profile along z')).id = 'profile'");
        String plot = "#profile";
        String drawn = "document.querySelector('" + plot + " canvas').toDataURL()";
        JsonNode whole = browser.evaluate(drawn);
        browser.sweep(plot + " .u-series:not(.unlabelled) th", 0, true);
        assertThat(browser.texts(plot + " .u-series.u-off:not(.unlabelled)"))
                .as("the series that is hidden")
                .containsExactly(
                        browser.texts(plot + " .u-series:not(.unlabelled)").get(0));
        assertThat(browser.evaluate(drawn)).as("without a series").isNotEqualTo(whole);
        browser.sweep(plot + " .u-series:not(.unlabelled) th", 0, true);
        String hovered = """
                (chart => chart.setCursor({left: chart.valToPos(chart.data[0][2], 'x'), top: chart.valToPos(chart.data[1][2], 'y')})
                    ?? chart.over.textContent)([...choices.values()].find(each => each.chart?.root.textContent.startsWith('Density profile along z')).chart)""";
        assertThat(browser.evaluate(hovered).asText()).endsWith(" at 2");
        browser.sweep("#units input", 0, true);
        assertThat(browser.evaluate(hovered).asText()).endsWith(" at 0.56");
        browser.emulate(PHONE, true);
        Await.until(
                "the page to fit a phone",
                () -> browser.evaluate("document.documentElement.scrollWidth").asInt() <= PHONE);
        browser.screenshot(Project.ROOT.resolve("cli/target/report-phone.png"));
        assertThat(browser.complaints()).isEmpty();
    }

    private static void checkWithoutScripts(Browser browser, Path page) throws Exception {
        browser.emulate(1400, false);
        browser.open(page.toUri().toString());
        assertThat(browser.texts("canvas")).isEmpty();
        browser.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)");
        assertThat(browser.evaluate("[...document.querySelectorAll('figure > svg')].map(each => each.clientWidth)"))
                .isNotEmpty()
                .allMatch(width -> width.asInt() > 300);
        assertThat(browser.evaluate("""
                [...document.querySelectorAll('figure > svg text')].filter(text => {
                  const inner = text.getBoundingClientRect(), outer = text.ownerSVGElement.getBoundingClientRect();
                  return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
                }).map(text => text.textContent)""")).as("labels that are cut off").isEmpty();
    }

    @Test
    void aScanHasALivePageWithAMapAndALinkToEachPoint() throws Exception {
        Path out = folder.resolve("my scan");
        int port = Ports.free();
        try (Browser browser = new Browser();
                Child scan = Dielmc.start(
                        "scan",
                        Project.knownCase("tiny"),
                        "--out",
                        out,
                        "--metrics",
                        port,
                        "--threads=1",
                        "--vary=run.sweeps=500,1e9",
                        "--vary=name='<b>',b")) {
            scan.await(
                    "the third point",
                    () -> Json.summary(out.resolve("run.sweeps=500,name=b"))
                            .path("status")
                            .asText()
                            .equals("finished"));
            browser.open("http://127.0.0.1:" + port + "/");
            Await.until(
                    "a link to the running point", () -> browser.texts("td a").contains("running"));
            var before = browser.texts("td");
            Await.until(
                    "the page to change by itself", () -> !browser.texts("td").equals(before));
            assertThat(browser.texts("td")).contains("waiting", "'<b>'");
            assertThat(browser.complaints()).isEmpty();
            browser.open(browser.evaluate("document.querySelector('td a').href").asText());
            assertThat(browser.texts("h1")).containsExactly("<b>");
            browser.open("about:blank");
            scan.signal("TERM");
            scan.finish();
            browser.complaints();

            browser.open(out.resolve("scan.html").toUri().toString());
            browser.screenshot(Project.ROOT.resolve("cli/target/scan.png"));
            JsonNode energy =
                    Json.summary(out.resolve("run.sweeps=500,name=b")).at("/rungs/0/observables/energy.electrostatic");
            assertThat(browser.texts("[id=\"observable energy.electrostatic\"] .map:nth-child(2) td")
                            .get(0))
                    .startsWith(Numbers.withError(
                            energy.get("mean").asDouble(), energy.get("error").asDouble()));
            assertThat(browser.texts("#main-results .u-title")).contains("Electrostatic energy");
            assertThat(browser.texts("b")).isEmpty();
            assertThat(browser.complaints()).isEmpty();
            assertThat(browser.evaluate("[...document.links].map(each => each.href)"))
                    .isNotEmpty()
                    .allSatisfy(link ->
                            assertThat(Path.of(URI.create(link.asText()))).exists());
            checkWithoutScripts(browser, out.resolve("scan.html"));
        }
    }

    /** Java's HTTP client does not let a test choose the Host header. */
    private static String statusLine(int port, String path, String host) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.0\r\nHost: " + host + "\r\n\r\n")
                            .getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII);
        }
    }
}
