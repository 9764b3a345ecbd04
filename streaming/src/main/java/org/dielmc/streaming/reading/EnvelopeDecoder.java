package org.dielmc.streaming.reading;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnsafeByteOperations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dielmc.proto.Chunk;
import org.dielmc.proto.Envelope;
import org.dielmc.streaming.Envelopes;

/** Turns record values back into envelopes: the inverse of {@link Envelopes#encode}. */
final class EnvelopeDecoder {
    /** Several analyzers write to one results topic, so the chunks of a few wholes can be interleaved. */
    private static final int MAX_UNFINISHED = 8;

    private final Map<Integer, List<ByteString>> unfinished = new LinkedHashMap<>();

    /**
     * Returns the envelope that this record holds or completes.
     *
     * @throws IOException if the record is malformed
     */
    Optional<Envelope> accept(byte[] value) throws IOException {
        Envelope envelope = parse(UnsafeByteOperations.unsafeWrap(value));
        return envelope.hasChunk() ? join(envelope.getChunk()) : Optional.of(envelope);
    }

    private Optional<Envelope> join(Chunk chunk) throws IOException {
        if (chunk.getIndex() < 0 || chunk.getIndex() >= chunk.getCount()) {
            throw new IOException("a chunk's index is out of range");
        }
        if (chunk.getIndex() == 0) {
            unfinished.putIfAbsent(chunk.getCrc32(), new ArrayList<>());
            if (unfinished.size() > MAX_UNFINISHED) {
                unfinished.remove(unfinished.keySet().iterator().next());
            }
        }
        List<ByteString> pieces = unfinished.get(chunk.getCrc32());
        if (pieces == null || chunk.getIndex() != pieces.size()) {
            return Optional.empty(); // A repeat, or the tail of a whole whose head retention has removed.
        }
        pieces.add(chunk.getData());
        if (pieces.size() < chunk.getCount()) {
            return Optional.empty();
        }
        unfinished.remove(chunk.getCrc32());
        ByteString whole = ByteString.copyFrom(pieces);
        if (Envelopes.crc32(whole.asReadOnlyByteBufferList()) != chunk.getCrc32()) {
            throw new IOException("joined chunks fail their checksum");
        }
        return Optional.of(parse(whole));
    }

    private static Envelope parse(ByteString bytes) throws IOException {
        CodedInputStream input = bytes.newCodedInput();
        input.enableAliasing(true); // Spares every analyzer a copy of every field.
        Envelope envelope = Envelope.parseFrom(input);
        if (envelope.getFormat() != Envelopes.FORMAT) {
            throw new IOException("the record has format " + envelope.getFormat());
        }
        return envelope;
    }
}
