package org.dielmc.analyzers.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.analyzers.statistics.ThinnedRows.Row;
import org.dielmc.proto.Convergence;
import org.dielmc.proto.Estimate;

/**
 * Free energies by the multistate Bennett acceptance ratio (Shirts and Chodera, J. Chem. Phys. 129, 124105, 2008).
 *
 * <p>A row holds one sample from each of K states, all taken at one time: entry {@code j * K + k} is the energy, in kT,
 * of state j's sample in state k. Other values may follow each sample's K energies. With the weights w_k = exp(f_k − u_k) / Σ_i exp(f_i − u_i), the free energies solve
 * ⟨Σ_j w_k(sample of j)⟩ = 1. That is the minimum of a convex function, found here by Newton's method with f_0 = 0.
 *
 * <p>To first order, the error of f is the mean over rows of H⁻¹ Σ_j w, where H is the Hessian. That is an ordinary time
 * series, whose error bar covers both autocorrelation and the correlation between states that swaps cause.
 */
public final class Mbar {
    private static final int MAX_ITERATIONS = 100;
    private static final double TOLERANCE_KT = 1e-9;
    private static final double MAX_STEP_KT = 2;
    private static final double NEGLIGIBLE_ERROR_KT = 1e-6;
    private static final double NEGLIGIBLE_WEIGHT = 1e-14;

    /** If the asymptotic error is this many times that from the samples' scatter, the samples have hardly visited the overlap of the states. */
    private static final double UNSEEN_OVERLAP = 2;

    private final List<List<Row>> copies;

    /** Those of all the copies, in turn. */
    private final List<Row> rows;

    private final int states;
    private final int stride;
    private final double[] freeEnergy;
    private final double[][] weightSums;

    /** The inverse of the Hessian at the minimum. */
    private double[][] response = {};

    private Mbar(List<List<Row>> copies, int states) {
        this.copies = copies;
        rows = copies.stream().flatMap(List::stream).toList();
        this.states = states;
        stride = rows.isEmpty() ? 0 : rows.get(0).values().length / states;
        freeEnergy = new double[states];
        weightSums = new double[rows.size()][states];
    }

    /** Returns f_k − f_0 for k from 1 to K − 1, or nothing if there are no rows or the states do not overlap. */
    public static Optional<List<Estimate>> solve(List<Row> rows, int states) {
        return solvePooled(List.of(rows), states, 1, 0);
    }

    /**
     * As {@link #solve}, from the rows of independent copies. Each copy's own mean is to first order about the pooled.
     *
     * @param thinning how many snapshots of a state each row was picked from
     * @param slowSweeps the τ of a mode that the samples may share, or 0
     */
    public static Optional<List<Estimate>> solvePooled(
            List<List<Row>> copies, int states, long thinning, double slowSweeps) {
        return solved(copies, states).map(mbar -> mbar.estimates(thinning, slowSweeps));
    }

    static Optional<Mbar> solved(List<List<Row>> copies, int states) {
        return Optional.of(new Mbar(copies, states)).filter(mbar -> !mbar.rows.isEmpty() && mbar.minimise());
    }

    private boolean minimise() {
        guessFromMeanGaps();
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            var hessian = new LUDecomposition(weigh()).getSolver();
            if (!hessian.isNonSingular()) {
                break;
            }
            RealMatrix inverse = hessian.getInverse();
            double[] step = inverse.operate(gradient());
            double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
            if (longest < TOLERANCE_KT) {
                response = inverse.getData();
                return true;
            }
            // Far from the minimum the function is nearly linear, and a full step would overshoot.
            double damping = Math.min(1, MAX_STEP_KT / (1 + iteration / 10.0) / longest);
            for (int k = 1; k < states; k++) {
                freeEnergy[k] -= damping * step[k - 1];
            }
        }
        return false;
    }

    /** The trapezoid rule of thermodynamic integration, which is exact for Gaussian energy gaps. */
    private void guessFromMeanGaps() {
        for (int k = 1; k < states; k++) {
            double sum = 0;
            for (Row row : rows) {
                for (int j = k - 1; j <= k; j++) {
                    sum += row.values()[j * stride + k] - row.values()[j * stride + k - 1];
                }
            }
            freeEnergy[k] = freeEnergy[k - 1] + sum / (2 * rows.size());
        }
    }

    /** Fills in each row's sums of weights, and returns the Hessian without state 0. */
    private RealMatrix weigh() {
        double[][] hessian = new double[states][states];
        double[] weights = new double[states];
        for (int t = 0; t < rows.size(); t++) {
            Arrays.fill(weightSums[t], 0);
            for (int j = 0; j < states; j++) {
                weighSample(rows.get(t).values(), j * stride, weights);
                for (int k = 0; k < states; k++) {
                    weightSums[t][k] += weights[k];
                    for (int i = 0; weights[k] > NEGLIGIBLE_WEIGHT && i < states; i++) {
                        hessian[k][i] += weights[k] * ((i == k ? 1 : 0) - weights[i]);
                    }
                }
            }
        }
        return new Array2DRowRealMatrix(hessian, false)
                .getSubMatrix(1, states - 1, 1, states - 1)
                .scalarMultiply(1.0 / rows.size());
    }

    double freeEnergyKt(int state) {
        return freeEnergy[state];
    }

    /** Returns f_k less its mean, for k from 1 on, as one row alone would have it to first order. */
    double[] shiftsKt(int row) {
        double[] shifts = new double[states - 1];
        for (int k = 1; k < states; k++) {
            for (int i = 1; i < states; i++) {
                shifts[k - 1] -= response[k - 1][i - 1] * (weightSums[row][i] - 1);
            }
        }
        return shifts;
    }

    /** Fills in a sample's weight in each state, and returns the logarithm of the sum that they were divided by. */
    double weighSample(double[] energies, int start, double[] weights) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < states; k++) {
            largest = Math.max(largest, freeEnergy[k] - energies[start + k]);
        }
        double sum = 0;
        for (int k = 0; k < states; k++) {
            // FastMath is plain Java, so unlike Math it gives the same bits on every CPU.
            weights[k] = FastMath.exp(freeEnergy[k] - energies[start + k] - largest);
            sum += weights[k];
        }
        for (int k = 0; k < states; k++) {
            weights[k] /= sum;
        }
        return largest + FastMath.log(sum);
    }

    private double[] gradient() {
        double[] gradient = new double[states - 1];
        for (double[] sums : weightSums) {
            for (int k = 1; k < states; k++) {
                gradient[k - 1] += (sums[k] - 1) / rows.size();
            }
        }
        return gradient;
    }

    private List<Estimate> estimates(long thinning, double slowSweeps) {
        double[][] shifts =
                IntStream.range(0, rows.size()).mapToObj(this::shiftsKt).toArray(double[][]::new);
        List<Estimate> estimates = new ArrayList<>();
        for (int k = 1; k < states; k++) {

            Estimate.Builder estimate = Pool.estimate(influences(k, shifts, thinning), slowSweeps).toBuilder()
                    .setMean(freeEnergy[k]);
            // The error for independent samples. Unlike the series' own, it grows as overlap vanishes.
            double independent = Math.sqrt(Math.max(0, (response[k - 1][k - 1] - 2) / rows.size()));
            if (estimate.hasError() && independent > estimate.getError()) {
                if (independent > UNSEEN_OVERLAP * estimate.getError() + NEGLIGIBLE_ERROR_KT) {
                    Verdict.limit(estimate, Convergence.CONVERGENCE_TOO_FEW_SAMPLES);
                }
                estimate.setError(independent);
            }
            estimates.add(estimate.build());
        }
        return estimates;
    }

    /** Returns, for each copy, the series whose mean is f_k to first order. */
    private List<Stretch> influences(int k, double[][] shifts, long thinning) {
        List<Stretch> influences = new ArrayList<>();
        int t = 0;
        for (List<Row> copy : copies) {
            Series influence = new Series();
            for (Row row : copy) {
                influence.add(row.sweeps(), freeEnergy[k] + shifts[t++][k - 1]);
            }
            influences.add(influence.whole().thinned(thinning));
        }
        return influences;
    }
}
