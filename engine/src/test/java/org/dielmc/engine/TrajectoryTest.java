package org.dielmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.sampler.Method;
import org.dielmc.engine.system.SystemSpec;
import org.dielmc.engine.testing.Sampling;
import org.dielmc.engine.testing.Systems;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A seed gives the same trajectory on every machine, and a refactoring must not change it. A change that is meant to alter
 * trajectories takes new hashes, and must raise {@code Compatibility.REVISION} in the orchestrator.
 */
class TrajectoryTest {
    static Stream<Arguments> trajectories() {
        Named<SystemSpec> everything = Named.of("everything", Systems.everything(8, new Rng(Sampling.SEED)));
        Named<SystemSpec> tangle = Named.of("a tangle", Systems.tangle(8, new Rng(Sampling.SEED)));
        Named<SystemSpec> open = Named.of(
                "a reservoir",
                Systems.open(Systems.slits(10, 4, 0, 0), 1, 0, -3).build());
        Named<SystemSpec> tiled = Named.of("a tiled box", Systems.polymerSalt(48, 20, 100, 200));
        return Stream.of(
                Arguments.of(everything, Method.CORRECTED, 100, "745423f8"),
                Arguments.of(everything, Method.EXACT, 100, "c9e994d4"),
                Arguments.of(everything, Method.MAGGS, 100, "72a16cf3"),
                Arguments.of(everything, Method.DUAN, 100, "9f460959"),
                Arguments.of(tangle, Method.EXACT, 20, "1193609"),
                Arguments.of(open, Method.CORRECTED, 200, "98ae956b"),
                Arguments.of(open, Method.EXACT, 200, "34838a"),
                Arguments.of(tiled, Method.CORRECTED, 3, "5e36d20c"));
    }

    @ParameterizedTest
    @MethodSource("trajectories")
    void isAsPinned(SystemSpec system, Method method, int sweeps, String hash) {
        Replica replica = Sampling.simulation(system, method).start(0, 1);
        replica.sweep(sweeps);
        ReplicaState state = replica.state();
        int found = Objects.hash(
                Arrays.hashCode(state.positions()),
                Arrays.hashCode(state.field()),
                Arrays.hashCode(state.random()),
                replica.ladderEnergyKt(replica.rung()),
                replica.contactEnergyKt());
        assertThat(Integer.toHexString(found)).isEqualTo(hash);
    }
}
