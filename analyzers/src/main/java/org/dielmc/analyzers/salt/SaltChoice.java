package org.dielmc.analyzers.salt;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dielmc.analyzers.AnalysisOptions;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.proto.IonKind;
import org.dielmc.proto.Manifest;

/** Tells which two kinds of ion are a run's salt. */
public final class SaltChoice {
    private SaltChoice() {}

    /**
     * Returns those that {@code analysis.salt} names, or else those of the {@code [salt]} table, or else the only two, if they
     * have opposite signs.
     *
     * @throws IllegalArgumentException if the option names anything else
     */
    public static Optional<FormulaUnit> find(Manifest manifest) {
        List<IonKind> kinds = manifest.getIonKindsList();
        List<Integer> pair = AnalysisOptions.pair(
                        manifest,
                        AnalysisOptions.SALT,
                        kinds.stream().map(IonKind::getName).toList())
                .orElse(
                        manifest.hasSalt()
                                ? List.of(
                                        manifest.getSalt().getCation(),
                                        manifest.getSalt().getAnion())
                                : IntStream.range(0, kinds.size()).boxed().toList());
        if (pair.size() != 2
                || kinds.get(pair.get(0)).getCharge() * kinds.get(pair.get(1)).getCharge() >= 0) {
            if (manifest.containsAnalysisOptions(AnalysisOptions.SALT)) {
                throw new IllegalArgumentException("analysis.salt must list a cation and an anion.");
            }
            return Optional.empty();
        }
        int cation = kinds.get(pair.get(0)).getCharge() > 0 ? pair.get(0) : pair.get(1);
        int anion = pair.get(0) + pair.get(1) - cation;
        return Optional.of(unitOf(manifest, cation, anion));
    }

    /** Returns the formula unit of two of a run's kinds of ion. */
    public static FormulaUnit unitOf(Manifest manifest, int cation, int anion) {
        return FormulaUnit.of(
                cation,
                manifest.getIonKinds(cation).getCharge(),
                anion,
                manifest.getIonKinds(anion).getCharge());
    }
}
