package org.dielmc.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** Follows one run in Chromium, then opens the page that it leaves. Screenshots go to {@code cli/target}. */
class ReportIT {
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
        assertThat(browser.texts("script, img, iframe, b, [src]"))
                .as("markup from names, or outside content")
                .isEmpty();
        assertThat(browser.texts("h1")).containsExactly(AwkwardSystem.RUN_NAME);
        assertThat(browser.texts("#run-file").get(0)).contains("[[chains]]", AwkwardSystem.RUN_NAME);

        JsonNode radius = summary.at("/rungs/0/observables").get("rg2." + AwkwardSystem.POLYMER);
        assertThat(browser.texts("#rung-0 td"))
                .containsSequence(
                        "rg2." + AwkwardSystem.POLYMER,
                        Numbers.withError(
                                radius.get("mean").asDouble(),
                                radius.get("error").asDouble()),
                        "u²");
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
                .contains("q (1/u)", "time (sweeps)", "position (u)", "mean flux (e)", "free energy (kT)")
                .doesNotContain("no data yet", "NaN");
        assertThat(browser.evaluate("""
                [...document.querySelectorAll('.panels > svg text')].filter(text => {
                  const inner = text.getBoundingClientRect(), outer = text.ownerSVGElement.getBoundingClientRect();
                  return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
                }).map(text => text.textContent)""")).as("labels that are cut off").isEmpty();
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
