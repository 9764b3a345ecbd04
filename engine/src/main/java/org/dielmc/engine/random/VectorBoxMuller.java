package org.dielmc.engine.random;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.dielmc.engine.lattice.Kernel.LANES;
import static org.dielmc.engine.lattice.Vectors.FLOATS;
import static org.dielmc.engine.lattice.Vectors.WIDTH;
import static org.dielmc.engine.random.PlainBoxMuller.INTEGER_CARRIER;
import static org.dielmc.engine.random.PlainBoxMuller.INTEGER_CARRIER_BITS;
import static org.dielmc.engine.random.PlainBoxMuller.LN_2;
import static org.dielmc.engine.random.PlainBoxMuller.MANTISSA;
import static org.dielmc.engine.random.PlainBoxMuller.ONE_BITS;
import static org.dielmc.engine.random.PlainBoxMuller.QUARTER_TURN;
import static org.dielmc.engine.random.PlainBoxMuller.ROOT_HALF_BITS;
import static org.dielmc.engine.random.PlainBoxMuller.SIGN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainBoxMuller} on the Vector API.
 *
 * <p>It is three short loops because the JIT stops inlining in a long one, and then allocates every vector.
 */
final class VectorBoxMuller implements GaussianNoise.Generator {
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    private final int[] bits = new int[GaussianNoise.BLOCK];

    @Override
    public void fill(int[] state, float[] out, int count) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            drawBits(state, lane, bits, count);
            radii(bits, lane, out, count);
            rotate(bits, lane, out, count);
        }
    }

    private static void drawBits(int[] state, int lane, int[] bits, int count) {
        IntVector s0 = IntVector.fromArray(INTS, state, lane);
        IntVector s1 = IntVector.fromArray(INTS, state, LANES + lane);
        IntVector s2 = IntVector.fromArray(INTS, state, 2 * LANES + lane);
        IntVector s3 = IntVector.fromArray(INTS, state, 3 * LANES + lane);
        for (int at = lane; at < count; at += LANES) {
            s0.add(s3).intoArray(bits, at);
            IntVector t = s1.lanewise(LSHL, 9);
            s2 = s2.lanewise(XOR, s0);
            s3 = s3.lanewise(XOR, s1);
            s1 = s1.lanewise(XOR, s2);
            s0 = s0.lanewise(XOR, s3);
            s2 = s2.lanewise(XOR, t);
            s3 = s3.lanewise(LSHL, 11).or(s3.lanewise(LSHR, 21));
        }
        s0.intoArray(state, lane);
        s1.intoArray(state, LANES + lane);
        s2.intoArray(state, 2 * LANES + lane);
        s3.intoArray(state, 3 * LANES + lane);
    }

    private static void radii(int[] bits, int lane, float[] out, int count) {
        for (int at = lane; at < count; at += 2 * LANES) {
            FloatVector oneToTwo = IntVector.fromArray(INTS, bits, at)
                    .lanewise(LSHR, 9)
                    .or(ONE_BITS)
                    .reinterpretAsFloats();
            IntVector shifted = FloatVector.broadcast(FLOATS, 2f)
                    .sub(oneToTwo)
                    .reinterpretAsInts()
                    .sub(ROOT_HALF_BITS);
            FloatVector exponent = shifted.lanewise(ASHR, 23)
                    .add(INTEGER_CARRIER_BITS)
                    .reinterpretAsFloats()
                    .sub(INTEGER_CARRIER);
            FloatVector m = shifted.and(MANTISSA).add(ROOT_HALF_BITS).reinterpretAsFloats();
            FloatVector t = m.sub(1f).div(m.add(1f));
            FloatVector t2 = t.mul(t);
            FloatVector series =
                    t2.mul(-2f / 7).sub(2f / 5).mul(t2).sub(2f / 3).mul(t2).sub(2f);
            series.mul(t).sub(exponent.mul(LN_2)).sqrt().intoArray(out, at);
        }
    }

    private static void rotate(int[] bits, int lane, float[] out, int count) {
        for (int at = lane; at < count; at += 2 * LANES) {
            IntVector word = IntVector.fromArray(INTS, bits, at + LANES);
            FloatVector angle = word.lanewise(LSHR, 9)
                    .or(ONE_BITS)
                    .reinterpretAsFloats()
                    .sub(1.5f)
                    .mul(QUARTER_TURN);
            FloatVector a2 = angle.mul(angle);
            FloatVector sin = a2.mul(-1f / 5040)
                    .add(1f / 120)
                    .mul(a2)
                    .sub(1f / 6)
                    .mul(a2)
                    .add(1f)
                    .mul(angle);
            FloatVector cos = a2.mul(1f / 40320)
                    .sub(1f / 720)
                    .mul(a2)
                    .add(1f / 24)
                    .mul(a2)
                    .sub(0.5f)
                    .mul(a2)
                    .add(1f);
            FloatVector radius = FloatVector.fromArray(FLOATS, out, at);
            IntVector first = cos.add(sin).mul(radius).reinterpretAsInts();
            IntVector second = cos.sub(sin).mul(radius).reinterpretAsInts();
            first.lanewise(XOR, word.lanewise(LSHL, 23).and(SIGN))
                    .reinterpretAsFloats()
                    .intoArray(out, at);
            second.lanewise(XOR, word.lanewise(LSHL, 24).and(SIGN))
                    .reinterpretAsFloats()
                    .intoArray(out, at + LANES);
        }
    }
}
