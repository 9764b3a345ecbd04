package org.dielmc.streaming.kafka;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.streaming.reading.RunReader;
import org.dielmc.streaming.waiting.Waits;
import org.dielmc.testing.Relay;
import org.junit.jupiter.api.Test;

/** How a wait ends when there is no broker. With a day's patience, only the cause under test can end it. */
class BrokerWaitTest {
    private static final Duration DAY = Duration.ofDays(1);

    @Test
    void aRefusedConnectionIsNotWaitedFor() throws IOException {
        Relay closed = new Relay();
        closed.close();
        assertThatThrownBy(connection(closed, DAY)::requireReachable)
                .hasMessageStartingWith("No Kafka broker answers at " + closed.address());
    }

    @Test
    void aPortThatAcceptsAndNeverAnswersIsGivenUp() throws IOException {
        try (Relay mute = new Relay()) {
            KafkaConnection connection = connection(mute, Duration.ofSeconds(1));
            String sentence = "The Kafka broker at " + mute.address() + " has not answered in 1 s.";
            assertThatThrownBy(connection::requireReachable).hasMessageStartingWith(sentence);
            assertThatThrownBy(() -> RunReader.manifest(new BrokerSource(connection), "run"))
                    .hasMessageStartingWith(sentence);
        }
    }

    @Test
    void aStopEndsTheWait() throws IOException {
        try (Relay mute = new Relay()) {
            Waits waits = Waits.logged();
            waits.stop("Enough.");
            assertThatThrownBy(connection(mute, DAY).under(waits, Duration.ZERO)::requireReachable)
                    .hasMessage("Enough. Gave up waiting for the Kafka broker at " + mute.address() + ".");
        }
    }

    private static KafkaConnection connection(Relay relay, Duration patience) {
        return KafkaConnection.of(relay.address(), null).withPatience(patience);
    }
}
