package org.dielmc.analyzers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.jspecify.annotations.Nullable;

/** An analyzer that measures each snapshot by itself. The statistics of each rung, pooling its copies and saving them are done here. */
public abstract class MeasuringAnalyzer implements Analyzer {
    /** Measures one snapshot. It may reuse scratch space, but must not remember earlier snapshots. */
    @FunctionalInterface
    public interface Measurer {
        void measure(Snapshot snapshot, Measurements into);
    }

    private static final Set<String> BEYOND_MEASURING = Set.of("accept", "complete", "save", "restore");

    private final String name;
    private final List<Measurements> rungs = new ArrayList<>();
    private @Nullable Measurer measurer;

    protected MeasuringAnalyzer(String name) {
        this.name = name;
    }

    /**
     * Returns how to measure this run's snapshots.
     *
     * @throws IllegalArgumentException with a sentence for the user, if the run cannot be analyzed
     */
    protected abstract Measurer measurer(Manifest manifest);

    /** Adds whatever a rung's results hold beyond the means of its measurements. By default that is nothing. */
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {}

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final void start(Manifest manifest) {
        measurer = measurer(manifest);
        int copies = Analyzer.copiesFor(this, manifest);
        manifest.getEtaList().forEach(eta -> rungs.add(new Measurements(copies)));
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
    public void accept(Snapshot snapshot) {
        measure(snapshot, snapshot.getCopy(), rungs.get(snapshot.getRung()));
    }

    /** Returns the observables of one snapshot by name, and leaves the results as they are. */
    public final Map<String, Double> observables(Snapshot snapshot) {
        Measurements alone = new Measurements(1);
        measure(snapshot, 0, alone);
        return alone.means();
    }

    private void measure(Snapshot snapshot, int copy, Measurements into) {
        into.begin(snapshot, copy);
        Objects.requireNonNull(measurer).measure(snapshot, into);
    }

    @Override
    public final List<RungResults> results() {
        List<RungResults> all = new ArrayList<>();
        for (int rung = 0; rung < rungs.size(); rung++) {
            RungResults.Builder results = rungs.get(rung).results();
            complete(rung, rungs.get(rung), results);
            all.add(results.build());
        }
        return all;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Measurements rung : rungs) {
            rung.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (Measurements rung : rungs) {
            rung.restore(in);
        }
    }
}
