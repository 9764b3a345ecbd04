package org.dielmc.report.results;

import java.util.ArrayList;
import java.util.List;
import org.dielmc.analyzers.statistics.Observables;
import org.dielmc.analyzers.summary.Summary;
import org.dielmc.proto.Estimate;
import org.dielmc.proto.Observable;
import org.dielmc.proto.RungResults;
import org.dielmc.report.text.Numbers;

/** Reads estimates for tables and plots, where NaN stands for a value that is not yet known. */
public final class Estimates {
    private Estimates() {}

    /** Returns a rung's observables, with its free energy as the last if it has one. */
    public static List<Observable> of(RungResults rung) {
        List<Observable> all = new ArrayList<>(rung.getObservablesList());
        if (rung.hasFreeEnergyKt()) {
            all.add(Observable.newBuilder()
                    .setName(Summary.FREE_ENERGY)
                    .setUnit("kT")
                    .setEstimate(rung.getFreeEnergyKt())
                    .build());
        }
        return all;
    }

    /** Returns an observable's estimate, which is empty if the rung has none of that name. */
    public static Estimate named(RungResults rung, String name) {
        return Observables.named(rung, name).map(Observable::getEstimate).orElse(Estimate.getDefaultInstance());
    }

    public static double mean(Estimate estimate) {
        return estimate.hasMean() ? estimate.getMean() : Double.NaN;
    }

    public static double error(Estimate estimate) {
        return estimate.hasError() ? estimate.getError() : Double.NaN;
    }

    public static double tauSweeps(Estimate estimate) {
        return estimate.hasTauSweeps() ? estimate.getTauSweeps() : Double.NaN;
    }

    public static double effectiveSamples(Estimate estimate) {
        return estimate.hasEffectiveSamples() ? estimate.getEffectiveSamples() : Double.NaN;
    }

    public static double upperBound(Estimate estimate) {
        return estimate.hasUpperBound() ? estimate.getUpperBound() : Double.NaN;
    }

    public static double rHat(Estimate estimate) {
        return estimate.hasRHat() ? estimate.getRHat() : Double.NaN;
    }

    public static String text(Estimate estimate) {
        return estimate.hasUpperBound()
                ? "< " + Numbers.significant(estimate.getUpperBound(), 2)
                : Numbers.withError(mean(estimate), error(estimate));
    }

    /** Returns a table's cells: the label, mean ± error, the unit, τ, the independent samples and the cut. */
    public static List<String> cells(String label, String unit, Estimate estimate) {
        return List.of(
                label,
                text(estimate),
                unit,
                estimate.hasTauSweeps() ? Numbers.significant(estimate.getTauSweeps(), 2) : "–",
                estimate.hasEffectiveSamples() ? Long.toString(Math.round(estimate.getEffectiveSamples())) : "–",
                Long.toString(estimate.getEquilibrationSweeps()));
    }
}
