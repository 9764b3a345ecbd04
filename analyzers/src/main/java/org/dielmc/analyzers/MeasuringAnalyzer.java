package org.dielmc.analyzers;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Snapshot;

/**
 * An {@link AveragingAnalyzer} that is given the snapshots undecoded. It may misread some kinds of run, so it is refused those
 * until it says that it follows them.
 */
public abstract class MeasuringAnalyzer extends AveragingAnalyzer {
    /** Measures one snapshot. It may reuse scratch space, but must not remember earlier snapshots. */
    @FunctionalInterface
    public interface Measurer {
        void measure(Snapshot snapshot, Measurements into);
    }

    private static final Set<String> BEYOND_MEASURING = Set.of("accept", "complete", "save", "restore");

    protected MeasuringAnalyzer(String name) {
        super(name);
    }

    /** As {@link #frameMeasurer}, for snapshots. */
    protected abstract Measurer measurer(Manifest manifest);

    @Override
    protected final FrameMeasurer frameMeasurer(FrameDecoder run) {
        Measurer measurer = measurer(run.manifest());
        return (frame, into) -> measurer.measure(frame.snapshot(), into);
    }

    @Override
    public boolean followsVariedRungs() {
        return false;
    }

    @Override
    public boolean followsIons() {
        return false;
    }

    @Override
    public boolean followsFeature(String feature) {
        return false;
    }

    /**
     * True unless a subclass overrides {@code accept}, {@code complete}, {@code save} or {@code restore}. What it keeps or
     * derives there may take a rung for one series, so it must override this too to say otherwise.
     */
    @Override
    public boolean poolsCopies() {
        return Stream.<Class<?>>iterate(getClass(), type -> type != MeasuringAnalyzer.class, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .noneMatch(method -> BEYOND_MEASURING.contains(method.getName()));
    }

    @Override
    public final void accept(Frame frame) {
        accept(frame.snapshot());
    }

    @Override
    public void accept(Snapshot snapshot) {
        super.accept(decode(snapshot));
    }

    /** As {@link #observables(Frame)}. */
    public final Map<String, Double> observables(Snapshot snapshot) {
        return observables(decode(snapshot));
    }
}
