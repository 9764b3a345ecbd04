package org.dielmc.engine.sampler;

import org.dielmc.engine.lattice.Kernel;

/**
 * How a system is sampled. Only the method and the two {@code duan} settings change the distribution.
 *
 * @param duanEta the contrast of {@code duan}'s field, as a fraction of the rung's
 * @param duanUpdates the paper's k
 * @param singleSiteMoves keeps only the steps of single bodies along the axes, one attempt each
 * @param plainKernels uses the scalar kernels, which give the same bits as the vector ones
 * @param exactBatch moves that {@code exact} decides with one solve; 0 tunes it for each rung
 */
public record SamplerSpec(
        Method method, double duanEta, int duanUpdates, boolean singleSiteMoves, boolean plainKernels, int exactBatch) {

    public static final double DEFAULT_DUAN_ETA = 0.2;
    public static final int DEFAULT_DUAN_UPDATES = 10;

    public SamplerSpec {
        if (!(duanEta >= 0 && duanEta <= 1) || duanUpdates < 0 || exactBatch < 0) {
            throw new IllegalArgumentException("duanEta must lie in [0, 1], and counts must not be negative");
        }
    }

    public static SamplerSpec of(Method method) {
        return new SamplerSpec(method, DEFAULT_DUAN_ETA, DEFAULT_DUAN_UPDATES, false, false, 0);
    }

    /** Returns whether ions and particles may go anywhere in one move, which needs the field integrated out. */
    public boolean canJump() {
        return !singleSiteMoves && (method == Method.EXACT || method == Method.CORRECTED);
    }

    public SamplerSpec withMethod(Method other) {
        return new SamplerSpec(other, duanEta, duanUpdates, singleSiteMoves, plainKernels, exactBatch);
    }

    public SamplerSpec withDuan(double eta, int updates) {
        return new SamplerSpec(method, eta, updates, singleSiteMoves, plainKernels, exactBatch);
    }

    public SamplerSpec withSingleSiteMoves(boolean only) {
        return new SamplerSpec(method, duanEta, duanUpdates, only, plainKernels, exactBatch);
    }

    public SamplerSpec withPlainKernels(boolean plain) {
        return new SamplerSpec(method, duanEta, duanUpdates, singleSiteMoves, plain, exactBatch);
    }

    public SamplerSpec withExactBatch(int moves) {
        return new SamplerSpec(method, duanEta, duanUpdates, singleSiteMoves, plainKernels, moves);
    }

    public Kernel kernel() {
        return plainKernels ? Kernel.PLAIN : Kernel.fastest();
    }
}
