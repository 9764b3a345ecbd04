package org.dielmc.engine.sampler;

/**
 * The settings that are found by trial before the first sweep, and then fixed. They change no distribution.
 *
 * @param batch the moves that one Poisson solve decides
 */
public record Tuning(int batch) {
    /** That of a sampler with nothing to tune. */
    public static final Tuning NONE = new Tuning(1);

    public Tuning {
        batch = Math.max(1, batch);
    }
}
