package org.dielmc.engine.sampler;

import java.util.HashMap;
import java.util.Map;
import org.dielmc.engine.poisson.PhysicalField;

/** U_D of the matter as it stands, solved at most once for each rung. Whoever changes the matter must say so. */
public final class SolvedEnergies {
    private final PhysicalField physical;
    private final Map<Rung, Double> knownKt = new HashMap<>();

    SolvedEnergies(PhysicalField physical) {
        this.physical = physical;
    }

    public double onKt(Rung rung) {
        return knownKt.computeIfAbsent(rung, key -> physical.energyKt(key.dielectric()));
    }

    void matterChanged() {
        knownKt.clear();
    }

    /** As {@link #matterChanged()}, from one who has solved the new matter on a rung already. */
    void matterChanged(Rung rung, double energyKt) {
        knownKt.clear();
        knownKt.put(rung, energyKt);
    }
}
