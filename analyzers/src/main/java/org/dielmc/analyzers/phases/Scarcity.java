package org.dielmc.analyzers.phases;

import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;

/**
 * Bounds the share of a dilute phase that holds too few molecules to count. A molecule must cross much of that phase, which can take far longer than
 * the dense phase takes to relax. So a stretch counts as one sample only if it is long enough for the dense phase to converge in.
 */
final class Scarcity {
    private static final double FEWEST_COUNTED = 10;
    private static final double DENSE_SAMPLES_PER_ONE = 50;

    /** With 95% confidence, a Poisson process that has given n events has a mean below n + 2√n + this. */
    private static final double UNSEEN = 3;

    private Scarcity() {}

    /**
     * Gives the dilute share an upper bound, if it needs one. A share that has stayed at 0 is left with no mean.
     *
     * @param oneMolecule what one molecule on the plateau adds to that share
     */
    static void bound(Observable.Builder dilute, Estimate dense, double oneMolecule) {
        Estimate.Builder estimate = dilute.getEstimateBuilder();
        boolean isScarce = estimate.hasMean()
                && estimate.getConvergence() == Convergence.CONVERGENCE_TOO_FEW_SAMPLES
                && estimate.getMean() / oneMolecule * dense.getEffectiveSamples() < FEWEST_COUNTED;
        if (!isScarce || (estimate.getMean() > 0 && !isConverged(dense))) {
            return;
        }
        double samples = isConverged(dense) ? Math.max(1, dense.getEffectiveSamples() / DENSE_SAMPLES_PER_ONE) : 1;
        double seen = estimate.getMean() / oneMolecule * samples;
        estimate.setUpperBound((seen + 2 * Math.sqrt(seen) + UNSEEN) * oneMolecule / samples);
        if (seen == 0) {
            estimate.clearMean().clearError();
        }
        dilute.setIncidental(true);
    }

    private static boolean isConverged(Estimate estimate) {
        return estimate.getConvergence() == Convergence.CONVERGENCE_CONVERGED;
    }
}
