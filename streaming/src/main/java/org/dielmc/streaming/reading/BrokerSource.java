package org.dielmc.streaming.reading;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.dielmc.streaming.kafka.Batching;
import org.dielmc.streaming.kafka.EndQuery;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.RunTopics;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.kafka.Topic;

/**
 * Reads runs from a broker. Each reader is a consumer of its own, outside any group: an analyzer keeps its offset with
 * its saved state, so that the two cannot disagree.
 */
public record BrokerSource(KafkaConnection connection, Batching batching) implements RunSource {
    private static final Duration ABSENCE = Duration.ofSeconds(10);

    public BrokerSource(KafkaConnection connection) {
        this(connection, Batching.PROMPT);
    }

    @Override
    public List<String> runs() {
        return having(Topic.MANIFEST);
    }

    /** Returns the IDs that have a topic of this kind. */
    public List<String> having(Topic kind) {
        return connection.ask(ABSENCE, admin -> admin.listTopics().names()).stream()
                .flatMap(topic -> kind.runOf(topic).stream())
                .sorted()
                .toList();
    }

    @Override
    public TopicReader open(String run, Topic topic, long offset) {
        return new TopicReader(new BrokerCursor(connection, batching, new TopicPartition(topic.of(run), 0), offset));
    }

    @Override
    public StreamMark mark(String run) {
        try (RunTopics topics = new RunTopics(connection, run, ABSENCE)) {
            return topics.mark();
        }
    }

    /** Returns the offset that a topic's next record will have. */
    public long endOffset(String run, Topic topic) {
        TopicPartition partition = new TopicPartition(topic.of(run), 0);
        return connection.ask(ABSENCE, admin -> EndQuery.send(admin, partition)).offset();
    }

    /** As {@link #endOffset}, in one request for all of some runs that have the topic. */
    public Map<String, Long> endOffsets(Set<String> runs, Topic topic) {
        Map<TopicPartition, OffsetSpec> questions = having(topic).stream()
                .filter(runs::contains)
                .collect(Collectors.toMap(run -> new TopicPartition(topic.of(run), 0), run -> OffsetSpec.latest()));
        return connection.ask(ABSENCE, admin -> admin.listOffsets(questions).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        end -> topic.runOf(end.getKey().topic()).orElseThrow(),
                        end -> end.getValue().offset()));
    }

    /** Returns by ID the bytes that its topics take on all the brokers' disks. Not every account may ask for that. */
    public Map<String, Long> sizes() {
        List<Integer> brokers = connection
                .ask(ABSENCE, admin -> admin.describeCluster().nodes())
                .stream()
                .map(Node::id)
                .toList();
        Map<String, Long> sizes = new HashMap<>();
        connection.ask(ABSENCE, admin -> admin.describeLogDirs(brokers).allDescriptions()).values().stream()
                .flatMap(disks -> disks.values().stream())
                .forEach(disk -> disk.replicaInfos()
                        .forEach((partition, replica) -> Stream.of(Topic.values())
                                .flatMap(kind -> kind.runOf(partition.topic()).stream())
                                .forEach(run -> sizes.merge(run, replica.size(), Long::sum))));
        return sizes;
    }
}
