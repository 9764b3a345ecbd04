package org.dielmc.cli.attach;

import io.prometheus.client.CollectorRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.analyzers.Analyzer;
import org.dielmc.analyzers.host.Attachment;
import org.dielmc.analyzers.summary.ResultsFolder;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.cli.folder.FolderLock;
import org.dielmc.cli.folder.RunFolder;
import org.dielmc.cli.folder.WaitFile;
import org.dielmc.cli.resources.Capacity;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.waiting.Waits;

/**
 * The analyzer that {@code analyze} was given, as it is run on one run.
 *
 * @param publishes whether its results go to the broker too
 */
record Analysis(AnalyzerChoice choice, Supplier<Analyzer> analyzers, boolean publishes) {
    /**
     * Follows a run as {@link Attachment#follow} does, once the analyzer has accepted it.
     *
     * @param onStart is given the attachment, and the bytes of memory that it needs
     */
    Summary follow(
            RunOrigin origin,
            Path out,
            Attachment.Options options,
            Waits waits,
            CollectorRegistry registry,
            BiConsumer<Attachment, Double> onStart)
            throws IOException {
        double memory = Capacity.requireForAnalyzer(analyzers.get(), origin.manifest());
        Manifest manifest = choice.configure(origin.manifest(), analyzers.get());
        Attachment attachment = new Attachment(analyzers.get(), manifest, origin.source(), options, waits);
        try (FolderLock lock = claim(out, Optional.of(manifest.getRun()));
                WaitFile waiting = new WaitFile(out, waits)) {
            onStart.accept(attachment, memory);
            if (publishes && origin.source() instanceof BrokerSource broker) {
                try (ResultsSender sender = new ResultsSender(broker.connection(), manifest.getRun())) {
                    try {
                        Summary summary = attachment.follow(out, registry, sender::send);
                        sender.awaitLast();
                        return summary;
                    } catch (AnalysisException e) {
                        sender.tryLast(); // They tell the run why.
                        throw e;
                    }
                }
            }
            return attachment.follow(out, registry, results -> {});
        }
    }

    static void requireNoRunIn(Path out) {
        if (RunFolder.holdsRun(out)) {
            throw new BadInputException(
                    out + " holds a run, whose summary is never overwritten. Choose another --out.");
        } else if (Files.exists(out.resolve(ResultsFolder.SUMMARY)) && !ResultsFolder.exists(out)) {
            throw new BadInputException(
                    out.resolve(ResultsFolder.SUMMARY) + " would be overwritten. Choose another --out.");
        }
    }

    /** Returns the ID of the run whose results a folder holds. */
    static Optional<String> ownerOf(Path out) {
        return ResultsFolder.exists(out)
                ? Optional.of(ResultsFolder.read(out).manifest().getRun())
                : Optional.empty();
    }

    /** Makes and locks a folder for the results of a run, or with no run for those of a scan's points. */
    static FolderLock claim(Path out, Optional<String> run) throws IOException {
        requireNoRunIn(out);
        Optional<String> owner = ownerOf(out);
        if (owner.isPresent() && !owner.equals(run)) {
            throw new BadInputException(out + " holds the results of run " + owner.get() + ". Choose another --out.");
        } else if (run.isEmpty() && !RunFolder.pointsIn(out).isEmpty()) {
            throw new BadInputException(
                    out + " holds a scan, whose summaries are never overwritten. Choose another --out.");
        }
        try {
            Files.createDirectories(out);
        } catch (IOException e) {
            throw new BadInputException("Cannot create the folder " + out + ". Check its parent and permissions.", e);
        }
        return FolderLock.acquire(out);
    }
}
