package org.dielmc.orchestrator.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.AddressFromURIString;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndpointTest {
    @ParameterizedTest
    @CsvSource({
        "2552, 127.0.0.1:2552",
        "coordinator:2552, coordinator:2552",
        "[10.0.0.1]:2552, 10.0.0.1:2552",
        "[fd00:10::7]:2552, [fd00:10::7]:2552"
    })
    void aPodsAddressMayBeInBracketsWhicheverItsKind(String given, String meant) {
        assertThat(Endpoint.parse(given).address())
                .isEqualTo(AddressFromURIString.parse("akka://" + ActorSettings.SYSTEM + "@" + meant));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fd00:10::7:2552", "[0.0.0.0]:2552", "[::]:2552", "host:65536"})
    void whatCannotBeDialledIsRefused(String given) {
        assertThatThrownBy(() -> Endpoint.parse(given)).isInstanceOf(IllegalArgumentException.class);
    }
}
