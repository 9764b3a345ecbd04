package org.dielmc.streaming.reading;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.ScanRecord;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Copies;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.Floats;
import org.dielmc.streaming.RunFeatures;
import org.dielmc.streaming.Rungs;
import org.dielmc.streaming.Salts;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.kafka.Topic;
import org.dielmc.streaming.publishing.ScanPublisher;

/** Reads what a run has published up to now. */
public final class RunReader {
    private RunReader() {}

    /** Returns the newest manifest of a run that {@link RunSource#runs} lists, or nothing if it has yet to send one. */
    public static Optional<Manifest> manifest(RunSource source, String run) {
        AtomicReference<Manifest> newest = new AtomicReference<>();
        readAll(source.open(run, Topic.MANIFEST, 0), envelope -> {
            if (envelope.hasManifest() && envelope.getManifest().getRun().equals(run)) {
                newest.set(envelope.getManifest());
            }
        });
        Optional<Manifest> manifest = Optional.ofNullable(newest.get());
        List<String> unknown = manifest.stream()
                .flatMap(given -> given.getFeaturesList().stream())
                .filter(feature -> !RunFeatures.KNOWN.contains(feature))
                .toList();
        if (!unknown.isEmpty()) {
            throw new StreamException("Run " + run + " needs a later version of dielmc, which can read "
                    + String.join(", ", unknown) + ".");
        }
        if (manifest.isPresent() && !isReadable(manifest.get())) {
            throw new StreamException("Run " + run + " has format "
                    + manifest.get().getFormat() + ", and this version of dielmc reads formats " + Envelopes.FORMAT
                    + " to " + RunFeatures.FORMAT + ".");
        }
        if (manifest.isPresent() && !isWhole(manifest.get())) {
            throw new StreamException("The manifest of run " + run + " is malformed.");
        }
        return manifest.map(published -> Rungs.seenFrom(published, 0));
    }

    private static boolean isReadable(Manifest manifest) {
        return manifest.getFormat() == Envelopes.formatOf(manifest)
                && (!Rungs.areVaried(manifest) || manifest.getRungsCount() == manifest.getEtaCount());
    }

    private static boolean isWhole(Manifest manifest) {
        return manifest.getBoxCount() == 3 && manifest.getEtaCount() > 0 && manifest.getMeasureEvery() > 0;
    }

    /** Returns the newest progress record, searching back from the end of the topic. */
    public static Optional<Progress> progress(BrokerSource source, String run) {
        AtomicReference<Progress> newest = new AtomicReference<>();
        long end = source.endOffset(run, Topic.SNAPSHOTS);
        for (long back = 16, start = end; newest.get() == null && start > 0; back *= 16) {
            start = Math.max(0, end - back);
            readUpTo(source.open(run, Topic.SNAPSHOTS, start), end, envelope -> {
                if (envelope.hasProgress()) {
                    newest.set(envelope.getProgress());
                }
            });
        }
        return Optional.ofNullable(newest.get());
    }

    /** Returns the newest results that each analyzer has published, among those that pass a test. */
    public static List<Results> results(RunSource source, String run, Predicate<Results> usable) {
        Map<String, Results> newest = new TreeMap<>();
        readAll(source.open(run, Topic.RESULTS, 0), envelope -> {
            if (usable.test(envelope.getResults())) {
                newest.put(envelope.getResults().getAnalyzer(), envelope.getResults());
            }
        });
        return List.copyOf(newest.values());
    }

    /** Returns a scan's newest record on each of its points by the run's ID, and that on itself under the empty ID. */
    public static Map<String, ScanRecord> scan(RunSource source, String scan) {
        Map<String, ScanRecord> newest = new LinkedHashMap<>();
        readAll(source.open(scan, Topic.SCAN, 0), envelope -> {
            if (ScanPublisher.isWellFormed(envelope)) {
                newest.put(envelope.getScan().getRun(), envelope.getScan());
            }
        });
        return newest;
    }

    /** Returns whether a run's stream still has its first record, which retention would have removed first. */
    public static boolean hasItsStart(RunSource source, String run) {
        try (TopicReader topic = source.open(run, Topic.SNAPSHOTS, 0)) {
            return topic.firstOffset() == 0;
        }
    }

    /** Hands over each snapshot that retention has kept and that fits the manifest, once and in order. */
    public static void replay(RunSource source, String run, Consumer<Snapshot> each) {
        manifest(source, run).ifPresent(manifest -> {
            long[] seen = new long[Copies.replicas(manifest)];
            readAll(source.open(run, Topic.SNAPSHOTS, 0), envelope -> {
                Snapshot snapshot = envelope.getSnapshot();
                if (fits(snapshot, manifest) && snapshot.getSequence() > seen[Copies.place(snapshot, manifest)]) {
                    seen[Copies.place(snapshot, manifest)] = snapshot.getSequence();
                    each.accept(snapshot);
                }
            });
        });
    }

    /** Returns whether a snapshot has a rung, a copy, a time, sizes and numbers that this manifest's run could have given it. */
    public static boolean fits(Snapshot snapshot, Manifest manifest) {
        int rungs = manifest.getEtaCount();
        long fieldBytes = 3L * Float.BYTES * manifest.getBox(0) * manifest.getBox(1) * manifest.getBox(2);
        return snapshot.getRung() >= 0
                && snapshot.getRung() < rungs
                && snapshot.getCopy() >= 0
                && snapshot.getCopy() < Copies.of(manifest)
                && snapshot.getEta() == manifest.getEta(snapshot.getRung())
                && snapshot.getSequence() > 0
                && snapshot.getSweeps() == snapshot.getSequence() * manifest.getMeasureEvery()
                && Salts.hasItsBodies(snapshot, manifest)
                && Double.isFinite(snapshot.getElectrostaticEnergyKt() + snapshot.getContactEnergyKt())
                && (snapshot.getLadderEnergiesKtCount() == 0 || snapshot.getLadderEnergiesKtCount() == rungs)
                && (snapshot.getField().isEmpty() || snapshot.getField().size() == fieldBytes)
                && snapshot.getLadderEnergiesKtList().stream().allMatch(Double::isFinite)
                && snapshot.getOtherEnergiesKtMap().values().stream().allMatch(Double::isFinite)
                && Floats.allFinite(snapshot.getField());
    }

    private static void readAll(TopicReader topic, Consumer<Envelope> each) {
        readUpTo(topic, Long.MAX_VALUE, each);
    }

    private static void readUpTo(TopicReader topic, long endOffset, Consumer<Envelope> each) {
        try (topic) {
            while (true) {
                var entries = topic.poll();
                entries.forEach(entry -> each.accept(entry.envelope()));
                if (entries.isEmpty()
                        ? topic.atEnd()
                        : entries.get(entries.size() - 1).nextOffset() >= endOffset) {
                    return;
                }
                if (entries.isEmpty()) {
                    topic.expectMore();
                }
            }
        }
    }
}
