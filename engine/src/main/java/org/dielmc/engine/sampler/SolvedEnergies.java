package org.dielmc.engine.sampler;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dielmc.engine.poisson.PhysicalField;
import org.dielmc.engine.system.Dielectric;

/**
 * U_D of the matter as it stands, solved at most once for each {@linkplain Dielectric#reduced input of the solver}. The temperature only scales it.
 * Whoever changes the matter must say so.
 */
public final class SolvedEnergies {
    private final PhysicalField physical;

    /** U_D / κ, by the solver's input. */
    private final Map<Dielectric, Double> known = new HashMap<>();

    /** Estimates are kept apart from the solved values, so that neither depends on which was asked for first. */
    private final Map<Dielectric, Double> estimated = new HashMap<>();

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

    private static double lookUpKt(Rung rung, Map<Dielectric, Double> found, ToDoubleFunction<Dielectric> solve) {
        Dielectric medium = rung.dielectric();
        return medium.kappa() * found.computeIfAbsent(medium.reduced(), solve::applyAsDouble);
    }

    void matterChanged() {
        known.clear();
        estimated.clear();
    }

    /** Returns an action that restores the energies which are known now. Run it when the matter has been put back as it is now. */
    Runnable mark() {
        Map<Dielectric, Double> knownNow = Map.copyOf(known);
        Map<Dielectric, Double> estimatedNow = Map.copyOf(estimated);
        return () -> {
            matterChanged();
            known.putAll(knownNow);
            estimated.putAll(estimatedNow);
        };
    }
}
