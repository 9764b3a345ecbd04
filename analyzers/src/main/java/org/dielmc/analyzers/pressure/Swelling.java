package org.dielmc.analyzers.pressure;

import java.util.Comparator;
import java.util.List;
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
    /**
     * A pressure is measured in a box that is stretched by half a site along one axis. A gel has that same pressure in a cube which is 1/6
     * of a site wider if it has no shear modulus, and 1/2 of a site wider if it is an ideal Donnan gel. The middle is taken, with this error.
     */
    private static final double STRETCH_ERROR = 0.1;

    private static final int MOST_STEPS = 1000;

    private Swelling() {}

    /** Returns the edge of a cube of the equilibrium volume. It has no mean unless the swelling pressure falls through zero just once. */
    public static Estimate edge(List<Pressure> pressures) {
        List<Sample> samples = pressures.stream()
                .map(each -> new Sample(
                        Math.cbrt(each.sites() + each.plane()),
                        each.volume() * each.swelling().getMean(),
                        each.swelling().hasError()
                                ? each.volume() * each.swelling().getError()
                                : Double.NaN,
                        each.swelling().getConvergence()))
                .sorted(Comparator.comparingDouble(Sample::position))
                .toList();
        boolean falls = samples.stream()
                        .mapToInt(Sample::side)
                        .filter(side -> side != 0)
                        .findFirst()
                        .orElse(0)
                > 0;
        return falls
                ? Crossing.among(
                        samples,
                        (from, to, estimate) -> interpolate(
                                samples, samples.indexOf(from), pressures.get(0).sharedError(), estimate))
                : Verdict.UNKNOWN;
    }

    /** Takes the polynomial through two samples and their converged neighbours. Its distance from those of one degree less tells how uncertain it is. */
    private static void interpolate(List<Sample> samples, int lower, double sharedError, Estimate.Builder estimate) {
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
        ToDoubleFunction<Sample> shared = node -> sharedError * Math.pow(node.position(), 3);
        double noise = Math.sqrt(Math.pow(through(nodes, shared).value(edge), 2)
                        + nodes.stream()
                                .mapToDouble(node ->
                                        Math.max(0, Math.pow(node.error(), 2) - Math.pow(shared.applyAsDouble(node), 2))
                                                * Math.pow(
                                                        through(nodes, other -> other.equals(node) ? 1 : 0)
                                                                .value(edge),
                                                        2))
                                .sum())
                / Math.abs(slope);
        double interpolation = Stream.of(nodes.subList(1, nodes.size()), nodes.subList(0, nodes.size() - 1))
                .filter(fewer -> fewer.contains(from) && fewer.contains(to))
                .mapToDouble(fewer -> Math.abs(zero(fewer, from, to) - edge))
                .max()
                .orElseThrow();
        estimate.setMean(edge).setError(Math.hypot(Math.hypot(noise, interpolation), STRETCH_ERROR));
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
