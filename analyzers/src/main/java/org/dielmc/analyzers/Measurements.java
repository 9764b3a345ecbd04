package org.dielmc.analyzers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dielmc.analyzers.Recording.CurveName;
import org.dielmc.analyzers.Recording.Scalar;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.analyzers.statistics.Series;
import org.dielmc.analyzers.statistics.VectorSeries.Means;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.proto.Snapshot;
import org.dielmc.proto.Trace;

/**
 * Where an analyzer puts what it measures on one rung. Equilibration, errors, the pooling of copies and saved state
 * follow from here.
 */
public final class Measurements {
    private final List<Recording> copies;
    private Recording current;
    private long sweeps;

    Measurements(int copies) {
        this.copies = Stream.generate(Recording::new).limit(copies).toList();
        current = this.copies.get(0);
    }

    /** Records an observable's value in the current snapshot. The unit is empty for a pure number. */
    public void observe(String name, String unit, double value) {
        current.scalar(name, unit).add(sweeps, value);
    }

    /** Records a curve's values in the current snapshot, one for each x. A curve with no points is left out. */
    public void observe(Axes axes, String series, double[] values) {
        if (axes.x().length > 0) {
            current.curve(axes, series).add(sweeps, values);
        }
    }

    /**
     * Returns the time before which a copy's curves and fields are left out: the latest equilibration of the rung's energy
     * and of anything recorded here. One point of a curve is often too noisy to show a transient that biases it.
     */
    public long equilibrationSweeps(int copy) {
        return Math.max(copies.get(copy).equilibrationSweeps(), sharedEquilibrationSweeps());
    }

    /** Returns the latest {@link #equilibrationSweeps(int)} of any copy. */
    public long equilibrationSweeps() {
        return Math.max(
                copies.stream().mapToLong(Recording::equilibrationSweeps).max().orElseThrow(),
                sharedEquilibrationSweeps());
    }

    private long sharedEquilibrationSweeps() {
        return Stream.concat(
                        Stream.of(energies()),
                        copies.get(0).scalars().keySet().stream().map(this::series))
                .mapToLong(Series::sharedEquilibrationSweeps)
                .max()
                .orElseThrow();
    }

    private List<Series> energies() {
        return copies.stream().map(Recording::energyKt).toList();
    }

    /** Returns an observable's series in each copy, which is empty where it has not been measured. */
    private List<Series> series(String name) {
        Scalar unmeasured = new Scalar("", new Series());
        return copies.stream()
                .map(copy -> copy.scalars().getOrDefault(name, unmeasured).series())
                .toList();
    }

    void begin(Snapshot snapshot, int copy) {
        current = copies.get(copy);
        sweeps = snapshot.getSweeps();
        current.energyKt().add(sweeps, snapshot.getElectrostaticEnergyKt() + snapshot.getContactEnergyKt());
    }

    /** Returns each observable's mean in the current snapshot's copy. */
    Map<String, Double> means() {
        Map<String, Double> means = new LinkedHashMap<>();
        current.scalars()
                .forEach((name, scalar) ->
                        means.put(name, scalar.series().estimate().getMean()));
        return means;
    }

    RungResults.Builder results() {
        RungResults.Builder results = RungResults.newBuilder();
        Estimate energy = Pool.of(energies());
        Map<String, String> units = new LinkedHashMap<>();
        copies.forEach(copy -> copy.scalars().forEach((name, scalar) -> units.putIfAbsent(name, scalar.unit())));
        units.forEach((name, unit) -> results.addObservables(observable(name, unit, energy)));
        return results.addAllCurves(curves());
    }

    private Observable observable(String name, String unit, Estimate energy) {
        List<Series> series = series(name);
        List<Trace> traces = series.stream().map(Series::trace).toList();
        return Observable.newBuilder()
                .setName(name)
                .setUnit(unit)
                .setEstimate(Pool.alongside(energy, series))
                .setTrace(average(traces))
                .addAllCopyTraces(traces.size() == 1 ? List.of() : traces)
                .build();
    }

    /** Averages the traces that have copy 0's times. Another differs only while it is a snapshot behind, or missed some. */
    private static Trace average(List<Trace> traces) {
        List<Trace> alike = traces.stream()
                .filter(trace -> trace.getSweepsList().equals(traces.get(0).getSweepsList()))
                .toList();
        Trace.Builder average = traces.get(0).toBuilder();
        for (int i = 0; i < average.getValuesCount(); i++) {
            double sum = 0;
            for (Trace trace : alike) {
                sum += trace.getValues(i);
            }
            average.setValues(i, sum / alike.size());
        }
        return average.build();
    }

    private List<Curve> curves() {
        if (copies.stream().allMatch(copy -> copy.curves().isEmpty())) {
            return List.of();
        }
        Map<CurveName, Curve> empty = new LinkedHashMap<>();
        Map<CurveName, List<Means>> ofCopies = new LinkedHashMap<>();
        long shared = sharedEquilibrationSweeps();
        for (Recording copy : copies) {
            long cut = Math.max(shared, copy.equilibrationSweeps());
            copy.curves().forEach((name, sampled) -> {
                empty.putIfAbsent(name, sampled.empty());
                ofCopies.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(sampled.series().meansAfter(cut));
            });
        }
        List<Curve> curves = new ArrayList<>();
        empty.forEach((name, axes) -> {
            Means means = Means.pool(ofCopies.getOrDefault(name, List.of()));
            Curve.Builder curve = axes.toBuilder();
            Arrays.stream(means.mean()).forEach(curve::addMean);
            Arrays.stream(means.error()).forEach(curve::addError);
            curves.add(curve.build());
        });
        return curves;
    }

    void save(DataOutput out) throws IOException {
        for (Recording copy : copies) {
            copy.save(out);
        }
    }

    void restore(DataInput in) throws IOException {
        for (Recording copy : copies) {
            copy.restore(in);
        }
    }
}
