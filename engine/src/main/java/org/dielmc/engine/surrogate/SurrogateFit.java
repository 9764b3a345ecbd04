package org.dielmc.engine.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dielmc.engine.support.LeastSquares;

/** Fits a surrogate's weights to the changes in U_D between configurations, by least squares. */
public final class SurrogateFit {
    /** A change in the terms, and in U_D. */
    private record Step(double[] terms, double energyKt) {}

    private final SurrogateTerms unfitted;
    private final List<Step> steps = new ArrayList<>();

    public SurrogateFit(SurrogateTerms unfitted) {
        this.unfitted = unfitted;
    }

    /** Takes two values of {@link Surrogate#unweighted}, and the change in U_D from the first to the second. */
    public void add(double[] before, double[] after, double changeKt) {
        double[] changes = new double[SurrogateTerms.COUNT];
        Arrays.setAll(changes, term -> after[term] - before[term]);
        steps.add(new Step(changes, changeKt));
    }

    /** Fits each weight as a multiple of the one that theory gives. A weight that the steps do not determine keeps theory's value. */
    public SurrogateTerms solve() {
        LeastSquares fit = new LeastSquares(SurrogateTerms.COUNT);
        for (Step step : steps) {
            double missedKt = step.energyKt;
            for (int term = 0; term < SurrogateTerms.COUNT; term++) {
                fit.add(term, unfitted.weightKt(term) * step.terms[term]);
                missedKt -= unfitted.weightKt(term) * step.terms[term];
            }
            fit.endRow(missedKt, 1.0 / steps.size());
        }
        double[] weightsKt = fit.solve();
        Arrays.setAll(weightsKt, term -> unfitted.weightKt(term) * (1 + weightsKt[term]));
        return unfitted.withWeights(weightsKt);
    }
}
