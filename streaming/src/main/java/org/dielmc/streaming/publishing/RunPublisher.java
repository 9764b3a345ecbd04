package org.dielmc.streaming.publishing;

import akka.NotUsed;
import akka.actor.ActorSystem;
import akka.kafka.ProducerMessage;
import akka.kafka.ProducerSettings;
import akka.kafka.javadsl.Producer;
import akka.stream.javadsl.Flow;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.dielmc.proto.Envelope;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.Rungs;
import org.dielmc.streaming.kafka.Batching;
import org.dielmc.streaming.kafka.BrokerWait;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.RunTopics;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.kafka.Topic;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's records to its topics, in order. While the broker is away it buffers, then blocks, and never drops.
 *
 * <p>A retry can repeat a record. Readers skip repeats anyway, since a resumed run sends some snapshots again.
 */
public final class RunPublisher implements AutoCloseable {
    private static final Duration ABSENCE = Duration.ofSeconds(20);
    private static final Map<String, Object> SETTINGS = Map.of(
            "acks",
            "all",
            "enable.idempotence",
            false,
            "max.in.flight.requests.per.connection",
            1,
            "delivery.timeout.ms",
            Integer.MAX_VALUE,
            "max.block.ms",
            (long) Integer.MAX_VALUE,
            "batch.size",
            256 * 1024);

    private final KafkaConnection connection;
    private final String run;
    private final GaplessProducer producer;
    private @Nullable StreamMark start;

    private RunPublisher(KafkaConnection connection, String run, Batching batching) {
        this.connection = connection;
        this.run = run;
        producer = connection.client(
                all -> {
                    all.put("linger.ms", batching.lingerMillis);
                    all.remove("transactional.id");
                    return new GaplessProducer(all, connection);
                },
                SETTINGS);
    }

    /** Creates the run's topics where they are missing, and returns once the broker has the manifest. */
    public static RunPublisher open(KafkaConnection connection, Manifest manifest) {
        try (RunTopics topics = new RunTopics(connection, manifest.getRun(), KafkaConnection.PATIENCE)) {
            topics.prepare(manifest);
            RunPublisher publisher = new RunPublisher(connection, manifest.getRun(), Batching.of(manifest));
            try {
                connection.waiting().until(publisher.sendInBackground(Envelopes.of(Rungs.blanked(manifest))));
                publisher.start = topics.mark();
                return publisher;
            } catch (RuntimeException e) {
                publisher.close();
                throw e instanceof CompletionException && e.getCause() instanceof StreamException refusal ? refusal : e;
            }
        }
    }

    /** Returns the stream's mark as {@link #open} found it. */
    public StreamMark start() {
        return Objects.requireNonNull(start);
    }

    /** Joins a run whose topics exist, as an analyzer does to publish its results. */
    public static RunPublisher join(KafkaConnection connection, String run) {
        return new RunPublisher(connection, run, Batching.PROMPT);
    }

    /** Returns a back-pressured stage that gives the offset after each envelope, in order, once the broker has it. */
    public Flow<Envelope, Long, NotUsed> flow(ActorSystem system) {
        ProducerSettings<byte[], byte[]> settings = ProducerSettings.create(
                        system, new ByteArraySerializer(), new ByteArraySerializer())
                .withProducer(producer);
        return Flow.of(Envelope.class)
                .map(envelope -> ProducerMessage.multi(records(envelope)))
                .via(Producer.flexiFlow(settings))
                .map(RunPublisher::offsetAfter);
    }

    private static long offsetAfter(ProducerMessage.Results<byte[], byte[], NotUsed> results) {
        return ((ProducerMessage.MultiResult<byte[], byte[], NotUsed>) results)
                .getParts().stream()
                        .mapToLong(part -> part.metadata().offset() + 1)
                        .max()
                        .orElseThrow();
    }

    /** Queues an envelope, blocking while the buffer is full or the topic is unknown. The future completes once the broker has it. */
    public CompletableFuture<Void> send(Envelope envelope) {
        return CompletableFuture.allOf(
                records(envelope).stream().map(this::send).toArray(CompletableFuture<?>[]::new));
    }

    /** As {@link #send(Envelope)}, but it never blocks. Send no other until it has completed. */
    public CompletableFuture<Void> sendInBackground(Envelope envelope) {
        return CompletableFuture.completedFuture(envelope).thenComposeAsync(this::send, task -> {
            Thread thread = new Thread(task, "publisher");
            thread.setDaemon(true);
            thread.start();
        });
    }

    private CompletableFuture<Void> send(ProducerRecord<byte[], byte[]> record) {
        CompletableFuture<Void> acknowledged = new CompletableFuture<>();
        var unused = producer.send(record, (metadata, failure) -> {
            if (failure == null) {
                acknowledged.complete(null);
            } else {
                acknowledged.completeExceptionally(failure);
            }
        });
        return acknowledged;
    }

    /** Returns a count that rises with each record or chunk that the broker takes. */
    public long headway() {
        return producer.answered();
    }

    /** Waits for what {@link #send} returned. Throws a {@link StreamException} if the broker stays away or silent. */
    public void await(CompletableFuture<Void> sent) {
        new BrokerWait(connection, producer::metrics, ABSENCE).until(sent);
    }

    private List<ProducerRecord<byte[], byte[]>> records(Envelope envelope) {
        Topic topic = switch (envelope.getContentCase()) {
            case MANIFEST -> Topic.MANIFEST;
            case RESULTS -> Topic.RESULTS;
            case SCAN -> Topic.SCAN;
            default -> Topic.SNAPSHOTS;
        };
        return Envelopes.encode(envelope).stream()
                .map(value -> new ProducerRecord<byte[], byte[]>(topic.of(run), 0, null, value))
                .toList();
    }

    /** Drops whatever the broker has not yet acknowledged. */
    @Override
    public void close() {
        KafkaConnection.closeAtOnce(() -> producer.close(Duration.ZERO));
    }
}
