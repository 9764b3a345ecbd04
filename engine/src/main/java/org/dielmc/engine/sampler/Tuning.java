package org.dielmc.engine.sampler;

import java.util.List;
import org.dielmc.engine.move.MoveQuota;

/**
 * The settings that are found by trial for a rung, and then fixed. They change no distribution.
 *
 * @param mix the moves of one sweep
 * @param batch the turns that one Poisson solve decides under {@code exact}
 */
public record Tuning(List<MoveQuota> mix, int batch, JumpPlan jumps) {}
