package org.dielmc.analyzers.summary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.storage.AtomicFile;
import org.dielmc.streaming.storage.Content;
import org.jspecify.annotations.Nullable;

/**
 * The results in a run's or an analyzer's folder: summary.json for people and scripts, and results/ with everything.
 * Each file there is one {@code Envelope}: {@code _manifest.pb}, {@code _progress.pb} and {@code <analyzer>.pb}.
 */
public final class ResultsFolder {
    public static final String SUMMARY = "summary.json";
    public static final Pattern ANALYZER_NAME = Pattern.compile("[a-z][a-z0-9-]{0,63}");

    private static final String MANIFEST = "_manifest";
    private static final String PROGRESS = "_progress";
    private static final String SUFFIX = ".pb";

    private ResultsFolder() {}

    public static boolean exists(Path folder) {
        return Files.isRegularFile(file(folder, MANIFEST));
    }

    /**
     * Reads a folder, which a run may be writing to.
     *
     * @throws AnalysisException if it holds no results, or damaged ones
     */
    public static Summary read(Path folder) {
        if (!exists(folder)) {
            throw new AnalysisException(folder + " holds no results of dielmc.");
        }
        Manifest manifest = envelope(file(folder, MANIFEST)).getManifest();
        Progress progress = Progress.getDefaultInstance();
        List<Results> results = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve("results"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(SUFFIX))
                    .sorted()
                    .toList()) {
                Envelope envelope = envelope(file);
                if (envelope.hasProgress()) {
                    progress = envelope.getProgress();
                } else if (fit(envelope.getResults(), manifest)) {
                    results.add(envelope.getResults());
                }
            }
            return new Summary(manifest, progress, kafka(folder), results);
        } catch (IOException e) {
            throw new AnalysisException("Cannot read the results in " + folder + ": " + e.getMessage() + ".", e);
        }
    }

    /** Returns whether results, which may come from anyone's analyzer, are well formed and belong to this run. */
    public static boolean fit(Results results, Manifest manifest) {
        return results.getFormat() == Envelopes.FORMAT
                && results.getRun().equals(manifest.getRun())
                && ANALYZER_NAME.matcher(results.getAnalyzer()).matches()
                && results.getRungsCount() == manifest.getEtaCount()
                && results.getRungsList().stream()
                        .flatMap(rung -> rung.getCurvesList().stream())
                        .allMatch(curve -> curve.getMeanCount() == curve.getXCount()
                                && curve.getErrorCount() == curve.getXCount());
    }

    /**
     * Returns whether published results should replace the run's own. An analyzer that starts after the run's snapshots have
     * been deleted publishes empty ones.
     */
    public static boolean admits(Results published, Manifest manifest) {
        return fit(published, manifest)
                && (published.getSnapshots() > 0 || !published.getFailure().isEmpty());
    }

    /** The envelope takes the manifest's format, which is all that the first release looks at here. */
    public static void store(Path folder, Manifest manifest) {
        replace(
                file(folder, MANIFEST),
                Envelopes.of(manifest).toBuilder()
                        .setFormat(manifest.getFormat())
                        .build()::writeTo);
    }

    public static void store(Path folder, Results results) {
        replace(file(folder, results.getAnalyzer()), Envelopes.of(results)::writeTo);
    }

    public static void store(Path folder, Progress progress) {
        replace(file(folder, PROGRESS), Envelopes.of(progress)::writeTo);
    }

    /** Takes an analyzer's results out of the folder. Its saved sums stay, and give them again if it comes back. */
    public static void remove(Path folder, String analyzer) throws IOException {
        Files.deleteIfExists(file(folder, analyzer));
    }

    /** Stores the progress, and last of all summary.json: whoever finds a run finished there finds the rest too. */
    public static void summarize(Path folder, Summary summary) {
        store(folder, summary.progress());
        replace(folder.resolve(SUMMARY), out -> SummaryJson.write(summary, out));
    }

    /**
     * Replaces a file of results atomically.
     *
     * @throws AnalysisException if it cannot be written
     */
    public static void replace(Path file, Content content) {
        try {
            AtomicFile.of(file).replace(content);
        } catch (IOException e) {
            throw new AnalysisException("Cannot write " + file + ": " + e.getMessage() + ".", e);
        }
    }

    private static @Nullable String kafka(Path folder) throws IOException {
        if (!Files.exists(folder.resolve(SUMMARY))) {
            return null;
        }
        try (InputStream in = Files.newInputStream(folder.resolve(SUMMARY))) {
            return SummaryJson.readKafka(in);
        }
    }

    private static Envelope envelope(Path file) {
        Envelope envelope;
        try (InputStream in = Files.newInputStream(file)) {
            envelope = Envelope.parseFrom(in);
        } catch (IOException e) {
            throw new AnalysisException(file + " is damaged or unreadable.", e);
        }
        if (envelope.getFormat() != Envelopes.formatOf(envelope.getManifest())) {
            throw new AnalysisException(file + " is damaged, or in a format that this version of dielmc cannot read.");
        }
        return envelope;
    }

    private static Path file(Path folder, String name) {
        return folder.resolve("results").resolve(name + SUFFIX);
    }
}
