package org.dielmc.orchestrator.cluster;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dielmc.engine.sampler.Method;
import org.dielmc.orchestrator.ActiveRun;
import org.dielmc.orchestrator.Orchestrator;
import org.dielmc.orchestrator.Rig;
import org.dielmc.orchestrator.SharedBroker;
import org.dielmc.proto.RunStatus;
import org.dielmc.streaming.waiting.Waits;
import org.dielmc.testing.Await;
import org.dielmc.testing.Ports;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clusters whose nodes share this JVM, and talk over loopback. The cli module's ClusterIT has real processes. */
class WorkersIT {
    private static final String PAUSE = "akka.cluster.failure-detector.acceptable-heartbeat-pause";

    @TempDir
    Path folder;

    private final Endpoint coordinator = new Endpoint(Endpoint.LOOPBACK, Ports.free());

    /** No node is lost in these tests, so a pause of their shared JVM must not be taken for that. */
    @BeforeAll
    static void allowPauses() {
        System.setProperty(PAUSE, "60s");
        ConfigFactory.invalidateCaches();
    }

    @AfterAll
    static void restorePauses() {
        System.clearProperty(PAUSE);
        ConfigFactory.invalidateCaches();
    }

    /** A state is 25 MB here. It comes back in a checkpoint, and goes out to the worker that takes over. */
    @Test
    void aLargeReplicaMovesToAnotherWorkerWithNoSweepLost() throws Exception {
        try (Rig rig = new Rig(SharedBroker.INSTANCE, folder, Method.MAGGS, 128);
                Orchestrator orchestrator = Orchestrator.cluster(node(coordinator, null), Rig.VERSION);
                TestWorker first = new TestWorker(Rig.VERSION, null)) {
            rig.manifest
                    .clearEta()
                    .addEta(1)
                    .setTotalSweeps(1_000_000)
                    .setMeasureEvery(40)
                    .setFieldEvery(40);
            ActiveRun run = rig.start(orchestrator);
            Await.until("the first sweep", () -> rig.sweeps > 0);
            first.close();
            Await.until("the checkpoint of the handover", () -> !rig.checkpointed.isEmpty());
            long handedOver = rig.checkpointed.get(0);
            try (TestWorker second = new TestWorker(Rig.VERSION, null)) {
                Await.until("a snapshot from the second worker", () -> rig.sweeps > (handedOver / 40 + 1) * 40);
                assertThat(second.replicas).isEqualTo(1);
                run.stop("Enough.");
                rig.assertPublishedUpTo(run.ending().join().last().getSweeps());
            }
            assertThat(rig.notices).noneMatch(notice -> notice.startsWith("Lost"));
        }
    }

    @Test
    void onlyWorkersWithATrustedCertificateAndTheSameVersionTakePart() throws Exception {
        Path trusted = Certificates.selfSigned(folder.resolve("trusted"));
        Path stranger = Certificates.selfSigned(folder.resolve("stranger"));
        // The stranger trusts the coordinator, so only the coordinator's check of it can keep it out.
        Files.copy(trusted.resolve("ca.crt"), stranger.resolve("ca.crt"), REPLACE_EXISTING);
        try (Rig rig = new Rig(SharedBroker.INSTANCE, folder, Method.MAGGS, 8);
                Orchestrator orchestrator = Orchestrator.cluster(node(coordinator, trusted), Rig.VERSION);
                TestWorker untrusted = new TestWorker(Rig.VERSION, stranger);
                TestWorker plain = new TestWorker(Rig.VERSION, null);
                TestWorker outdated = new TestWorker("older", trusted)) {
            rig.workers = 2;
            rig.manifest.setCopies(3);
            ActiveRun run = rig.start(orchestrator);
            assertThatThrownBy(outdated.served::join).hasMessageContaining("this worker is older revision ");
            try (TestWorker one = new TestWorker(Rig.VERSION, trusted);
                    TestWorker other = new TestWorker(Rig.VERSION, trusted)) {
                assertThat(run.ending().join().last().getStatus()).isEqualTo(RunStatus.RUN_STATUS_FINISHED);
                orchestrator.close();
                CompletableFuture.allOf(one.served, other.served).join();
                assertThat(List.of(one.mostReplicas, other.mostReplicas)).containsExactlyInAnyOrder(4, 5);
            }
            assertThat(untrusted.everJoined).isFalse();
            assertThat(plain.everJoined).isFalse();
            rig.assertPublishedUpTo(600);
        }
    }

    /** As when the coordinator is still waiting for its broker. Akka's compression tables are hurried along. */
    @Test
    void aWorkerThatJoinsLongBeforeTheRunStartsIsHeard() throws Exception {
        String interval = "akka.remote.artery.advanced.compression.actor-refs.advertisement-interval";
        System.setProperty(interval, "500ms");
        ConfigFactory.invalidateCaches();
        try (Rig rig = new Rig(SharedBroker.INSTANCE, folder, Method.MAGGS, 8);
                Orchestrator orchestrator = Orchestrator.cluster(node(coordinator, null), Rig.VERSION);
                TestWorker early = new TestWorker(Rig.VERSION, null)) {
            Await.until("the worker to join", () -> early.everJoined);
            Thread.sleep(2000);
            ActiveRun run = rig.start(orchestrator);
            Await.until("the first sweep", () -> rig.sweeps > 0 || run.ending().isDone());
            assertThat(run.ending().join().last().getStatus()).isEqualTo(RunStatus.RUN_STATUS_FINISHED);
        } finally {
            System.clearProperty(interval);
            ConfigFactory.invalidateCaches();
        }
    }

    @Test
    void faultyTlsFilesAreRefusedByName() throws Exception {
        Path files = Certificates.selfSigned(folder);
        Files.writeString(files.resolve("ca.crt"), "not a certificate");
        assertThatThrownBy(() -> new TlsFolder(files)).hasMessageContaining("ca.crt");
        Files.delete(files.resolve("tls.key"));
        assertThatThrownBy(() -> new TlsFolder(files)).hasMessageContaining("tls.key");
    }

    private static ClusterNode node(Endpoint listen, Path tls) {
        return new ClusterNode(
                listen, Optional.empty(), Optional.ofNullable(tls).map(TlsFolder::new));
    }

    /** A worker with one thread, for one run. */
    private final class TestWorker implements WorkerObserver, AutoCloseable {
        final CompletableFuture<Void> served;
        volatile boolean everJoined;
        volatile int replicas;
        volatile int mostReplicas;
        private final Waits waits = new Waits(this::notice);

        TestWorker(String version, Path tls) {
            ClusterNode node = node(new Endpoint(Endpoint.LOOPBACK, 0), tls);
            Worker worker =
                    new Worker(new Worker.Settings(node, coordinator, 2, version, Rig::simulation, true), this, waits);
            served = CompletableFuture.runAsync(worker::serve, task -> new Thread(task).start());
        }

        @Override
        public void joined(boolean joined) {
            if (joined) {
                everJoined = true;
            }
        }

        @Override
        public synchronized void replicas(int count) {
            replicas = count;
            mostReplicas = Math.max(mostReplicas, count);
        }

        @Override
        public void notice(String sentence) {}

        @Override
        public void close() {
            waits.stop("Enough.");
            served.exceptionally(refusal -> null).join();
        }
    }
}
