package org.dielmc.streaming;

import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.dielmc.proto.Chunk;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.ManifestOrBuilder;
import org.dielmc.proto.Progress;
import org.dielmc.proto.Results;
import org.dielmc.proto.ScanRecord;
import org.dielmc.proto.Snapshot;

/** Wraps messages for the stream, and cuts large ones into chunks that Kafka accepts. */
public final class Envelopes {
    /** The format of envelopes, results and most manifests. See {@link #formatOf}. */
    public static final int FORMAT = 1;

    public static final int CHUNK_BYTES = 512 * 1024;

    private Envelopes() {}

    /** Returns the earliest format whose readers would not misread a manifest. */
    public static int formatOf(ManifestOrBuilder manifest) {
        if (manifest.getFeaturesCount() > 0) {
            return RunFeatures.FORMAT;
        }
        return !Salts.arePlain(manifest) ? Salts.FORMAT : manifest.getRungsCount() > 0 ? Rungs.VARIED_FORMAT : FORMAT;
    }

    public static Envelope of(Manifest manifest) {
        return empty().setManifest(manifest).build();
    }

    public static Envelope of(Snapshot snapshot) {
        return empty().setSnapshot(snapshot).build();
    }

    public static Envelope of(Progress progress) {
        return empty().setProgress(progress).build();
    }

    public static Envelope of(Results results) {
        return empty().setResults(results).build();
    }

    public static Envelope of(ScanRecord record) {
        return empty().setScan(record).build();
    }

    /** Returns the values of the Kafka records that carry an envelope. */
    public static List<byte[]> encode(Envelope envelope) {
        byte[] whole = envelope.toByteArray();
        if (whole.length <= CHUNK_BYTES) {
            return List.of(whole);
        }
        int count = (whole.length - 1) / CHUNK_BYTES + 1;
        Chunk.Builder chunk = Chunk.newBuilder().setCount(count).setCrc32(crc32(List.of(ByteBuffer.wrap(whole))));
        List<byte[]> records = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int start = index * CHUNK_BYTES;
            chunk.setIndex(index)
                    .setData(
                            UnsafeByteOperations.unsafeWrap(whole, start, Math.min(CHUNK_BYTES, whole.length - start)));
            records.add(empty().setChunk(chunk).build().toByteArray());
        }
        return records;
    }

    public static int crc32(List<ByteBuffer> pieces) {
        CRC32 crc = new CRC32();
        pieces.forEach(crc::update);
        return (int) crc.getValue();
    }

    private static Envelope.Builder empty() {
        return Envelope.newBuilder().setFormat(FORMAT);
    }
}
