package org.dielmc.streaming.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.Floats;
import org.junit.jupiter.api.Test;

class EnvelopesTest {
    private final Random random = new Random(1);

    private Envelope withField(int bytes) {
        byte[] field = new byte[bytes];
        random.nextBytes(field);
        return Envelopes.of(
                Snapshot.newBuilder().setField(ByteString.copyFrom(field)).build());
    }

    private static List<Envelope> decode(List<byte[]> records) throws IOException {
        EnvelopeDecoder decoder = new EnvelopeDecoder();
        List<Envelope> envelopes = new ArrayList<>();
        for (byte[] record : records) {
            decoder.accept(record).ifPresent(envelopes::add);
        }
        return envelopes;
    }

    @Test
    void everySizeAroundAChunkBoundaryFitsKafkaAndComesBackWhole() throws IOException {
        for (int chunks = 1; chunks <= 2; chunks++) {
            for (int less = 0; less < 16; less++) {
                Envelope envelope = withField(chunks * Envelopes.CHUNK_BYTES - less);
                List<byte[]> records = Envelopes.encode(envelope);
                assertThat(records).allMatch(record -> record.length < 1_000_000);
                assertThat(decode(records)).containsExactly(envelope);
            }
        }
    }

    @Test
    void repeatedInterleavedAndAbandonedChunksLoseNoWhole() throws IOException {
        Envelope first = withField(1_200_000);
        Envelope second = withField(600_000);
        List<byte[]> a = Envelopes.encode(first);
        List<byte[]> b = Envelopes.encode(second);
        List<byte[]> abandoned = Envelopes.encode(withField(600_000));
        List<byte[]> records = List.of(
                a.get(2), abandoned.get(0), a.get(0), a.get(1), b.get(0), a.get(0), a.get(1), b.get(1), a.get(2));
        assertThat(decode(records)).containsExactly(second, first);
    }

    @Test
    void aDamagedChunkAndAnotherFormatAreMalformed() {
        List<byte[]> records = Envelopes.encode(withField(600_000));
        records.get(1)[1000] ^= 1;
        assertThatThrownBy(() -> decode(records)).hasMessageContaining("checksum");
        byte[] future = withField(1).toBuilder().setFormat(2).build().toByteArray();
        assertThatThrownBy(() -> decode(List.of(future))).hasMessageContaining("format 2");
    }

    @Test
    void floatsAreLittleEndian() {
        assertThat(Floats.pack(new float[] {1}).toByteArray()).containsExactly(0, 0, 0x80, 0x3f);
        assertThat(Floats.unpack(Floats.pack(new float[] {-2.5f, 1e-30f}))).containsExactly(-2.5f, 1e-30f);
    }
}
