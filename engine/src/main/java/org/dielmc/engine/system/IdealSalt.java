package org.dielmc.engine.system;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guesses how many ions a reservoir gives a system, as an ideal solution. That is enough to choose a sampler, and to size a run. */
public final class IdealSalt {
    private IdealSalt() {}

    /** Returns the system's ions, with the guess added to the counts of a reservoir's. */
    public static List<Ions> ionsOf(SystemSpec system) {
        if (!system.hasReservoir()) {
            return system.ions();
        }
        FormulaUnit unit = system.formulaUnit().orElseThrow();
        int units = (int) Math.ceil(Math.min(system.box().sites() / (2.0 * unit.ions()), units(system, unit)));
        double ofGroups = ionisedGroups(system, 1) - ionisedGroups(system, -1);
        return IntStream.range(0, system.ions().size())
                .mapToObj(kind -> {
                    Ions own = system.ions().get(kind);
                    int counterions = unit.ionsOf(kind) == 0 ? 0 : (int) Math.max(0, -ofGroups / own.charge());
                    return own.withCount(own.count() + units * unit.ionsOf(kind) + counterions);
                })
                .toList();
    }

    /** Returns how many titratable groups would have a charge of −1 or +1, if none felt another. */
    static double ionisedGroups(SystemSpec system, int charge) {
        if (!system.titrates()) {
            return 0;
        }
        double ph = system.salt().orElseThrow().ph().orElseThrow();
        ToDoubleFunction<String> share = species -> system.acidBaseOf(species)
                .filter(group -> group.charge() == charge)
                .map(group -> group.idealIonisation(ph))
                .orElse(0.0);
        return system.chains().stream()
                        .mapToDouble(chains -> chains.count()
                                * chains.blocks().stream()
                                        .mapToDouble(block -> block.length() * share.applyAsDouble(block.species()))
                                        .sum())
                        .sum()
                + system.particles().stream()
                        .mapToDouble(each -> each.count() * share.applyAsDouble(each.species()))
                        .sum()
                + system.fixed().stream()
                        .mapToDouble(region ->
                                system.titratableSites(region).cardinality() * share.applyAsDouble(region.species()))
                        .sum();
    }

    /** Returns the sum of the squares of the charges of the ions and particles, with the salt not rounded to whole units. */
    public static double squaredCharge(SystemSpec system) {
        FormulaUnit unit = system.hasReservoir() ? system.formulaUnit().orElseThrow() : null;
        return IntStream.range(0, system.ions().size())
                        .mapToDouble(kind -> Math.pow(system.ions().get(kind).charge(), 2)
                                * (system.ions().get(kind).count()
                                        + (unit == null ? 0 : units(system, unit) * unit.ionsOf(kind))))
                        .sum()
                + system.particles().stream()
                        .mapToDouble(each -> Math.pow(each.charge(), 2) * each.count())
                        .sum();
    }

    /** Returns how many formula units the box would hold. */
    public static double units(SystemSpec system, FormulaUnit unit) {
        Salt salt = system.salt().orElseThrow();
        if (salt.supply() == Salt.Supply.RESERVOIR_MOLAR) {
            return salt.level() * SystemSpec.countPerMolar(system.box().sites(), system.spacingAngstrom());
        }
        double logActivity = salt.level();
        for (int kind : unit.kinds()) {
            Ions ions = system.ions().get(kind);
            double permittivity = Stream.concat(Stream.of(system.solvent()), ions.allowedOn().stream())
                    .mapToDouble(host ->
                            system.species().get(system.speciesIndex(host)).permittivity())
                    .max()
                    .orElseThrow();
            logActivity -= system.selfEnergyKt(ions, permittivity) + StrictMath.log(unit.ionsOf(kind));
        }
        return system.box().sites() * StrictMath.exp(logActivity / unit.ions());
    }
}
