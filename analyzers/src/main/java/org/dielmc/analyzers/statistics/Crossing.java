package org.dielmc.analyzers.statistics;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;

/** Locates where a quantity that is measured at several positions passes through zero. */
public final class Crossing {
    /** A sample is on one side of zero if it is this many errors from it. */
    private static final double ERRORS = 2;

    /** A value at one position. Its error is NaN if that is not known. */
    public record Sample(double position, double value, double error, Convergence verdict) {
        /** Returns the sign of the value, or 0 if that is not known. */
        public int side() {
            boolean clear = verdict != Convergence.CONVERGENCE_COPIES_DISAGREE && Math.abs(value) > ERRORS * error;
            return clear ? (int) Math.signum(value) : 0;
        }
    }

    /** Gives an estimate the mean and the error of the zero between two neighbouring samples. */
    @FunctionalInterface
    public interface Interpolation {
        void between(Sample from, Sample to, Estimate.Builder estimate);
    }

    private Crossing() {}

    /** Returns an estimate that has the gravest verdict of some samples. */
    public static Estimate.Builder judged(List<Sample> samples) {
        Estimate.Builder estimate = Estimate.newBuilder();
        samples.forEach(each -> Verdict.limit(estimate, each.verdict));
        return estimate;
    }

    /** Takes samples in the order of their positions. The estimate has no mean unless they clearly change sides just once. */
    public static Estimate among(List<Sample> samples, Interpolation interpolation) {
        int[] clear = IntStream.range(0, samples.size())
                .filter(i -> samples.get(i).side() != 0)
                .toArray();
        int[] changes = IntStream.range(1, clear.length)
                .filter(i -> samples.get(clear[i]).side()
                        != samples.get(clear[i - 1]).side())
                .toArray();
        if (changes.length != 1) {
            return Verdict.UNKNOWN;
        }
        List<Sample> bracket = samples.subList(clear[changes[0] - 1], clear[changes[0]] + 1);
        int[] steps = IntStream.range(1, bracket.size())
                .filter(i -> (bracket.get(i).value > 0) != (bracket.get(i - 1).value > 0))
                .toArray();
        Estimate.Builder estimate = judged(bracket);
        if (estimate.getConvergence() == Convergence.CONVERGENCE_CONVERGED && steps.length == 1) {
            interpolation.between(bracket.get(steps[0] - 1), bracket.get(steps[0]), estimate);
        }
        // With hysteresis, or with much noise, all that is known is that the zero lies in the bracket.
        double from = bracket.get(0).position;
        double half = (bracket.get(bracket.size() - 1).position - from) / 2;
        return (estimate.hasError() && estimate.getError() < half
                        ? estimate
                        : estimate.setMean(from + half).setError(half))
                .build();
    }
}
