package org.dielmc.engine.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Kernel;
import org.dielmc.engine.testing.Estimate;
import org.dielmc.engine.testing.Sampling;
import org.junit.jupiter.api.Test;

class GaussianNoiseTest {
    private static final int COUNT = 1 << 22;

    private static float[] draw(Kernel kernel) {
        GaussianNoise noise = new GaussianNoise(kernel);
        noise.reseed(new Rng(Sampling.SEED));
        float[] values = new float[COUNT];
        for (int at = 0; at < COUNT; at += GaussianNoise.BLOCK) {
            System.arraycopy(noise.fill(GaussianNoise.BLOCK), 0, values, at, GaussianNoise.BLOCK);
        }
        return values;
    }

    private static Estimate mean(IntToDoubleFunction term) {
        return Estimate.of(IntStream.range(0, COUNT - 64).mapToDouble(term).toArray());
    }

    /** There are enough values for the JIT to compile the vector kernel on the way. */
    @Test
    void bothKernelsGiveTheSameBits() {
        assertThat(Arrays.mismatch(draw(Kernel.VECTOR), draw(Kernel.PLAIN))).isEqualTo(-1);
    }

    @Test
    void valuesAreIndependentStandardNormals() {
        float[] x = draw(Kernel.VECTOR);
        mean(i -> x[i]).agreesWith(0, 0);
        mean(i -> x[i] * x[i]).agreesWith(1, 0);
        mean(i -> Math.pow(x[i], 4)).agreesWith(3, 0);
        mean(i -> x[i] > 1 ? 1 : 0).agreesWith(0.15865525, 0);
        mean(i -> x[i] < -3 ? 1 : 0).agreesWith(0.00134990, 0);
        for (int lag : new int[] {1, 16, 32}) {
            mean(i -> x[i] * x[i + lag]).agreesWith(0, 0);
            mean(i -> x[i] * x[i] * x[i + lag] * x[i + lag]).agreesWith(1, 0);
        }
    }

    @Test
    void metropolisAcceptsWithTheBoltzmannFactor() {
        Rng rng = new Rng(Sampling.SEED);
        for (double cost : new double[] {-1, 0.01, 0.7, 2, 6}) {
            mean(i -> rng.passes(cost) ? 1 : 0).agreesWith(Math.min(1, Math.exp(-cost)), 0);
        }
        assertThat(rng.passes(Double.NaN)).isFalse();
    }
}
