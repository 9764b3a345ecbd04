package org.dielmc.analyzers.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;

/** Counts how often error bars hold the true value. */
final class ErrorCoverage {
    private int trials;
    private int withinOne;
    private int withinTwo;

    void add(double deviation, double error) {
        trials++;
        withinOne += Math.abs(deviation) <= error ? 1 : 0;
        withinTwo += Math.abs(deviation) <= 2 * error ? 1 : 0;
    }

    /**
     * Allows 3.5 binomial deviations, which fail one honest check in 2,000, and 0.015 more because errors are themselves
     * estimates: Student's t with 20 degrees of freedom covers 0.671 and 0.941.
     */
    void assertNominal(String what) {
        System.out.printf(
                Locale.ROOT,
                "Coverage of %s: %.1f%% and %.1f%%%n",
                what,
                100.0 * withinOne / trials,
                100.0 * withinTwo / trials);
        assertRate(withinOne, 0.683);
        assertRate(withinTwo, 0.954);
    }

    private void assertRate(int covered, double nominal) {
        double slack = 3.5 * Math.sqrt(nominal * (1 - nominal) / trials) + 0.015;
        assertThat((double) covered / trials).isBetween(nominal - slack, nominal + slack);
    }
}
