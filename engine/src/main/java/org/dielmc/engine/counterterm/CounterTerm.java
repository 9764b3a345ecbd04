package org.dielmc.engine.counterterm;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.dielmc.engine.lattice.Box;

/** A fitted local approximation to ln Z_fluc, for one system in one medium. Immutable. */
public final class CounterTerm {
    private final Features features;
    private final double[] coefficients;
    private final double[] contacts;
    private final Residual residual;
    private final Tables tables;

    CounterTerm(Features features, double[] coefficients, double[] contacts, Residual residual) {
        this.features = features;
        this.coefficients = coefficients;
        this.contacts = contacts;
        this.residual = residual;
        tables = new Tables(features, coefficients, contacts);
    }

    public Residual residual() {
        return residual;
    }

    /** Returns the best nearest-neighbour energy to stand in for the whole, which weeds out most proposals cheaply. */
    double contactKt(int firstKind, int secondKind) {
        return contacts[Features.unordered(firstKind, secondKind)];
    }

    Tables tables() {
        return tables;
    }

    /** Returns the approximate ln Z_fluc of a whole configuration, up to a constant. */
    double evaluate(Box box, byte[] kinds) {
        return evaluate(features, coefficients, box, kinds);
    }

    static double evaluate(Features features, double[] coefficients, Box box, byte[] kinds) {
        double[] fitted = {0};
        double prior = new FeatureSums(features, box, kinds)
                .whole((feature, amount) -> fitted[0] += coefficients[feature] * amount);
        return prior + fitted[0];
    }

    double[] toValues() {
        DoubleStream measured = DoubleStream.of(residual.rawKt(), residual.residualKt(), residual.perMoveKt());
        return DoubleStream.concat(measured, DoubleStream.concat(Arrays.stream(contacts), Arrays.stream(coefficients)))
                .toArray();
    }

    /** Reverses {@link #toValues}, unless the values cannot be a counter-term of these features. */
    static Optional<CounterTerm> fromValues(Features features, double[] values) {
        int split = 3 + features.unorderedPairs();
        if (values.length != split + features.count() || !Arrays.stream(values).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        return Optional.of(new CounterTerm(
                features,
                Arrays.copyOfRange(values, split, values.length),
                Arrays.copyOfRange(values, 3, split),
                new Residual(values[0], values[1], values[2])));
    }
}
