package org.dielmc.analyzers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.Recording.CurveName;
import org.dielmc.analyzers.Recording.Scalar;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.analyzers.statistics.Derived;
import org.dielmc.analyzers.statistics.Pool;
import org.dielmc.analyzers.statistics.Series;
import org.dielmc.analyzers.statistics.VectorSeries;
import org.dielmc.analyzers.statistics.VectorSeries.Means;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;

/**
 * Where an analyzer puts what it measures on one rung. Equilibration, errors, the pooling of copies and saved state
 * follow from here.
 */
public final class Measurements {
    private final List<Recording> copies;
    private Recording current;
    private long sweeps;
    private final Map<String, Double> latest = new LinkedHashMap<>();

    /** The {@link #sharedEquilibrationSweeps} of the snapshots so far, or −1 if that is yet to be found. */
    private long sharedSweeps = -1;

    Measurements(int copies) {
        this.copies = Stream.generate(Recording::new).limit(copies).toList();
        current = this.copies.get(0);
    }

    /** Records an observable's value in the current snapshot. The unit is empty for a pure number. */
    public void observe(String name, String unit, double value) {
        current.scalar(name, unit).add(sweeps, value);
        latest.put(name, value);
        sharedSweeps = -1;
    }

    /** Records a curve's values in the current snapshot, one for each x. A curve with no points is left out. */
    public void observe(Axes axes, String series, double[] values) {
        if (axes.x().length > 0) {
            current.curve(axes, series).add(sweeps, values);
        }
    }

    /** Records a vector that is no result itself, for functions of its means to be {@linkplain #derived derived} from. */
    public void gather(String name, double[] values) {
        current.gathering(name, values.length).add(sweeps, values);
    }

    /** Returns what has been gathered under a name, if anything has. */
    public Optional<Derived> derived(String name) {
        if (copies.stream().allMatch(copy -> copy.gathered(name).isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(derived(copy -> copies.get(copy).gathered(name).orElseGet(() -> new VectorSeries(1, 2))));
    }

    private Derived derived(IntFunction<VectorSeries> ofCopy) {
        return Derived.of(
                IntStream.range(0, copies.size()).mapToObj(ofCopy).toList(),
                IntStream.range(0, copies.size())
                        .mapToLong(this::equilibrationSweeps)
                        .toArray(),
                Pool.of(energies()));
    }

    /** Returns the names of the observables that have been measured in every snapshot, in alphabetical order. */
    public List<String> alwaysObserved() {
        return copies.stream()
                .flatMap(copy -> copy.scalars().keySet().stream())
                .distinct()
                .sorted()
                .filter(name -> IntStream.range(0, copies.size())
                        .allMatch(copy -> series(name).get(copy).samples()
                                == energies().get(copy).samples()))
                .toList();
    }

    /** Returns the vector of one or more observables that are {@link #alwaysObserved}, for functions of their means. */
    public Derived derivedFromObserved(List<String> names) {
        return derived(copy ->
                Series.joined(names.stream().map(name -> series(name).get(copy)).toList()));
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
        if (sharedSweeps < 0) {
            sharedSweeps = Stream.concat(
                            Stream.of(energies()),
                            copies.get(0).scalars().keySet().stream().map(this::series))
                    .mapToLong(Series::sharedEquilibrationSweeps)
                    .max()
                    .orElseThrow();
        }
        return sharedSweeps;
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

    void begin(Frame frame, int copy) {
        current = copies.get(copy);
        sharedSweeps = -1;
        sweeps = frame.snapshot().getSweeps();
        current.energyKt().add(sweeps, frame.energyKt());
        latest.clear();
    }

    /** Returns the observables of the current snapshot. */
    Map<String, Double> latest() {
        return latest;
    }

    String unit(String latestName) {
        return current.scalars()
                .getOrDefault(latestName, new Scalar("", new Series()))
                .unit();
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
        return Pool.observable(energy, series(name)).setName(name).setUnit(unit).build();
    }

    private List<Curve> curves() {
        if (copies.stream().allMatch(copy -> copy.curves().keySet().stream().allMatch(CurveName::isGathered))) {
            return List.of();
        }
        Map<CurveName, Curve> empty = new LinkedHashMap<>();
        Map<CurveName, List<Means>> ofCopies = new LinkedHashMap<>();
        long shared = sharedEquilibrationSweeps();
        for (Recording copy : copies) {
            long cut = Math.max(shared, copy.equilibrationSweeps());
            copy.curves().forEach((name, sampled) -> {
                if (name.isGathered()) {
                    return;
                }
                empty.putIfAbsent(name, sampled.empty());
                ofCopies.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(sampled.series().meansAfter(cut));
            });
        }
        List<Curve> curves = new ArrayList<>();
        empty.forEach((name, axes) ->
                curves.add(Axes.filled(axes, Means.pool(ofCopies.getOrDefault(name, List.of())))));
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
