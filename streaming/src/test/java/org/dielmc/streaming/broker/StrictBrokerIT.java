package org.dielmc.streaming.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.kafka.RunTopics;
import org.dielmc.streaming.publishing.RunPublisher;
import org.dielmc.testing.Await;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that has rules for new topics, as hosted ones do. */
class StrictBrokerIT {
    @TempDir
    private static Path folder;

    private static EmbeddedBroker broker;
    private static Admin admin;

    /** Refuses small segments, any flush.messages for the run "bare", and one topic of the run "banned". */
    public static final class Rules implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (Long.parseLong(topic.configs().getOrDefault("segment.bytes", "52428800")) < 50 << 20
                    || (topic.topic().contains("bare") && topic.configs().containsKey("flush.messages"))
                    || topic.topic().equals("dielmc.banned.results")) {
                throw new PolicyViolationException("against the rules");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start(
                folder.resolve("kafka"), Map.of("create.topic.policy.class.name", Rules.class.getName()));
        broker.ready().join();
        admin = Admin.create(Map.of("bootstrap.servers", broker.connection().address()));
    }

    @AfterAll
    static void stop() {
        admin.close();
        broker.close();
    }

    private static void open(String run, String... settings) throws IOException {
        Path file = Files.write(folder.resolve(run), List.of(settings));
        RunPublisher.open(
                        KafkaConnection.of(broker.connection().address(), file),
                        Manifest.newBuilder()
                                .setRun(run)
                                .setRetentionBytes(8 << 20)
                                .build())
                .close();
    }

    private static String option(String run, String key) throws Exception {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "dielmc." + run + ".snapshots");
        return admin.describeConfigs(List.of(topic))
                .all()
                .get()
                .get(topic)
                .get(key)
                .value();
    }

    @Test
    void refusedOptionsGiveWayAndTheUsersStand() throws Exception {
        open("usual");
        assertThat(option("usual", "segment.bytes")).isEqualTo(Integer.toString(64 << 20));
        assertThat(option("usual", "flush.messages")).isEqualTo("1");
        open("bare");
        assertThat(option("bare", "retention.bytes")).isEqualTo(Integer.toString(8 << 20));
        open("own", "topic.segment.bytes=60000000", "topic.flush.messages=");
        assertThat(option("own", "segment.bytes")).isEqualTo("60000000");
        assertThat(option("own", "flush.messages")).isEqualTo(Long.toString(Long.MAX_VALUE));
    }

    @Test
    void aRefusalIsExplainedAndLeavesNoTopic() throws Exception {
        assertThatThrownBy(() -> open("banned"))
                .hasMessageContainingAll("against the rules", "--kafka-config", "beforehand");
        assertThatThrownBy(() -> open("banned-too", "topic.replication.factor=3"))
                .hasMessageContaining("replication factor");
        assertThatThrownBy(() -> open("banned-too", "topic.replication.factor=three"))
                .hasMessageContaining("whole number");
        assertThatThrownBy(() -> open("banned-too", "topic.retention.bytes=1"))
                .hasMessageContaining("run.retention_mb");
        assertThat(admin.listTopics().names().get()).noneMatch(name -> name.contains("banned"));
    }

    @Test
    void emptyTopicsMadeBeforehandAreTakenAndGivenTheRunsRetention() throws Exception {
        admin.createTopics(List.of(
                        new NewTopic("dielmc.made.manifest", 1, (short) 1),
                        new NewTopic("dielmc.made.snapshots", 3, (short) 1).configs(Map.of("retention.bytes", "1000"))))
                .all()
                .get();
        Await.until("the topics", () -> admin.listTopics().names().get().contains("dielmc.made.snapshots"));
        try (RunTopics topics = new RunTopics(broker.connection(), "made", Duration.ofDays(1))) {
            assertThat(topics.areUsed()).isFalse();
            open("made");
            assertThat(topics.areUsed()).isTrue();
        }
        Await.until("the retention", () -> option("made", "retention.bytes").equals(Integer.toString(8 << 20)));
    }
}
