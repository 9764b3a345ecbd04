package org.dielmc.streaming.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;
import org.dielmc.streaming.Envelopes;
import org.dielmc.streaming.kafka.KafkaConnection;
import org.dielmc.streaming.publishing.RunPublisher;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.testing.Relay;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real broker whose answers come late. The cli module's SecureBrokerIT has one that is slow in its TLS handshake. */
class SlowBrokerIT {
    private static final Relay RELAY = new Relay();
    private static final String RUN = "slow";
    private static final Snapshot SNAPSHOT =
            Snapshot.newBuilder().setEta(1).setSequence(1).setSweeps(10).build();

    private static EmbeddedBroker broker;
    private static BrokerSource source;

    @BeforeAll
    static void publishARun(@TempDir Path folder) {
        broker = EmbeddedBroker.start(folder, Map.of("advertised.listeners", "CLIENT://" + RELAY.address()));
        broker.ready().join();
        RELAY.forwardTo(broker.connection().address());
        source = new BrokerSource(KafkaConnection.of(RELAY.address(), null));
        Manifest manifest = Manifest.newBuilder()
                .setFormat(1)
                .setRun(RUN)
                .addAllBox(List.of(4, 4, 4))
                .addEta(1)
                .setMeasureEvery(10)
                .build();
        try (RunPublisher publisher = RunPublisher.open(source.connection(), manifest)) {
            publisher.send(Envelopes.of(SNAPSHOT)).join();
        }
    }

    @AfterEach
    void stopDelaying() {
        RELAY.delayAnswers(Duration.ZERO);
    }

    @AfterAll
    static void stop() throws IOException {
        broker.close();
        RELAY.close();
    }

    @Test
    void aRequestWaitsLongerThanItWouldForAnAbsentBroker() {
        RELAY.stallNextConnection(Duration.ofSeconds(11));
        assertThat(source.runs()).containsExactly(RUN);
    }

    @Test
    void aReaderFindsTheEndThoughEachAnswerTakesLongerThanItBlocks() {
        List<Snapshot> read = new ArrayList<>();
        RunReader.replay(source, RUN, snapshot -> {
            read.add(snapshot);
            RELAY.delayAnswers(Duration.ofMillis(2200));
        });
        assertThat(read).containsExactly(SNAPSHOT);
    }
}
