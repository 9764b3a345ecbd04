package org.dielmc.orchestrator.cluster;

import com.google.protobuf.ByteString;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.dielmc.proto.Parcel;

/**
 * One end of a protocol that delivers messages once and in order, over a transport that keeps order but may lose packets.
 *
 * <p>A packet is repeated only when a later one has shown it lost, and never because time has passed. So a slow link carries
 * no byte twice. Akka's reliable delivery repeats on a timer, and can fill such a link with repeats.
 */
final class ReliableChannel {
    /** Akka's remoting drops a message over 256 KiB, and a replica's state can be a thousand times that. */
    static final int PACKET_BYTES = 128 << 10;

    private static final int WINDOW_BYTES = 16 * PACKET_BYTES;
    private static final int PIECE_OVERHEAD_BYTES = 4;

    /** What a packet counts for at least, so that a window of small ones fits in the remoting's queue. */
    private static final int LEAST_WEIGHT = 4 << 10;

    private final Consumer<Parcel> transport;
    private final Consumer<ByteString> receiver;

    private final Deque<ByteString> waiting = new ArrayDeque<>();
    private final Deque<Parcel> unconfirmed = new ArrayDeque<>();
    private long unconfirmedWeight;
    private long sent;
    private int pass = 1;

    private final List<ByteString> pieces = new ArrayList<>();
    private long received;
    private long unreportedWeight;
    private int brokenPass;

    ReliableChannel(Consumer<Parcel> transport, Consumer<ByteString> receiver) {
        this.transport = transport;
        this.receiver = receiver;
    }

    /** Takes a message, which leaves with the next {@link #flush}. */
    void queue(ByteString message) {
        waiting.add(message);
    }

    /** Sends what is waiting, as far as the window allows. */
    void flush() {
        while (!waiting.isEmpty() && unconfirmedWeight < WINDOW_BYTES) {
            Parcel packet = pack().setPosition(sent++).build();
            unconfirmed.add(packet);
            unconfirmedWeight += weight(packet);
            transmit(packet.toBuilder());
        }
    }

    private Parcel.Builder pack() {
        Parcel.Builder packet = Parcel.newBuilder();
        for (int room = PACKET_BYTES; room > 0 && !waiting.isEmpty(); ) {
            ByteString message = waiting.remove();
            if (message.size() > room) {
                waiting.addFirst(message.substring(room));
                return packet.addPieces(message.substring(0, room)).setUnfinished(true);
            }
            packet.addPieces(message);
            room -= message.size() + PIECE_OVERHEAD_BYTES;
        }
        return packet;
    }

    /** Sends the account alone. Call it now and then: it is how the loss of the last packets comes to light. */
    void report() {
        transmit(Parcel.newBuilder().setPosition(sent));
    }

    private void transmit(Parcel.Builder packet) {
        unreportedWeight = 0;
        transport.accept(packet.setPass(pass)
                .setReceived(received)
                .setBrokenPass(brokenPass)
                .build());
    }

    /** Takes a packet from the other end. */
    void accept(Parcel packet) {
        if (packet.getPosition() > received) {
            brokenPass = packet.getPass();
        } else if (packet.getPosition() == received && packet.getPiecesCount() > 0) {
            unpack(packet);
        }
        while (!unconfirmed.isEmpty() && unconfirmed.getFirst().getPosition() < packet.getReceived()) {
            unconfirmedWeight -= weight(unconfirmed.remove());
        }
        if (packet.getBrokenPass() == pass) {
            pass++;
            unconfirmed.forEach(lost -> transmit(lost.toBuilder()));
        }
        flush();
        if (unreportedWeight >= WINDOW_BYTES / 4) {
            report();
        }
    }

    private void unpack(Parcel packet) {
        received++;
        unreportedWeight += weight(packet);
        for (int i = 0; i < packet.getPiecesCount(); i++) {
            pieces.add(packet.getPieces(i));
            if (i + 1 < packet.getPiecesCount() || !packet.getUnfinished()) {
                receiver.accept(ByteString.copyFrom(pieces));
                pieces.clear();
            }
        }
    }

    private static int weight(Parcel packet) {
        return Math.max(LEAST_WEIGHT, packet.getSerializedSize());
    }
}
