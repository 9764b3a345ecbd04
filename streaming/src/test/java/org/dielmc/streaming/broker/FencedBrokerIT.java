package org.dielmc.streaming.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dielmc.proto.Manifest;
import org.dielmc.streaming.publishing.RunPublisher;
import org.dielmc.streaming.reading.BrokerSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker whose heartbeats come late, as on a starved machine, so that its controller fences it again and again. */
class FencedBrokerIT {
    private static final Duration HEARTBEAT = Duration.ofSeconds(3);

    @Test
    void runsStartWheneverTheyCome(@TempDir Path folder) {
        Map<String, String> late = Map.of("broker.heartbeat.interval.ms", Long.toString(HEARTBEAT.toMillis()));
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, late)) {
            broker.ready().join();
            List<String> runs = new ArrayList<>();
            long began = System.nanoTime();
            do {
                String run = "run-" + runs.size();
                RunPublisher.open(
                                broker.connection(),
                                Manifest.newBuilder().setRun(run).build())
                        .close();
                runs.add(run);
            } while (System.nanoTime() - began < 3 * HEARTBEAT.toNanos());
            assertThat(new BrokerSource(broker.connection()).runs()).containsExactlyInAnyOrderElementsOf(runs);
        }
    }
}
