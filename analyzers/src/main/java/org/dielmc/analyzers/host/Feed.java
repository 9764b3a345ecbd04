package org.dielmc.analyzers.host;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.dielmc.analyzers.AnalysisException;
import org.dielmc.proto.Progress;
import org.dielmc.streaming.kafka.StreamException;
import org.dielmc.streaming.kafka.StreamMark;
import org.dielmc.streaming.waiting.StoppedException;
import org.dielmc.streaming.waiting.Threads;

/** A background thread that posts results on a run's board: an analyzer here, or the merger of those elsewhere. */
abstract sealed class Feed permits LocalFeed, RemoteFeed {
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final CompletableFuture<Void> exited = new CompletableFuture<>();
    private final CompletableFuture<Void> stopping = new CompletableFuture<>();

    private final String name;

    Feed(String name) {
        this.name = name;
    }

    /** Does the thread's work until {@link #stopping}, on a stream that stood at a mark when this process opened it. */
    abstract void work(StreamMark start);

    /** Returns the offset before which the snapshots are no longer needed here. */
    abstract long readOffset();

    /** Asks for results as soon as they cover the stream up to an offset. */
    abstract void expedite(long offset);

    /** Returns whether the results that were expedited are all on the board. The stream's offset is that of these sweeps. */
    abstract boolean hasReported(long offset, long sweeps);

    /** Returns the names of the analyzers that are waited for, while this feed lacks results up to these sweeps. */
    abstract List<String> awaited(long sweeps);

    /** Says that the broker has the run's last record. */
    abstract void endAt(Progress last);

    /** Returns whether, after {@link #endAt}, all results are on the board. */
    abstract boolean isComplete();

    /** Starts the thread. It idles until the topics exist, and so leaves the cores to the start of the run. */
    final void start(CompletableFuture<StreamMark> topicsExist) {
        Threads.daemon("analyzer-" + name, () -> {
                    try {
                        CompletableFuture.anyOf(topicsExist, stopping).join();
                        if (!stopping()) {
                            work(topicsExist.join());
                        }
                    } catch (RuntimeException | VirtualMachineError e) {
                        failure.complete(e instanceof CompletionException && e.getCause() != null ? e.getCause() : e);
                    } finally {
                        exited.complete(null);
                    }
                })
                .start();
    }

    final boolean stopping() {
        return stopping.isDone();
    }

    final void stop() {
        stopping.complete(null);
    }

    final boolean hasExited() {
        return exited.isDone();
    }

    /** Rethrows whatever ended the thread. */
    final void requireAlive() {
        if (failure.isDone()) {
            Throwable cause = failure.join();
            boolean worded = cause instanceof AnalysisException
                    || cause instanceof StreamException
                    || cause instanceof StoppedException;
            throw new AnalysisException(
                    worded ? String.valueOf(cause.getMessage()) : "An analyzer failed: " + cause, cause);
        }
    }
}
