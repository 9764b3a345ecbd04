package org.dielmc.orchestrator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ShutdownTest {
    @Test
    void aSystemThatCannotEndIsLeftBehind() {
        CompletableFuture<Void> busy = new CompletableFuture<>();
        CompletableFuture<Void> released = new CompletableFuture<>();
        ActorSystem<String> system = ActorSystem.create(
                Behaviors.receiveMessage(message -> {
                    busy.complete(null);
                    released.join();
                    return Behaviors.same();
                }),
                "stalled");
        system.tell("stall");
        busy.join();
        Shutdown.of(system);
        assertThat(system.getWhenTerminated().toCompletableFuture()).isNotDone();
        released.complete(null);
        system.getWhenTerminated().toCompletableFuture().join();
    }
}
