package org.dielmc.analyzers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.lattice.FrameDecoder;
import org.dielmc.proto.RungResults;
import org.jspecify.annotations.Nullable;

/** An analyzer that measures each frame by itself. The statistics of each rung, pooling its copies and saving them are done here. */
public abstract class AveragingAnalyzer extends FrameAnalyzer {
    /** Measures one frame. It may reuse scratch space, but must not remember earlier frames. */
    @FunctionalInterface
    public interface FrameMeasurer {
        void measure(Frame frame, Measurements into);
    }

    private final List<Measurements> rungs = new ArrayList<>();
    private @Nullable FrameMeasurer measurer;

    protected AveragingAnalyzer(String name) {
        super(name);
    }

    /**
     * Returns how to measure this run's frames.
     *
     * @throws IllegalArgumentException with a sentence for the user, if the run cannot be analyzed
     */
    protected abstract FrameMeasurer frameMeasurer(FrameDecoder run);

    /** Adds whatever a rung's results hold beyond the means of its measurements. By default that is nothing. */
    protected void complete(int rung, Measurements measurements, RungResults.Builder results) {}

    /** Returns what has been measured on any rung, for a result that rests on several. */
    protected Measurements measurementsOn(int rung) {
        return rungs.get(rung);
    }

    @Override
    protected final void prepare(FrameDecoder run) {
        measurer = frameMeasurer(run);
        int copies = Analyzer.copiesFor(this, run.manifest());
        run.manifest().getEtaList().forEach(eta -> rungs.add(new Measurements(copies)));
    }

    /** A subclass that keeps anything of its own must keep each copy's apart. */
    @Override
    public boolean poolsCopies() {
        return true;
    }

    @Override
    public void accept(Frame frame) {
        measure(frame, frame.snapshot().getCopy(), rungs.get(frame.rung()));
    }

    /** Returns the observables of one frame by name, and leaves the results as they are. */
    public final Map<String, Double> observables(Frame frame) {
        Measurements alone = new Measurements(1);
        measure(frame, 0, alone);
        return alone.means();
    }

    private void measure(Frame frame, int copy, Measurements into) {
        into.begin(frame, copy);
        Objects.requireNonNull(measurer).measure(frame, into);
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
