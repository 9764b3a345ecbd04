package org.dielmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dielmc.cli.harness.Dielmc.metric;

import java.io.IOException;
import java.nio.file.Path;
import org.dielmc.cli.harness.Child;
import org.dielmc.cli.harness.Dielmc;
import org.dielmc.streaming.broker.EmbeddedBroker;
import org.dielmc.streaming.reading.BrokerSource;
import org.dielmc.testing.Ports;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A coordinator and its workers as real processes, which share nothing but loopback. */
class ClusterIT {

    @TempDir
    Path temporary;

    @Test
    void losingWorkersAndTheCoordinatorChangesNoResult() throws IOException {
        SmallRun run = SmallRun.in(temporary);
        String address = "127.0.0.1:" + Ports.free();
        try (EmbeddedBroker broker = SmallRun.outsideBroker(temporary.resolve("broker"));
                Child frozen = Dielmc.start("worker", "--join", address, "--threads", 1);
                Child killed = Dielmc.start("worker", "--join", address, "--threads", 1)) {
            String kafka = broker.connection().address();
            try (Child coordinator = run.start("--continue", "--kafka", kafka, "--listen", address, "--workers", 2)) {
                run.awaitNewCheckpoint(coordinator);
                coordinator.await("both workers", () -> metric(coordinator, "dielmc_workers") == 2);
                frozen.await("its share", () -> metric(frozen, "dielmc_worker_replicas") > 0);
                assertThat(metric(coordinator, "dielmc_checkpoint_age_seconds")).isPositive();

                frozen.signal("STOP");
                killed.await("all the replicas", () -> metric(killed, "dielmc_worker_replicas") == 6);
                coordinator.await("the notice", () -> coordinator.err().contains("Lost the worker"));
                run.awaitNewCheckpoint(coordinator);
                frozen.signal("CONT");
                coordinator.await(
                        "the worker to rejoin and be given replicas",
                        () -> metric(coordinator, "dielmc_workers") == 2
                                && metric(killed, "dielmc_worker_replicas") < 6);

                killed.kill();
                frozen.await("all the replicas", () -> metric(frozen, "dielmc_worker_replicas") == 6);
                run.awaitNewCheckpoint(coordinator);
            }
            try (Child restarted = run.start("--continue", "--kafka", kafka, "--listen", address)) {
                run.awaitNewCheckpoint(restarted);
                frozen.signal("TERM");
                frozen.finish().succeeded();
                restarted.signal("TERM");
                assertThat(restarted.finish().succeeded().err()).contains("Going on from the checkpoint");
            }
            run.finishAt(run.totalBeyond(new BrokerSource(broker.connection())));
            run.assertEqualsUnbroken("--kafka", kafka);
        }
    }
}
