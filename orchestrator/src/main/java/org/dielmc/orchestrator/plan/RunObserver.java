package org.dielmc.orchestrator.plan;

import org.dielmc.proto.Progress;

/** Follows a run, and may hold it back. Only {@link #awaitRead} and {@link #targetMet} may block. */
public interface RunObserver {
    /** Called a few times a second. */
    default void progress(Progress progress) {}

    /** Takes a sentence for the user. */
    default void notice(String sentence) {}

    /** Called once a checkpoint is safely on disk. */
    default void checkpointed(long sweeps) {}

    /** Called when the number of hosts for the replicas changes. */
    default void hosts(int count) {}

    /** Called, perhaps more than once, when the run has no more to sweep and has let its hosts go. */
    default void hostsReleased() {}

    /** Returns once the run's own analyzers have read the stream up to an offset. */
    default void awaitRead(long offset) {}

    /**
     * Returns whether the snapshots up to this sweep meet the target errors. The run waits for the answer. Once it is stopping,
     * false may stand for no answer, and a resumed run asks again.
     *
     * @param offset where the stream ends
     */
    default boolean targetMet(long sweeps, long offset) {
        return false;
    }
}
