package org.dielmc.engine.sampler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dielmc.engine.poisson.PhysicalField;
import org.dielmc.engine.system.Dielectric;

/**
 * U_D of the matter as it stands, solved at most once for each set of permittivities: the temperature only scales it.
 * Whoever changes the matter must say so.
 */
public final class SolvedEnergies {
    private final PhysicalField physical;

    /** U_D / κ, by the permittivities. */
    private final Map<List<Double>, Double> known = new HashMap<>();

    /** Kept apart, so that what a sampler decides on never depends on what has been measured. */
    private final Map<List<Double>, Double> estimated = new HashMap<>();

    SolvedEnergies(PhysicalField physical) {
        this.physical = physical;
    }

    public double onKt(Rung rung) {
        return lookUpKt(rung, known, physical::energyKt);
    }

    /** Returns it to about one part in a million. */
    public double estimateOnKt(Rung rung) {
        return lookUpKt(rung, estimated, physical::estimateEnergyKt);
    }

    private static double lookUpKt(Rung rung, Map<List<Double>, Double> found, ToDoubleFunction<Dielectric> solve) {
        Dielectric medium = rung.dielectric();
        return medium.kappa()
                * found.computeIfAbsent(medium.permittivities(), key -> solve.applyAsDouble(medium.withKappa(1)));
    }

    void matterChanged() {
        known.clear();
        estimated.clear();
    }

    /** Returns a way back to what is known now, for when the matter is put back as it stands. */
    Runnable mark() {
        Map<List<Double>, Double> now = Map.copyOf(known);
        return () -> {
            matterChanged();
            known.putAll(now);
        };
    }
}
