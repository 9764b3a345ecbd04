package org.dielmc.orchestrator.cluster;

import akka.Done;
import akka.actor.typed.ActorSystem;
import java.util.concurrent.TimeUnit;

/**
 * Ends actor systems. Akka's remoting waits without a limit for its streams to close, and a TLS stream can stall, so
 * nothing may wait for a system's end for ever. A system that stalls is left behind: its threads are daemons.
 */
public final class Shutdown {
    private static final long PATIENCE_SECONDS = 5;

    private Shutdown() {}

    /** Ends a system, and waits a little for that. */
    public static void of(ActorSystem<?> system) {
        system.terminate();
        await(system);
    }

    /** Waits a little for a system that is ending. */
    static void await(ActorSystem<?> system) {
        system.getWhenTerminated()
                .toCompletableFuture()
                .copy()
                .completeOnTimeout(Done.done(), PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
    }
}
