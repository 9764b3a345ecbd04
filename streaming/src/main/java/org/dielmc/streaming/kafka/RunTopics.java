package org.dielmc.streaming.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.waiting.Wait;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run's or scan's topics on a broker, which may have been made beforehand. Failures are {@link StreamException}s. */
public final class RunTopics implements AutoCloseable {
    static final String RETENTION_BYTES = "retention.bytes";
    static final String RETENTION_MS = "retention.ms";

    private static final Logger LOG = LoggerFactory.getLogger(RunTopics.class);
    private static final Duration RETRY = Duration.ofMillis(250);

    private final KafkaConnection connection;
    private final KafkaConnection.Visit visit;
    private final String run;

    /** A broker's answer, or its reason for giving none. */
    private record Answer<T>(@Nullable T value, Optional<Throwable> refusal) {}

    /** Connects to a broker that may refuse connections for some time. */
    public RunTopics(KafkaConnection connection, String run, Duration absence) {
        this.connection = connection;
        this.run = run;
        visit = connection.visit(absence);
    }

    /** Returns whether a run or a scan has written to these topics. */
    public boolean areUsed() {
        Set<String> existing = existing();
        return Stream.of(Topic.values()).anyMatch(topic -> existing.contains(topic.of(run)) && end(topic) > 0);
    }

    /** Makes the topics that are missing. The broker is asked first whether it would take them all, so a refusal leaves none. */
    public void prepare(Manifest manifest) {
        prepare(Topic.OF_A_RUN, manifest);
    }

    public void prepareScan() {
        prepare(List.of(Topic.SCAN), Manifest.newBuilder().setRun(run).build());
    }

    private void prepare(List<Topic> topics, Manifest manifest) {
        Set<String> existing = existing();
        topics.stream().filter(topic -> existing.contains(topic.of(run))).forEach(topic -> review(topic, manifest));
        Optional<Throwable> firstRefusal = Optional.empty();
        for (TopicPlan plan : TopicPlan.values()) {
            Optional<Throwable> refusal =
                    create(topics, manifest, plan, true).or(() -> create(topics, manifest, plan, false));
            if (refusal.isEmpty()) {
                firstRefusal.ifPresent(first -> LOG.warn(
                        "The broker refused the usual options for topics ({}), so they may outgrow run.retention_mb further{}.",
                        reason(first),
                        plan == TopicPlan.RETENTION_ALONE
                                ? ", and only replication guards their newest records against a loss of power"
                                : ""));
                return;
            } else if (plan == TopicPlan.RETENTION_ALONE
                    || !(refusal.get() instanceof PolicyViolationException
                            || refusal.get() instanceof InvalidConfigurationException)) {
                throw new StreamException(
                        "The Kafka broker at " + connection + " refused to make the topics "
                                + topics.stream().map(topic -> topic.of(run)).collect(Collectors.joining(", ")) + ": "
                                + reason(refusal.get())
                                + ". Set topic.replication.factor or other topic.* options in --kafka-config, or make them beforehand.");
            }
            firstRefusal = firstRefusal.isPresent() ? firstRefusal : refusal;
        }
    }

    private Optional<Throwable> create(List<Topic> topics, Manifest manifest, TopicPlan plan, boolean onlyAsking) {
        return persist(() -> {
                    Set<String> existing = existing();
                    List<NewTopic> missing = topics.stream()
                            .filter(topic -> !existing.contains(topic.of(run)))
                            .map(topic -> plan.of(topic, manifest, connection.settings()))
                            .toList();
                    return ask(admin -> admin.createTopics(missing, new CreateTopicsOptions().validateOnly(onlyAsking))
                            .all());
                })
                .refusal();
    }

    /** Checks that a topic which exists keeps what it must. An account that may not read its options has to be trusted. */
    private void review(Topic topic, Manifest manifest) {
        ConfigResource name = new ConfigResource(ConfigResource.Type.TOPIC, topic.of(run));
        Optional<Config> options = Optional.ofNullable(
                        ask(admin -> admin.describeConfigs(List.of(name)).all()).value())
                .map(all -> all.get(name));
        long millis = limit(options, RETENTION_MS);
        if (millis >= 0
                && topic != Topic.RESULTS
                && !connection.settings().ofTopics().containsKey(RETENTION_MS)) {
            LOG.warn(
                    "The topic {} drops its records after {} hours. Give it retention.ms=-1 for a run that lasts longer.",
                    name.name(),
                    Duration.ofMillis(millis).toHours());
        }
        long kept = limit(options, RETENTION_BYTES);
        long needed = TopicPlan.retentionBytes(topic, manifest);
        if (kept >= 0 && kept < needed) {
            AlterConfigOp raise = new AlterConfigOp(
                    new ConfigEntry(RETENTION_BYTES, Long.toString(needed)), AlterConfigOp.OpType.SET);
            ask(admin -> admin.incrementalAlterConfigs(Map.of(name, List.of(raise)))
                            .all())
                    .refusal()
                    .ifPresent(refusal -> {
                        String shortfall =
                                "The topic " + name.name() + " keeps " + kept + " bytes, and the run needs " + needed
                                        + ". Have its retention.bytes raised; the broker would not do that for this account: "
                                        + reason(refusal) + ".";
                        if (topic == Topic.SNAPSHOTS) { // the run's own analyzers would miss some
                            throw new StreamException(shortfall);
                        }
                        LOG.warn("{}", shortfall);
                    });
        }
    }

    /** Returns −1 if there is none, or if it is not known. */
    private static long limit(Optional<Config> options, String key) {
        return options.map(config -> config.get(key))
                .map(ConfigEntry::value)
                .map(Long::parseLong)
                .orElse(-1L);
    }

    /** Deletes the topics that exist. The manifest goes last, so that a run which is partly deleted is still listed. */
    public void delete() {
        Set<String> existing = existing();
        for (Topic topic : List.of(Topic.SNAPSHOTS, Topic.RESULTS, Topic.SCAN, Topic.MANIFEST)) {
            if (existing.contains(topic.of(run))) {
                ask(admin -> admin.deleteTopics(List.of(topic.of(run))).all())
                        .refusal()
                        .ifPresent(refusal -> {
                            throw new StreamException("The Kafka broker at " + connection + " refused to delete "
                                    + topic.of(run) + ": " + reason(refusal) + ".");
                        });
            }
        }
    }

    public StreamMark mark() {
        String name = Topic.SNAPSHOTS.of(run);
        Answer<Map<String, TopicDescription>> answer =
                persist(() -> ask(admin -> admin.describeTopics(List.of(name)).allTopicNames()));
        TopicDescription topic = Optional.ofNullable(answer.value())
                .map(all -> all.get(name))
                .orElseThrow(() -> connection.failure(answer.refusal().orElseThrow()));
        return new StreamMark(String.valueOf(topic.topicId()), end(Topic.SNAPSHOTS));
    }

    private long end(Topic topic) {
        return visit.ask(admin -> EndQuery.send(admin, new TopicPartition(topic.of(run), 0)))
                .offset();
    }

    private Set<String> existing() {
        return visit.ask(admin -> admin.listTopics().names());
    }

    private <T> Answer<T> ask(Function<Admin, KafkaFuture<T>> request) {
        return visit.ask(admin -> {
            CompletableFuture<Answer<T>> answer = new CompletableFuture<>();
            var unused = request.apply(admin)
                    .whenComplete((value, failure) -> answer.complete(new Answer<>(
                            value,
                            Optional.ofNullable(failure)
                                    .map(cause -> cause instanceof CompletionException ? cause.getCause() : cause))));
            return answer;
        });
    }

    /** Repeats a request for as long as it is refused only because the broker is slow. */
    private <T> Answer<T> persist(Supplier<Answer<T>> request) {
        try (Wait wait = connection.waiting().detailed(" to have the topics of run " + run)) {
            while (true) {
                Answer<T> answer = request.get();
                if (answer.refusal().filter(RunTopics::comesOfSlowness).isEmpty()
                        || wait.waited().compareTo(connection.patience()) > 0) {
                    return answer;
                }
                wait.pause(RETRY);
            }
        }
    }

    /**
     * A request that timed out may have taken effect, one broker may hear of a new topic after another, and a broker that is
     * late with a heartbeat is fenced till the next.
     */
    private static boolean comesOfSlowness(Throwable refusal) {
        return refusal instanceof TopicExistsException
                || refusal instanceof UnknownTopicOrPartitionException
                || (refusal instanceof InvalidReplicationFactorException
                        && String.valueOf(refusal.getMessage()).contains("fenced"));
    }

    private static String reason(Throwable refusal) {
        return StreamException.rootMessage(refusal).replaceFirst("\\.$", "");
    }

    @Override
    public void close() {
        visit.close();
    }
}
