package org.dielmc.analyzers.phases;

import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;

/**
 * Bounds the share of a dilute phase that holds too few molecules to count. A molecule there is taken to move no more slowly than the dense
 * phase relaxes, so each independent sample of the dense phase is one of the dilute phase too.
 */
final class Scarcity {
    private static final double FEWEST_COUNTED = 10;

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
        double samples = isConverged(dense) ? dense.getEffectiveSamples() : 1;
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
