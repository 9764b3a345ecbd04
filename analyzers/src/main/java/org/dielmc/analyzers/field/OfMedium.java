package org.dielmc.analyzers.field;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.dielmc.analyzers.lattice.Frame;
import org.dielmc.engine.system.Dielectric;

/** Something that follows from a frame's permittivities alone. It is worked out once for each rung on which all that moves is like the solvent. */
final class OfMedium<T> {
    private final int solvent;
    private final Function<Frame, T> solve;
    private final Map<Integer, T> byRung = new HashMap<>();

    OfMedium(int solvent, Function<Frame, T> solve) {
        this.solvent = solvent;
        this.solve = solve;
    }

    T of(Frame frame) {
        Dielectric medium = frame.medium();
        boolean still = frame.bodies().getSpeciesList().stream()
                .allMatch(species -> species < 0 || medium.site(species) == medium.site(solvent));
        return still ? byRung.computeIfAbsent(frame.rung(), rung -> solve.apply(frame)) : solve.apply(frame);
    }
}
