package org.dielmc.streaming.reading;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.dielmc.streaming.kafka.Batching;
import org.dielmc.streaming.kafka.BrokerWait;
import org.dielmc.streaming.kafka.EndQuery;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.waiting.Wait;
import org.jspecify.annotations.Nullable;

/** A consumer of one partition. No call blocks for more than a few seconds, however slow the broker is. */
final class BrokerCursor implements Cursor {
    private static final Duration ANSWER = Duration.ofSeconds(2);
    private static final Duration ABSENCE = Duration.ofSeconds(30);

    private static final Map<String, Object> SETTINGS = Map.of(
            "enable.auto.commit",
            false,
            "allow.auto.create.topics",
            false,
            "auto.offset.reset",
            "earliest",
            "fetch.min.bytes",
            512 * 1024,
            "max.poll.records",
            2000);

    private final KafkaConnection connection;
    private final TopicPartition partition;
    private final Duration pollTime;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private @Nullable EndQuery slowEnd;
    private @Nullable BrokerWait wait;

    /** From an unanswered question for the end until the broker is heard again. */
    private final Wait silence;

    private long position;

    BrokerCursor(KafkaConnection connection, Batching batching, TopicPartition partition, long offset) {
        this.connection = connection;
        this.partition = partition;
        silence = connection.waiting();
        position = offset;
        pollTime = Duration.ofMillis(batching.fetchMillis / 2);
        consumer = connection.client(
                all -> {
                    all.remove("group.id");
                    all.put("fetch.max.wait.ms", batching.fetchMillis);
                    return new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer());
                },
                SETTINGS);
        consumer.assign(List.of(partition));
        consumer.seek(partition, offset);
    }

    @Override
    public List<Raw> poll() {
        List<Raw> records = new ArrayList<>();
        try {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(pollTime)) {
                records.add(new Raw(record.offset(), record.value() == null ? new byte[0] : record.value()));
            }
        } catch (KafkaException e) {
            throw connection.failure(e);
        }
        if (!records.isEmpty()) {
            position = records.get(records.size() - 1).offset() + 1;
            heard();
        } else if (silence.hasBegun()) {
            silence.check();
        }
        return records;
    }

    private void heard() {
        if (wait != null) {
            wait.close();
            wait = null;
        }
        silence.close();
    }

    @Override
    public boolean atEnd() {
        boolean reached = hasReachedEnd();
        if (reached) {
            heard();
        } else if (wait == null) {
            silence.check();
        }
        return reached;
    }

    private boolean hasReachedEnd() {
        try {
            OptionalLong end = slowEnd == null ? promptEnd() : slowEnd.answer(ANSWER);
            if (end.isPresent()) {
                position = consumer.position(partition, ANSWER);
            }
            return end.isPresent() && position == end.getAsLong();
        } catch (TimeoutException e) {
            return false;
        } catch (KafkaException e) {
            throw connection.failure(e);
        }
    }

    /** A consumer forgets a question that times out, so it would never hear a broker that is always this slow. */
    private OptionalLong promptEnd() {
        try {
            Long end = consumer.endOffsets(List.of(partition), ANSWER).get(partition);
            return end == null ? OptionalLong.empty() : OptionalLong.of(end);
        } catch (TimeoutException e) {
            slowEnd = new EndQuery(connection, partition);
            return OptionalLong.empty();
        }
    }

    @Override
    public void expectMore() {
        if (wait == null) {
            silence.abandon();
            wait = new BrokerWait(connection, consumer::metrics, ABSENCE);
        }
        wait.check();
    }

    @Override
    public Duration silence() {
        return silence.waited();
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public long lag() {
        return consumer.currentLag(partition).orElse(0);
    }

    @Override
    public void close() {
        silence.abandon();
        heard();
        if (slowEnd != null) {
            slowEnd.close();
        }
        KafkaConnection.closeAtOnce(() -> consumer.close(CloseOptions.timeout(Duration.ZERO)));
    }
}
