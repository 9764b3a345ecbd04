package org.dielmc.engine.random;

import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Surroundings;

/** Blackman and Vigna's xoshiro256++, with a state that can be saved. Not thread-safe. */
public final class Rng implements Metropolis {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private long s0;
    private long s1;
    private long s2;
    private long s3;

    /** Starts the stream that a seed and a path of labels name. Different paths give unrelated streams. */
    public Rng(long seed, long... path) {
        long key = mix(seed + GOLDEN_GAMMA);
        for (long label : path) {
            key = mix(key + mix(label) + GOLDEN_GAMMA);
        }
        s0 = mix(key += GOLDEN_GAMMA);
        s1 = mix(key += GOLDEN_GAMMA);
        s2 = mix(key += GOLDEN_GAMMA);
        s3 = mix(key + GOLDEN_GAMMA);
    }

    /** SplitMix64's finaliser. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    public long[] state() {
        return new long[] {s0, s1, s2, s3};
    }

    public void restore(long[] state) {
        if (state.length != 4 || (state[0] | state[1] | state[2] | state[3]) == 0) {
            throw new IllegalArgumentException("a generator's state is four words, not all zero");
        }
        s0 = state[0];
        s1 = state[1];
        s2 = state[2];
        s3 = state[3];
    }

    public long nextLong() {
        long result = Long.rotateLeft(s0 + s3, 23) + s0;
        long t = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= t;
        s3 = Long.rotateLeft(s3, 45);
        return result;
    }

    /** Returns a value in [0, bound), uniform to within bound / 2^63. */
    public int nextInt(int bound) {
        return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
    }

    /** Returns the step to a random member of a set of {@link Surroundings}, which must have one. */
    public Point nextStep(int set) {
        return Surroundings.vector(Surroundings.member(set, nextInt(Integer.bitCount(set))));
    }

    /** Returns a value in [0, 1). */
    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1.0p-53;
    }

    /** Returns one of the two nearest whole numbers, with this mean. */
    public int roundAtRandom(double mean) {
        return (int) (mean + nextDouble());
    }

    /** Bounds on the exponential settle most calls. */
    @Override
    public boolean passes(double costKt) {
        if (costKt <= 0) {
            return true;
        }
        double u = nextDouble();
        if (u * (1 + costKt * (1 + costKt * (0.5 + costKt * (1.0 / 6)))) >= 1) {
            return false;
        }
        return u < 1 - costKt * (1 - costKt * (0.5 - costKt * (1.0 / 6))) || u < StrictMath.exp(-costKt);
    }

    /** Puts the values in a uniformly random order. */
    public void shuffle(int[] values) {
        for (int i = values.length - 1; i > 0; i--) {
            int j = nextInt(i + 1);
            int held = values[i];
            values[i] = values[j];
            values[j] = held;
        }
    }
}
