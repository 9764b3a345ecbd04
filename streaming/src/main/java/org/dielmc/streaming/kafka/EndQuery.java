package org.dielmc.streaming.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Asks where a partition ends, and keeps the question open from one call to the next until it is answered. */
public final class EndQuery implements AutoCloseable {
    private final KafkaConnection connection;
    private final TopicPartition partition;
    private @Nullable Admin admin;
    private @Nullable Future<ListOffsetsResultInfo> open;

    public EndQuery(KafkaConnection connection, TopicPartition partition) {
        this.connection = connection;
        this.partition = partition;
    }

    public static Future<ListOffsetsResultInfo> send(Admin admin, TopicPartition partition) {
        return admin.listOffsets(Map.of(partition, OffsetSpec.latest())).partitionResult(partition);
    }

    /** Returns the end as it was at some time since the last answer, or nothing if none comes within {@code time}. */
    public OptionalLong answer(Duration time) {
        if (admin == null) {
            try {
                admin = connection.admin();
            } catch (StreamException unresolved) { // The settings made a consumer, but a broker's name can go with it.
                return OptionalLong.empty();
            }
        }
        if (open == null) {
            open = send(admin, partition);
        }
        try {
            long end = open.get(time.toMillis(), TimeUnit.MILLISECONDS).offset();
            open = null;
            return OptionalLong.of(end);
        } catch (TimeoutException notYet) {
            return OptionalLong.empty();
        } catch (ExecutionException e) {
            open = null;
            if (e.getCause() instanceof RetriableException) {
                return OptionalLong.empty();
            }
            throw connection.failure(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Override
    public void close() {
        Admin client = admin;
        if (client != null) {
            KafkaConnection.closeAtOnce(() -> client.close(Duration.ZERO));
        }
    }
}
