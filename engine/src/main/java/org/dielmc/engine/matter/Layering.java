package org.dielmc.engine.matter;

/**
 * The sizes of the layers of a {@link Start}. Each is 0 where the usual one will do.
 *
 * @param periods of any lamellae
 * @param slabDensity the share of a slab's sites that its chains and particles are expected to settle at
 */
public record Layering(int periods, double slabDensity) {
    public static final Layering USUAL = new Layering(0, 0);
}
