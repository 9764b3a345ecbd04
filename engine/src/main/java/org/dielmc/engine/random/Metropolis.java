package org.dielmc.engine.random;

/** The test that decides a change by its cost. */
@FunctionalInterface
public interface Metropolis {
    /** Returns true with probability min(1, exp(−costKt)). */
    boolean passes(double costKt);
}
