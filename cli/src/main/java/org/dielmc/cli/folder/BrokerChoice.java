package org.dielmc.cli.folder;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;

/** Which Kafka broker holds a run's stream. */
public sealed interface BrokerChoice {
    /** One in the run's own process, whose data are in {@code folder}, relative to the run's folder. */
    record Embedded(Path folder) implements BrokerChoice {
        public static final Embedded OWN = new Embedded(Path.of("kafka"));
    }

    /** One at an address. Only the path of the client settings is ever stored, since they hold secrets. */
    record Outside(String address, Optional<Path> settings) implements BrokerChoice {}

    default void store(Properties keys) {
        if (this instanceof Embedded embedded) {
            keys.setProperty("kafka_folder", embedded.folder().toString());
        } else if (this instanceof Outside outside) {
            keys.setProperty("kafka", outside.address());
            outside.settings().ifPresent(file -> keys.setProperty("kafka_config", file.toString()));
        }
    }

    /** Reads what {@link #store} wrote, or throws an {@link IllegalArgumentException}. */
    static BrokerChoice of(Properties keys) {
        return keys.containsKey("kafka")
                ? new Outside(
                        RunRecord.required(keys, "kafka"),
                        Optional.ofNullable(keys.getProperty("kafka_config")).map(Path::of))
                : new Embedded(Path.of(RunRecord.required(keys, "kafka_folder")));
    }
}
