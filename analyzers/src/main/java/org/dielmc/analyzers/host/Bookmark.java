package org.dielmc.analyzers.host;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.dielmc.analyzers.statistics.StateIo;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.RunStatus;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Copies;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.reading.TopicReader;

/** How far one analyzer has read. It lets each snapshot through once, and counts what was missed or malformed. */
final class Bookmark {
    private final Manifest manifest;
    private final int copies;

    /** By copy * rungs + rung. */
    private final long[] lastSequence;

    /** The topic that the offset is in; empty if that is not known. */
    private String stream = "";

    private long nextOffset;
    private long snapshots;
    private long malformed;
    private Progress progress = Progress.getDefaultInstance();

    /** @param copies how many the analyzer follows; the others' snapshots are passed over */
    Bookmark(Manifest manifest, int copies) {
        this.manifest = manifest;
        this.copies = copies;
        lastSequence = new long[manifest.getEtaCount() * copies];
    }

    /** Leaves out everything before an offset, where the run stood as {@code then} says. */
    void skipTo(long offset, Progress then) {
        nextOffset = offset;
        progress = then;
    }

    /**
     * Goes back to the start of the stream unless the offset is known to hold there. That is always safe, since no
     * snapshot is admitted twice.
     */
    void moveTo(StreamMark mark) {
        // A state of format 1 or 2 names no topic. One that has seen nothing may be meant to leave the start out.
        boolean unknown = stream.isEmpty();
        boolean holds = (unknown ? snapshots == 0 : stream.equals(mark.id())) && nextOffset <= mark.end();
        if (!holds) {
            nextOffset = 0;
            malformed = unknown ? 0 : malformed;
        }
        stream = mark.id();
    }

    boolean isIn(String topicId) {
        return stream.equals(topicId);
    }

    /** Returns whether an entry lies before the bookmark, or shows that snapshots before it were not seen. */
    boolean isOutOfStep(TopicReader.Entry entry) {
        if (entry.nextOffset() <= nextOffset) {
            return true;
        }
        Snapshot snapshot = entry.envelope().getSnapshot();
        Progress news = entry.envelope().getProgress();
        int series = Copies.place(snapshot, manifest);
        return entry.envelope().hasSnapshot()
                ? series >= 0 && series < lastSequence.length && snapshot.getSequence() > lastSequence[series] + 1
                : Summary.isEnd(news) && news.getSweeps() >= sweeps() + manifest.getMeasureEvery();
    }

    /** Records an entry, and returns whether it is a snapshot that the analyzer has yet to see. */
    boolean admit(TopicReader.Entry entry) {
        nextOffset = entry.nextOffset();
        malformed += entry.malformedBefore();
        Envelope envelope = entry.envelope();
        if (envelope.hasProgress() && envelope.getProgress().getStatus() != RunStatus.RUN_STATUS_UNSPECIFIED) {
            progress = envelope.getProgress();
            return false;
        }
        Snapshot snapshot = envelope.getSnapshot();
        if (!RunReader.fits(snapshot, manifest)) {
            malformed++;
            return false;
        }
        int series = Copies.place(snapshot, manifest);
        if (snapshot.getCopy() >= copies || snapshot.getSequence() <= lastSequence[series]) {
            return false;
        }
        lastSequence[series] = snapshot.getSequence();
        snapshots++;
        return true;
    }

    long nextOffset() {
        return nextOffset;
    }

    Progress progress() {
        return progress;
    }

    /** Returns the time of the newest snapshot that every rung of every copy has reached. */
    long sweeps() {
        return Arrays.stream(lastSequence).min().orElse(0) * manifest.getMeasureEvery();
    }

    /** Returns results that hold the counts. Sequence numbers start at 1, so any not admitted up to the last were missed. */
    Results.Builder counts() {
        long madeByEnd = Summary.isEnd(progress) ? progress.getSweeps() / manifest.getMeasureEvery() : 0;
        long made = Arrays.stream(lastSequence)
                .map(last -> Math.max(last, madeByEnd))
                .sum();
        return Results.newBuilder()
                .setFormat(Envelopes.FORMAT)
                .setRun(manifest.getRun())
                .setSnapshots(snapshots)
                .setMissed(made - snapshots)
                .setMalformed(malformed)
                .setSweeps(sweeps())
                .setCopies(copies);
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(nextOffset);
        out.writeLong(snapshots);
        out.writeLong(malformed);
        for (long last : lastSequence) {
            out.writeLong(last);
        }
        StateIo.writeBytes(out, progress.toByteArray());
        out.writeUTF(stream);
    }

    void restore(DataInput in, boolean withStream) throws IOException {
        nextOffset = in.readLong();
        snapshots = in.readLong();
        malformed = in.readLong();
        for (int series = 0; series < lastSequence.length; series++) {
            lastSequence[series] = in.readLong();
        }
        progress = Progress.parseFrom(StateIo.readBytes(in));
        stream = withStream ? in.readUTF() : "";
    }
}
