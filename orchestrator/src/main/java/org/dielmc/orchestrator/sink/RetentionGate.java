package org.dielmc.orchestrator.sink;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.dielmc.proto.Envelope;
import org.dielmc.streaming.kafka.Retention;

/** Lets records through to the broker one by one, and no further ahead of the run's analyzers than {@link Retention} allows. */
final class RetentionGate {
    private final long stretchBytes;
    private final Acknowledgements acknowledgements;
    private final Function<Long, CompletionStage<?>> reading;

    /** The offset at which the present stretch began. */
    private CompletionStage<Long> stretchStart;

    private long roomInStretch;

    /**
     * @param earlierEnd the offset after what earlier processes sent, which counts as a full stretch
     * @param reading completes once the analyzers have read up to an offset
     */
    RetentionGate(
            Retention retention,
            Acknowledgements acknowledgements,
            CompletionStage<Long> earlierEnd,
            Function<Long, CompletionStage<?>> reading) {
        this.acknowledgements = acknowledgements;
        this.reading = reading;
        stretchBytes = retention.stretchBytes();
        stretchStart = earlierEnd;
    }

    /** Completes when the record may be sent. Ask for the next only then. */
    CompletionStage<Envelope> admit(Envelope record) {
        long bytes = Retention.storedBytes(record.getSerializedSize());
        CompletionStage<?> room = CompletableFuture.completedFuture(null);
        if (bytes > roomInStretch) {
            room = stretchStart.thenCompose(reading::apply);
            stretchStart = acknowledgements.allSent();
            roomInStretch = stretchBytes;
        }
        roomInStretch -= bytes;
        return room.thenApply(any -> {
            acknowledgements.sent();
            return record;
        });
    }
}
