package org.dielmc.cli.options;

import java.nio.file.Path;
import java.util.Optional;
import org.dielmc.cli.console.BadInputException;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --kafka-config}, for a command to mix in. Each command says for itself what its {@code --kafka} is for. */
public final class KafkaConfigOption {
    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client settings (TLS, SASL) for an outside broker, as a properties file.")
    private @Nullable Path file;

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Returns a connection with these settings, to a broker that has not been asked anything yet. */
    public KafkaConnection connectionTo(String address) {
        return BadInputException.checked(() -> KafkaConnection.of(address, file));
    }
}
