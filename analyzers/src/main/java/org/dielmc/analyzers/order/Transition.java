package org.dielmc.analyzers.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dielmc.analyzers.Axes;
import org.dielmc.analyzers.statistics.Crossing;
import org.dielmc.analyzers.statistics.Crossing.Sample;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.proto.Caveat;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;

/** Locates the order–disorder transition along a key: it is where half of the snapshots are ordered. */
public final class Transition {
    /** The starts of the names of observables, which end in the two species. */
    public static final String NAME = "transition.";

    static final String ORDERED = "ordered_share.";
    static final String LAMELLAR = "lamellar_order.";

    public static final String NOT_FOUND =
            "No order–disorder transition is bracketed: the system must be ordered at one end of the range of values, and disordered at the other.";
    private static final String CAVEAT =
            "A finite box rounds the order–disorder transition, and shifts it, most of all if the period does not fit the box. The error bar does not include this finite-size effect, so repeat the study in a larger box.";

    private static final String ONE_COPY =
            "One copy cannot show hysteresis, so the order–disorder transition may depend on the starting configuration. Set run.copies = 2.";
    private static final double HALF = 0.5;

    private Transition() {}

    /**
     * Returns the transition among the results of {@code order} at some positions, such as the points of a scan. Its unit is the key. It has no mean unless
     * the results are ordered at one end and disordered at the other.
     */
    public static Optional<Observable> among(String key, List<Double> positions, List<RungResults> results) {
        return among(key, positions, results, List.of());
    }

    /** As {@link #among(String, List, List)}, for the rungs of a ladder with its curves. */
    static Optional<Observable> among(
            String key, List<Double> positions, List<RungResults> results, List<Curve> curves) {
        return results.stream()
                .flatMap(each -> each.getObservablesList().stream())
                .map(Observable::getName)
                .filter(name -> name.startsWith(ORDERED))
                .findFirst()
                .map(name -> name.substring(ORDERED.length()))
                .map(pair -> {
                    Estimate.Builder found = locate(pair, positions, results, curves).toBuilder();
                    boolean compared = results.stream()
                            .allMatch(each -> estimate(each, LAMELLAR + pair).hasRHat());
                    if (!compared) {
                        Verdict.limit(found, Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
                    }
                    Stream<String> ofOrder = results.stream()
                            .flatMap(each -> each.getCaveatsList().stream())
                            .filter(caveat -> caveat.getObservablesList().contains(ORDERED + pair))
                            .map(Caveat::getSentence);
                    List<String> caveats = Stream.concat(
                                    compared ? Stream.of(CAVEAT) : Stream.of(ONE_COPY, CAVEAT), ofOrder)
                            .distinct()
                            .toList();
                    return Observable.newBuilder()
                            .setName(NAME + pair)
                            .setUnit(key)
                            .setIncidental(true)
                            .setWholeLadder(true)
                            .setEstimate(found)
                            .addAllCaveats(found.hasMean() ? caveats : List.of())
                            .build();
                });
    }

    /** A ladder's reweighted curve leaves no gaps to interpolate over, so it is used wherever it can be trusted. */
    private static Estimate locate(String pair, List<Double> positions, List<RungResults> results, List<Curve> curves) {
        List<Sample> samples = IntStream.range(0, positions.size())
                .mapToObj(i -> {
                    Estimate share = estimate(results.get(i), ORDERED + pair);
                    return new Sample(
                            positions.get(i),
                            share.getMean() - HALF,
                            share.hasError() ? share.getError() : Double.NaN,
                            estimate(results.get(i), LAMELLAR + pair).getConvergence());
                })
                .sorted(Comparator.comparingDouble(Sample::position))
                .toList();
        return curves.stream()
                .filter(curve -> curve.getFamily().equals(Axes.REWEIGHTED)
                        && curve.getSeries().equals(ORDERED + pair))
                .findFirst()
                .map(curve -> Crossing.among(along(curve, samples), Transition::interpolate))
                .filter(found -> found.getConvergence() == Convergence.CONVERGENCE_CONVERGED)
                .orElseGet(() -> Crossing.among(samples, Transition::interpolate));
    }

    private static Estimate estimate(RungResults results, String name) {
        return Observables.named(results, name).map(Observable::getEstimate).orElse(Verdict.UNKNOWN);
    }

    /** Each point of a curve takes the graver verdict of the rungs on either side. */
    private static List<Sample> along(Curve curve, List<Sample> rungs) {
        List<Sample> samples = new ArrayList<>();
        int rung = 0;
        for (int i = 0; i < curve.getXCount(); i++) {
            rung += rung + 2 < rungs.size()
                            && curve.getX(i) > rungs.get(rung + 1).position()
                    ? 1
                    : 0;
            Convergence verdict = Double.isNaN(curve.getError(i))
                    ? Convergence.CONVERGENCE_TOO_FEW_SAMPLES
                    : Crossing.judged(rungs.subList(rung, rung + 2)).getConvergence();
            samples.add(new Sample(curve.getX(i), curve.getMean(i) - HALF, curve.getError(i), verdict));
        }
        return samples;
    }

    /** A step from 0 to 1 may lie anywhere between two points. The smaller the step, the better a line stands for the curve. */
    private static void interpolate(Sample from, Sample to, Estimate.Builder estimate) {
        double gap = to.position() - from.position();
        double step = to.value() - from.value();
        double along = -from.value() / step;
        double noise = ((1 - along) * from.error() + along * to.error()) / step;
        estimate.setMean(from.position() + along * gap).setError(gap * Math.hypot(noise, step * step / Math.sqrt(12)));
    }
}
