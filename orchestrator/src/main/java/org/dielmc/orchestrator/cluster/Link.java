package org.dielmc.orchestrator.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.UniqueAddress;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.dielmc.proto.Parcel;

/**
 * One end of the connection between the coordinator and a worker: an actor that takes messages for the other end, and sends
 * them over a {@link ReliableChannel}. The two ends find each other by path, so either may start first.
 */
final class Link {
    /** The role of the nodes that have this kind of link. Others could not even be told that they are refused. */
    static final String ROLE = "wire-link";

    private static final Duration REPORT_INTERVAL = Duration.ofMillis(250);

    private enum Chore {
        /** A packet costs far more than a small message, so this lets those already in the mailbox share one. */
        FLUSH,
        REPORT
    }

    private Link() {}

    /**
     * Spawns this end. Its parent must have the same path on both nodes.
     *
     * @param worker the worker's incarnation, which names both ends
     * @param receiver is called on the link's own thread
     */
    static <O extends MessageLite, I> ActorRef<O> spawn(
            ActorContext<?> parent, UniqueAddress worker, Address peer, Parser<I> parser, Consumer<I> receiver) {
        Behavior<Object> link = Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            ActorRef<Parcel> otherEnd = ActorRefResolver.get(context.getSystem())
                    .resolveActorRef(peer + context.getSelf().path().toStringWithoutAddress());
            timers.startTimerWithFixedDelay(Chore.REPORT, REPORT_INTERVAL);
            return relay(
                    context.getSelf(),
                    new ReliableChannel(otherEnd::tell, bytes -> receiver.accept(parse(parser, bytes))));
        }));
        return parent.spawn(link, "link" + worker.longUid()).narrow();
    }

    private static Behavior<Object> relay(ActorRef<Object> self, ReliableChannel channel) {
        return Behaviors.receiveMessage(message -> {
            if (message instanceof Parcel packet) {
                channel.accept(packet);
            } else if (message == Chore.FLUSH) {
                channel.flush();
            } else if (message == Chore.REPORT) {
                channel.report();
            } else {
                channel.queue(((MessageLite) message).toByteString());
                self.tell(Chore.FLUSH);
            }
            return Behaviors.same();
        });
    }

    private static <I> I parse(Parser<I> parser, ByteString bytes) {
        try {
            return parser.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new UncheckedIOException(e);
        }
    }
}
