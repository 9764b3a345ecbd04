package org.dielmc.streaming.publishing;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.StreamException;

/**
 * A producer that sends nothing after a record that was refused. Kafka's own goes on with the next batch, and readers, who
 * skip whatever is older than their newest, would never take the missing one from a resumed run.
 *
 * <p>It closes itself within the refused record's callback, which with one request in flight comes before the next is sent.
 * Every failure is then a {@link StreamException} that gives the first refusal.
 */
final class GaplessProducer extends KafkaProducer<byte[], byte[]> {
    private final KafkaConnection connection;
    private final AtomicReference<StreamException> refusal = new AtomicReference<>();

    private final AtomicLong answered = new AtomicLong();

    GaplessProducer(Map<String, Object> settings, KafkaConnection connection) {
        super(settings, new ByteArraySerializer(), new ByteArraySerializer());
        this.connection = connection;
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
        try {
            return super.send(record, (stored, failure) -> {
                answered.incrementAndGet();
                callback.onCompletion(stored, failure == null ? null : refused(failure));
            });
        } catch (KafkaException | IllegalStateException e) {
            throw refused(e);
        }
    }

    /** Returns how many records have been taken or refused. */
    long answered() {
        return answered.get();
    }

    private StreamException refused(Exception failure) {
        StreamException own = connection.failure(failure);
        StreamException earlier = refusal.compareAndExchange(null, own);
        if (earlier != null) {
            return earlier;
        }
        KafkaConnection.closeAtOnce(() -> close(Duration.ZERO));
        return own;
    }
}
