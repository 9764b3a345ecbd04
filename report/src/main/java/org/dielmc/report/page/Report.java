package org.dielmc.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.RungResults;
import org.dielmc.report.results.CaveatNotes;
import org.dielmc.report.results.Outlooks;
import org.dielmc.report.text.CompositionText;
import org.dielmc.report.text.Numbers;
import org.dielmc.streaming.Copies;

/** A run's results as one HTML page that refers to nothing outside itself. */
public final class Report {
    public static final String FILE = "report.html";

    private final Summary summary;
    private final CaveatNotes caveats;
    private final Manifest manifest;
    private final List<RungResults> rungs;
    private final Html html = new Html();

    private Report(Summary summary) {
        this.summary = summary;

        manifest = summary.manifest();
        rungs = summary.rungs();
        caveats = CaveatNotes.of(rungs);
        html.within("main data-status=\"" + summary.status() + "\"", () -> {
            heading();
            new RungSections(html, manifest, rungs, caveats).write();
            new SamplingSection(html, summary, rungs).write();
            provenance();
        });
    }

    /** Writes the page, with no script in it, into a folder, and returns its path. */
    public static Path write(Path folder, Summary summary) {
        byte[] page = new Report(summary).page("", "");
        ResultsFolder.replace(folder.resolve(FILE), out -> out.write(page));
        return folder.resolve(FILE);
    }

    /** Returns the same page with a script that keeps it up to date. */
    static byte[] live(Summary summary) {
        String nonce = UUID.randomUUID().toString();
        return new Report(summary)
                .page(
                        "; connect-src 'self'; script-src 'nonce-" + nonce + "'",
                        "<script nonce=\"" + nonce + "\">" + resource("live.js") + "</script>\n");
    }

    private byte[] page(String permissions, String script) {
        return String.format(
                        Locale.ROOT,
                        resource("page.html"),
                        permissions,
                        Html.escape(title() + " – dielmc"),
                        resource("report.css"),
                        html,
                        script)
                .getBytes(StandardCharsets.UTF_8);
    }

    private String title() {
        return manifest.getName().isEmpty() ? manifest.getRun() : manifest.getName();
    }

    private void heading() {
        Progress progress = summary.progress();
        html.text("h1", title()).within("p", () -> {
            html.text("span class=\"badge\"", summary.status());
            html.text(
                    "span class=\"badge " + (summary.converged() ? "good" : "bad") + "\"",
                    summary.converged() ? "converged" : "not converged");
            if (!caveats.sentences().isEmpty()) {
                html.text("span class=\"badge caveat\"", caveats.count());
            }
            html.text(
                    "span id=\"progress\"",
                    String.format(
                            Locale.ROOT,
                            "%d of %d sweeps in %.1f s. %s",
                            progress.getSweeps(),
                            Math.max(progress.getTotalSweeps(), manifest.getTotalSweeps()),
                            progress.getSamplingSeconds(),
                            progress.getReason()));
        });
        html.text("p id=\"system\"", String.join(" ", CompositionText.sentences(manifest)));
        Stream.concat(caveats.without(summary.warnings()).stream(), caveats.numbered().stream())
                .forEach(warning -> html.text("p class=\"warning\"", warning));
        Stream.concat(summary.advice().stream(), Outlooks.sentence(summary).stream())
                .forEach(advice -> html.text("p class=\"advice\"", advice));
        summary.findings().forEach(finding -> html.text("p class=\"finding\"", finding));
        html.text(
                "p class=\"note\"",
                "Lengths are in lattice spacings, u = " + Numbers.plain(manifest.getSpacingAngstrom())
                        + " Å. η = 1 is the full dielectric contrast. Errors are one standard error and allow for autocorrelation;"
                        + " trust one only where its state is converged.");
    }

    private void provenance() {
        html.text("h2", "How to repeat this run")
                .table(
                        List.of("Run", "Version", "Seed", "Sampler", "Kernel", "Box", "Copies"),
                        () -> html.row(
                                "tr",
                                manifest.getRun(),
                                "dielmc " + manifest.getVersion(),
                                Long.toString(manifest.getSeed()),
                                manifest.getMethod(),
                                summary.progress().getKernel(),
                                manifest.getBoxList().stream()
                                        .map(String::valueOf)
                                        .collect(Collectors.joining(" × ")),
                                Integer.toString(Copies.of(manifest))));
        html.text("pre id=\"run-file\"", manifest.getRunFile());
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
