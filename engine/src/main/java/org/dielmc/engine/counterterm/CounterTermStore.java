package org.dielmc.engine.counterterm;

import java.util.Optional;

/** Keeps fitted counter-terms, tuned moves and the μ of reservoirs between runs. Each is deterministic, so a store saves time and changes no result. */
public interface CounterTermStore {
    /** Keeps nothing. */
    CounterTermStore NONE = new CounterTermStore() {
        @Override
        public Optional<double[]> load(String key) {
            return Optional.empty();
        }

        @Override
        public void save(String key, double[] values) {}
    };

    /** Returns what was saved under a key. A key is safe as a file name, and changes with the engine's code. */
    Optional<double[]> load(String key);

    void save(String key, double[] values);
}
