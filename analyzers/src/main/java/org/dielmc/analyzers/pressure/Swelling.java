package org.dielmc.analyzers.pressure;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.dielmc.analyzers.statistics.Crossing;
import org.dielmc.analyzers.statistics.Crossing.Sample;
import org.dielmc.analyzers.statistics.Verdict;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;

/**
 * A gel's equilibrium swelling: the size of box at which its swelling pressure is zero. The pressure times the volume is close to a
 * parabola in the edge, since the counterions give a constant and the strands a square. So that product is interpolated.
 */
public final class Swelling {
    /** The length that a run's pressure belongs to is uncertain by this much, in lattice spacings. See {@link VolumeTrials}. */
    private static final double RESOLUTION = 0.25;

    private static final int MOST_STEPS = 1000;

    private Swelling() {}

    /**
     * Returns the edge of a cube of the equilibrium volume. It has no mean unless the pressure falls through zero just once.
     *
     * @param pressures the swelling pressure, by the sites of the box
     */
    public static Estimate edge(Map<Integer, Estimate> pressures) {
        List<Sample> samples = pressures.entrySet().stream()
                .map(each -> new Sample(
                        Math.cbrt(each.getKey()),
                        each.getKey() * each.getValue().getMean(),
                        each.getValue().hasError()
                                ? each.getKey() * each.getValue().getError()
                                : Double.NaN,
                        each.getValue().getConvergence()))
                .sorted(Comparator.comparingDouble(Sample::position))
                .toList();
        boolean falls = samples.stream()
                        .mapToInt(Sample::side)
                        .filter(side -> side != 0)
                        .findFirst()
                        .orElse(0)
                > 0;
        return falls
                ? Crossing.among(samples, (from, to, estimate) -> interpolate(samples, samples.indexOf(from), estimate))
                : Verdict.UNKNOWN;
    }

    /** Takes the polynomial through two samples and their converged neighbours. Its distance from those of one degree less tells how uncertain it is. */
    private static void interpolate(List<Sample> samples, int lower, Estimate.Builder estimate) {
        List<Sample> nodes = samples.subList(
                isConverged(samples, lower - 1) ? lower - 1 : lower,
                isConverged(samples, lower + 2) ? lower + 3 : lower + 2);
        Sample from = samples.get(lower);
        Sample to = samples.get(lower + 1);
        if (nodes.size() == 2) {
            return; // Nothing tells how the pressure curves between them.
        }
        PolynomialFunctionLagrangeForm curve = through(nodes, Sample::value);
        double edge = zero(nodes, from, to);
        double step = 1e-3 * (to.position() - from.position());
        double slope = (curve.value(edge + step) - curve.value(edge - step)) / (2 * step);
        double noise = Math.sqrt(nodes.stream()
                .mapToDouble(node -> Math.pow(
                        node.error()
                                * through(nodes, other -> other.equals(node) ? 1 : 0)
                                        .value(edge)
                                / slope,
                        2))
                .sum());
        double interpolation = Stream.of(nodes.subList(1, nodes.size()), nodes.subList(0, nodes.size() - 1))
                .filter(fewer -> fewer.contains(from) && fewer.contains(to))
                .mapToDouble(fewer -> Math.abs(zero(fewer, from, to) - edge))
                .max()
                .orElseThrow();
        estimate.setMean(edge).setError(Math.hypot(Math.hypot(noise, interpolation), RESOLUTION));
    }

    private static boolean isConverged(List<Sample> samples, int place) {
        return place >= 0
                && place < samples.size()
                && samples.get(place).verdict() == Convergence.CONVERGENCE_CONVERGED;
    }

    private static double zero(List<Sample> nodes, Sample from, Sample to) {
        return new BrentSolver().solve(MOST_STEPS, through(nodes, Sample::value), from.position(), to.position());
    }

    private static PolynomialFunctionLagrangeForm through(List<Sample> nodes, ToDoubleFunction<Sample> value) {
        return new PolynomialFunctionLagrangeForm(
                nodes.stream().mapToDouble(Sample::position).toArray(),
                nodes.stream().mapToDouble(value).toArray());
    }
}
