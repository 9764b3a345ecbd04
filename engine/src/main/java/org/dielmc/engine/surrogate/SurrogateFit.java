package org.dielmc.engine.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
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

    /** Fits each weight as a multiple of the one that theory gives, and then the refinement to what is still missed. A weight that the steps do not determine keeps theory's value. */
    public SurrogateTerms solve() {
        double[] weightsKt = new double[SurrogateTerms.COUNT];
        double[] excess =
                fit(unfitted, SurrogateTerms.REFINEMENT, (term, step) -> unfitted.weightKt(term) * step.terms[term]);
        for (int term = 0; term < excess.length; term++) {
            weightsKt[term] = unfitted.weightKt(term) * (1 + excess[term]);
        }
        SurrogateTerms first = unfitted.withWeights(weightsKt);
        if (steps.stream().allMatch(step -> step.terms[SurrogateTerms.POLARIZATION] == 0)) {
            return first;
        }
        double[] refinement = fit(
                first,
                SurrogateTerms.COUNT - SurrogateTerms.REFINEMENT,
                (term, step) -> term == 0
                        ? first.estimateKt(step.terms)
                        : scaleKt(SurrogateTerms.REFINEMENT + term) * step.terms[SurrogateTerms.REFINEMENT + term]);
        for (int term = SurrogateTerms.REFINEMENT; term < weightsKt.length; term++) {
            weightsKt[term] = scaleKt(term) * refinement[term - SurrogateTerms.REFINEMENT];
        }
        return unfitted.withWeights(weightsKt);
    }

    /** Returns about how large the weight of a term of the refinement is. */
    private double scaleKt(int term) {
        return term < SurrogateTerms.NEAR_AGAIN
                ? 1
                : unfitted.weightKt(SurrogateTerms.NEAR + term - SurrogateTerms.NEAR_AGAIN);
    }

    /** Fits what an estimate misses of each step. */
    private double[] fit(SurrogateTerms known, int features, ToDoubleBiFunction<Integer, Step> feature) {
        LeastSquares fit = new LeastSquares(features);
        for (Step step : steps) {
            for (int i = 0; i < features; i++) {
                fit.add(i, feature.applyAsDouble(i, step));
            }
            fit.endRow(step.energyKt - known.estimateKt(step.terms), 1.0 / steps.size());
        }
        return fit.solve();
    }
}
