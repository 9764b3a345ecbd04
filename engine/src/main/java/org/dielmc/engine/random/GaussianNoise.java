package org.dielmc.engine.random;

import org.dielmc.engine.lattice.Kernel;

/**
 * Standard normal variates in bulk, from sixteen xoshiro128+ streams and the Box–Muller transform.
 *
 * <p>The logarithm, sine and cosine are polynomials, so every processor gives the same bits. The radius has 23 random
 * bits, which cuts the tails at 5.6 standard deviations. There is no state to save: {@link #reseed} starts afresh.
 */
public final class GaussianNoise {
    /** The most values that one {@link #fill} gives. */
    public static final int BLOCK = 1024;

    private static final int SINGLES = 256;

    /** Writes {@code count} variates, a multiple of two logical vectors, and advances the four words of each lane. */
    interface Generator {
        void fill(int[] state, float[] out, int count);
    }

    private final Generator generator;
    private final int[] state = new int[4 * Kernel.LANES];
    private final float[] block = new float[BLOCK];
    private final float[] singles = new float[SINGLES];
    private int singlesLeft;

    public GaussianNoise(Kernel kernel) {
        generator = kernel == Kernel.VECTOR ? new VectorBoxMuller() : new PlainBoxMuller();
    }

    public void reseed(Rng rng) {
        for (int i = 0; i < state.length; i += 2) {
            long bits = rng.nextLong();
            state[i] = (int) bits;
            state[i + 1] = (int) (bits >>> 32);
        }
        singlesLeft = 0;
    }

    /** Returns an array whose first {@code count} values are new. It is overwritten by the next call. */
    public float[] fill(int count) {
        generator.fill(state, block, 2 * Kernel.padded((count + 1) / 2));
        return block;
    }

    /** Returns a seed for other streams, from the state of this one, which then moves on. */
    public long nextKey() {
        long key = (long) state[0] << Integer.SIZE | Integer.toUnsignedLong(state[1]);
        fill(1);
        return key;
    }

    public float next() {
        if (singlesLeft == 0) {
            generator.fill(state, singles, SINGLES);
            singlesLeft = SINGLES;
        }
        return singles[--singlesLeft];
    }
}
