package org.dielmc.analyzers.metrics;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dielmc.analyzers.summary.RungNames;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Curve;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Manifest;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.streaming.Rungs;

/** The gauges of each rung's results. However large the box and the ladder, curves take a bounded number of labels. */
final class RungMetrics {
    private static final int MAX_POINTS = 32;
    private static final int MAX_RUNGS_WITH_CURVES = 8;

    private RungMetrics() {}

    /** Returns the gauges under a rung's labels. {@code vary} is there only if η does not tell the rungs apart. */
    static Gauges labelled(Gauges run, Manifest manifest, int rung) {
        Gauges gauges = run.with("eta", manifest.getEta(rung));
        return Rungs.areVaried(manifest) ? gauges.with("vary", new RungNames(manifest).varied(rung)) : gauges;
    }

    static void add(Manifest manifest, List<RungResults> rungs, Gauges run) {
        for (int index = 0; index < rungs.size(); index++) {
            RungResults results = rungs.get(index);
            Gauges rung = labelled(run, manifest, index);
            Set<String> decisive = Summary.decisive(results).keySet();
            for (Observable each : results.getObservablesList()) {
                observable(
                        each.getEstimate(),
                        !decisive.contains(each.getName()),
                        rung.with("observable", each.getName()));
                rung.with("observable", each.getName())
                        .set(
                                "observable_caveats",
                                "How many caveats it has. The summary gives their sentences.",
                                each.getCaveatsCount());
            }
            Estimate free = results.getFreeEnergyKt();
            if (index > 0 && results.hasFreeEnergyKt()) {
                observable(free, false, rung.with("observable", Summary.FREE_ENERGY));
            }
            rung.set("free_energy_kt", "The free energy above the first rung.", known(free.hasMean(), free.getMean()));
            rung.set("free_energy_error_kt", "Its standard error.", known(free.hasError(), free.getError()));
            if (index % stride(rungs.size(), MAX_RUNGS_WITH_CURVES) == 0) {
                results.getCurvesList().forEach(curve -> curve(curve, rung));
            }
        }
    }

    private static void observable(Estimate estimate, boolean incidental, Gauges gauges) {
        gauges.set("observable_incidental", "1 if the rung's verdict does not rest on it.", incidental);
        gauges.set("observable_mean", "The mean after equilibration.", known(estimate.hasMean(), estimate.getMean()));
        gauges.set("observable_error", "The mean's standard error.", known(estimate.hasError(), estimate.getError()));
        gauges.set(
                "observable_tau_sweeps",
                "The integrated autocorrelation time.",
                known(estimate.hasTauSweeps(), estimate.getTauSweeps()));
        gauges.set(
                "observable_effective_samples",
                "Independent samples in the mean.",
                known(estimate.hasEffectiveSamples(), estimate.getEffectiveSamples()));
        gauges.set("observable_equilibration_sweeps", "Sweeps left out of the mean.", (double)
                estimate.getEquilibrationSweeps());
        gauges.set(
                "observable_converged",
                "1 if the mean and its error can be trusted.",
                estimate.getConvergence() == Convergence.CONVERGENCE_CONVERGED);
        gauges.set(
                "observable_drifting",
                "1 if the series has not settled.",
                estimate.getConvergence() == Convergence.CONVERGENCE_DRIFTING);
        gauges.set(
                "observable_stuck",
                "1 if it depends on matter that does not move, or cannot go everywhere.",
                estimate.getConvergence() == Convergence.CONVERGENCE_STUCK);
        gauges.set(
                "observable_no_slab",
                "1 if it needs one slab between two bulk phases, and there is none.",
                estimate.getConvergence() == Convergence.CONVERGENCE_NO_SLAB);
        gauges.set(
                "observable_copies_disagree",
                "1 if independent copies give different values.",
                estimate.getConvergence() == Convergence.CONVERGENCE_COPIES_DISAGREE);
        gauges.set(
                "observable_r_hat",
                "The rank-normalised split R-hat of the copies.",
                known(estimate.hasRHat(), estimate.getRHat()));
        for (int index = 0; index < estimate.getCopiesCount(); index++) {
            Estimate own = estimate.getCopies(index);
            Gauges copy = gauges.with("copy", index);
            copy.set("observable_copy_mean", "One copy's own mean.", known(own.hasMean(), own.getMean()));
            copy.set("observable_copy_disagrees", "1 if this copy stands apart.", own.getStandsApart());
        }
    }

    /** Labels have a fixed width, so that they sort as numbers do. */
    private static void curve(Curve curve, Gauges rung) {
        if (curve.getFamily().equals("structure_factor")) {
            for (int i = 0; i < Math.min(MAX_POINTS, curve.getXCount()); i++) {
                rung.with("species", curve.getSeries())
                        .with("q", String.format(Locale.ROOT, "%.6f", curve.getX(i)))
                        .set("structure_factor", "S(q) on the lowest shells.", curve.getMean(i));
            }
        } else if (curve.getFamily().equals("field_profile")) {
            for (int i = 0; i < curve.getXCount(); i += stride(curve.getXCount(), MAX_POINTS)) {
                rung.with("axis", curve.getSeries())
                        .with("plane", String.format(Locale.ROOT, "%04d", i))
                        .set("field_profile", "The mean flux on the links that leave a plane, in e.", curve.getMean(i));
            }
        }
    }

    private static int stride(int count, int most) {
        return (count - 1) / most + 1;
    }

    private static double known(boolean present, double value) {
        return present ? value : Double.NaN;
    }
}
