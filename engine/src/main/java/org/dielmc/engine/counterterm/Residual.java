package org.dielmc.engine.counterterm;

/**
 * What a counter-term fails to cancel, measured on pieces of the system's configurations, of up to 10³ sites, that its
 * fit did not see.
 *
 * @param rawKt the standard deviation of ln Z_fluc itself
 * @param residualKt the standard deviation of what is left of it
 * @param perMoveKt the typical error in one move's energy: the residual over the root of the number of minority sites
 */
public record Residual(double rawKt, double residualKt, double perMoveKt) {
    /** Above this, a hundredth of kT a move, the bias can show in a long run's averages. */
    public static final double WARNING_PER_MOVE_KT = 0.01;

    /** Returns whether results should be checked against {@code exact}. */
    public boolean matters() {
        return perMoveKt > WARNING_PER_MOVE_KT;
    }
}
