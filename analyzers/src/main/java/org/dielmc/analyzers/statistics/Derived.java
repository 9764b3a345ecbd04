package org.dielmc.analyzers.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.statistics.VectorSeries.Means;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;

/**
 * Functions of the means of a series of vectors, such as a ratio of two. A function is applied to the means over all copies,
 * and never to single snapshots, which would bias it.
 *
 * <p>Its tangent at those means turns each block into one number. That series carries the correlations between the components
 * and in time, and is judged as any other. Blocks are all that is known, so τ is never less than half of one.
 */
public final class Derived {
    private static final double STEP = 1e-5;

    /** If the function changes by more than this multiple of its tangent's change within one error, the estimate does not converge. */
    private static final double MOST_BENDING = 1.25;

    /** A function of the means that gives its values at each of many points, in their order. */
    public interface Batch {
        Stream<double[]> at(Stream<double[]> points);

        private double valueAt(double[] point) {
            return at(Stream.of(point)).findFirst().orElseThrow()[0];
        }
    }

    private final List<Blocks> copies;
    private final long[] cutSweeps;
    private final Estimate energy;

    /**
     * Takes each copy's series.
     *
     * @param cutSweeps by copy, the time up to which means and curves leave it out
     * @param energy of the same copies, as {@link Pool#alongside} takes it
     */
    public static Derived of(List<VectorSeries> copies, long[] cutSweeps, Estimate energy) {
        return new Derived(copies.stream().map(copy -> copy.blocks).toList(), cutSweeps, energy);
    }

    private Derived(List<Blocks> copies, long[] cutSweeps, Estimate energy) {
        this.copies = copies;
        this.cutSweeps = cutSweeps;
        this.energy = energy;
    }

    /** Returns the series of a linear function of the vectors, such as a few of their components. */
    public Derived reduced(UnaryOperator<double[]> linear) {
        return new Derived(copies.stream().map(copy -> copy.map(linear)).toList(), cutSweeps, energy);
    }

    /** Returns how many vectors there are in all, equilibration included. */
    public long samples() {
        return copies.stream().mapToLong(copy -> copy.samplesFrom(0)).sum();
    }

    /** Returns the means after equilibration. */
    public double[] means() {
        return meansAfter(copy -> cutSweeps[copy]);
    }

    private double[] meansAfter(IntToLongFunction sweeps) {
        double[] means = new double[0];
        long total = 0;
        for (int copy : present()) {
            Blocks blocks = copies.get(copy);
            int cut = blocks.covering(sweeps.applyAsLong(copy));
            double[] own = blocks.meanFrom(cut);
            total += blocks.samplesFrom(cut);
            means = means.length == 0 ? own : toward(means, own, (double) blocks.samplesFrom(cut) / total);
        }
        return means;
    }

    private int[] present() {
        return IntStream.range(0, copies.size())
                .filter(copy -> copies.get(copy).count() > 0)
                .toArray();
    }

    private static double[] toward(double[] from, double[] to, double share) {
        double[] between = new double[from.length];
        Arrays.setAll(between, i -> from[i] + share * (to[i] - from[i]));
        return between;
    }

    /** Returns each copy's series of the function's tangent at some means, where it has this value. */
    private List<Blocks> tangents(Batch function, double[] means, double[] value) {
        List<Blocks> tangents = new ArrayList<>();
        for (Blocks copy : copies) {
            Iterator<double[]> stepped = function.at(copy.rows()
                            .flatMap(block -> Stream.of(toward(means, block, STEP), toward(means, block, -STEP))))
                    .iterator();
            tangents.add(copy.map(block -> tangent(value, stepped.next(), stepped.next())));
        }
        return tangents;
    }

    private static double[] tangent(double[] value, double[] above, double[] below) {
        double[] linear = new double[value.length];
        for (int i = 0; i < linear.length; i++) {
            // A block of a transient can lie so far out that one of the steps leaves the function's domain.
            double slope = Double.isFinite(below[i]) ? (above[i] - below[i]) / 2 : above[i] - value[i];
            linear[i] = value[i] + (Double.isFinite(slope) ? slope / STEP : 0);
        }
        return linear;
    }

    /** Returns the values of a function with several, and their errors. Those that are not defined are NaN. */
    public Means curve(UnaryOperator<double[]> function) {
        double[] means = means();
        List<Blocks> tangents = tangents(points -> points.map(function), means, function.apply(means));
        Means curve = Means.pool(IntStream.of(present())
                .mapToObj(copy -> new VectorSeries(tangents.get(copy)).meansAfter(cutSweeps[copy]))
                .toList());
        for (int i = 0; i < curve.mean().length; i++) {
            if (!Double.isFinite(curve.mean()[i])) {
                curve.mean()[i] = Double.NaN;
                curve.error()[i] = Double.NaN;
            }
        }
        return curve;
    }

    /** Returns a function as an observable. It has no mean while the function is not finite at the means. */
    public Observable.Builder observable(String name, String unit, ToDoubleFunction<double[]> function) {
        return observableInBatches(
                name, unit, points -> points.map(point -> new double[] {function.applyAsDouble(point)}));
    }

    /** As {@link #observable}, for a function with one value that is cheaper to ask about many points at once. */
    public Observable.Builder observableInBatches(String name, String unit, Batch function) {
        // The first pass finds the function's own equilibration, and the second takes the tangent after that.
        Estimate first = judged(tangents(function, means())).getEstimate();
        double[] means = first.hasMean() ? meansAfter(copy -> Pool.cutSweeps(first, copy)) : means();
        List<Blocks> tangents = tangents(function, means);
        Observable.Builder observable = judged(tangents);
        if (observable.getEstimate().getError() > 0) {
            observable.setEstimate(bent(observable.getEstimate(), means, function, tangents));
        }
        return observable.setName(name).setUnit(unit);
    }

    /** Returns no series if the function is not finite at the means. */
    private List<Blocks> tangents(Batch function, double[] means) {
        double value = function.valueAt(means);
        return Double.isFinite(value) ? tangents(function, means, new double[] {value}) : List.of();
    }

    private Observable.Builder judged(List<Blocks> tangents) {
        return tangents.isEmpty()
                ? Observable.newBuilder().setEstimate(Verdict.UNKNOWN)
                : Pool.observable(energy, tangents.stream().map(Series::new).toList());
    }

    /**
     * Allows for the function's curvature. It moves the means each way, along the direction in which they fluctuate with the tangent, until
     * the tangent has changed by one error. The larger change of the function itself becomes the error.
     */
    private Estimate bent(Estimate estimate, double[] means, Batch function, List<Blocks> tangents) {
        double value = function.valueAt(means);
        double[] moments = new double[means.length];
        double squares = 0;
        Scale unit = Scale.of(estimate.getError());
        for (int copy : present()) {
            Blocks blocks = copies.get(copy);
            for (int block = blocks.covering(Pool.cutSweeps(estimate, copy)); block < blocks.count(); block++) {
                double deviation = unit.reduce(tangents.get(copy).row(block)[0] - value);
                squares += deviation * deviation;
                for (int i = 0; i < moments.length; i++) {
                    moments[i] += deviation * (blocks.row(block)[i] - means[i]);
                }
            }
        }
        if (squares == 0) {
            return estimate;
        }
        double[] shifted = new double[means.length];
        double scale = unit.reduce(estimate.getError()) / squares;
        Arrays.setAll(shifted, i -> means[i] + scale * moments[i]);
        double change = Math.max(
                Math.abs(function.valueAt(shifted) - value),
                Math.abs(function.valueAt(toward(means, shifted, -1)) - value));
        Estimate widened = estimate.toBuilder()
                .setError(Double.isFinite(change) ? Math.max(change, estimate.getError()) : estimate.getError())
                .build();
        return change <= MOST_BENDING * estimate.getError() || !Pool.fluctuates(estimate)
                ? widened
                : Pool.noBetterThan(Convergence.CONVERGENCE_TOO_FEW_SAMPLES, widened);
    }
}
