package org.dielmc.streaming.kafka;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** A user's {@code --kafka-config}. It holds secrets, so it is not a record, which would print them. */
final class ClientSettings {
    static final ClientSettings NONE = new ClientSettings(Map.of(), Map.of(), Optional.empty());

    private static final String TOPIC = "topic.";
    private static final String REPLICATION = "replication.factor";

    private final Map<String, String> ofClients;
    private final Map<String, String> ofTopics;
    private final Optional<Short> replication;

    private ClientSettings(Map<String, String> ofClients, Map<String, String> ofTopics, Optional<Short> replication) {
        this.ofClients = ofClients;
        this.ofTopics = ofTopics;
        this.replication = replication;
    }

    /** Throws an {@link IllegalArgumentException} with a sentence if the file cannot be used. */
    static ClientSettings load(Path file) {
        Properties properties = new Properties();
        try {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            properties.load(new StringReader(text.replace("\uFEFF", "")));
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException("Cannot read Kafka client settings from " + file + ".", e);
        }
        Map<String, String> ofClients = new HashMap<>();
        Map<String, String> ofTopics = new HashMap<>();
        for (String key : properties.stringPropertyNames()) {
            if (key.startsWith(TOPIC)) {
                ofTopics.put(
                        key.substring(TOPIC.length()),
                        properties.getProperty(key).strip());
            } else {
                ofClients.put(key, properties.getProperty(key));
            }
        }
        if (ofTopics.containsKey(RunTopics.RETENTION_BYTES)) {
            throw new IllegalArgumentException(
                    file + " sets topic.retention.bytes. Set run.retention_mb in the run file instead.");
        }
        Optional<String> factor = Optional.ofNullable(ofTopics.remove(REPLICATION));
        if (factor.filter(text -> !text.matches("[1-9]\\d{0,3}")).isPresent()) {
            throw new IllegalArgumentException(
                    TOPIC + REPLICATION + " in " + file + " must be a whole number from 1 to the number of brokers.");
        }
        return new ClientSettings(ofClients, ofTopics, factor.map(Short::valueOf));
    }

    Map<String, String> ofClients() {
        return ofClients;
    }

    /** Returns the options for new topics. An empty value leaves one to the broker. */
    Map<String, String> ofTopics() {
        return ofTopics;
    }

    Optional<Short> replication() {
        return replication;
    }
}
