package org.dielmc.engine.cache;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dielmc.engine.counterterm.CounterTermStore;

/**
 * Keeps what takes seconds to find and always comes out the same: counter-terms, tunings and the μ of reservoirs. An entry's key
 * covers its inputs and the engine's compiled code, so no entry outlives the code that made it.
 */
public record Cache(CounterTermStore store) {
    /**
     * Returns the stored value, or else finds and stores it.
     *
     * @param kind begins the key
     * @param inputs all that the value depends on, as plain values for a {@link Fingerprint}
     * @param decode gives nothing for numbers that cannot be such a value
     */
    public <T> T get(
            String kind,
            List<?> inputs,
            Supplier<T> find,
            Function<T, double[]> encode,
            Function<double[], Optional<T>> decode) {
        String key = kind + "-" + Fingerprint.of(List.of(ClassFiles.OF_ENGINE.get(), inputs));
        return store.load(key).flatMap(decode).orElseGet(() -> {
            T found = find.get();
            store.save(key, encode.apply(found));
            return found;
        });
    }
}
