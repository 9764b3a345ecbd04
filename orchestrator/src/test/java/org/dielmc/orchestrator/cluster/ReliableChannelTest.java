package org.dielmc.orchestrator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import org.dielmc.proto.Parcel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two ends, whose packets wait for any time and are lost at some rate. */
class ReliableChannelTest {
    private static final class End {
        final Queue<Parcel> outbox = new ArrayDeque<>();
        final List<ByteString> sent = new ArrayList<>();
        final List<ByteString> received = new ArrayList<>();
        final ReliableChannel wire = new ReliableChannel(this::transmit, received::add);
        final Set<Long> positions = new HashSet<>();
        boolean repeated;
        boolean lostPieces;

        private void transmit(Parcel packet) {
            assertThat(packet.getSerializedSize()).isLessThan(ReliableChannel.PACKET_BYTES + 100);
            repeated |= packet.getPiecesCount() > 0 && !positions.add(packet.getPosition());
            outbox.add(packet);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.3})
    void everyMessageArrivesOnceInOrderAndOnlyLossesAreRepeated(double loss) {
        Random random = new Random(1);
        List<End> ends = List.of(new End(), new End());
        int[] sizes = {0, 7, 900, ReliableChannel.PACKET_BYTES, ReliableChannel.PACKET_BYTES - 2, 3_000_000};
        for (int step = 0; step < 100_000; step++) {
            int side = random.nextInt(2);
            End end = ends.get(side);
            int action = random.nextInt(20);
            if (action == 0 && end.sent.size() < 40) {
                byte[] message = new byte[sizes[random.nextInt(sizes.length)]];
                random.nextBytes(message);
                end.sent.add(ByteString.copyFrom(message));
                end.wire.queue(ByteString.copyFrom(message));
            } else if (action < 3) {
                end.wire.flush();
                end.wire.report();
            } else if (!end.outbox.isEmpty()) {
                Parcel packet = end.outbox.remove();
                if (random.nextDouble() >= loss) {
                    ends.get(1 - side).wire.accept(packet);
                } else {
                    end.lostPieces |= packet.getPiecesCount() > 0;
                }
            }
        }
        for (int side = 0; side < 2; side++) {
            End end = ends.get(side);
            assertThat(ends.get(1 - side).received.equals(end.sent)).isTrue();
            assertThat(end.repeated).isEqualTo(end.lostPieces);
        }
    }
}
