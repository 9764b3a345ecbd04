package org.dielmc.engine.system;

import java.util.List;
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
        return IntStream.range(0, system.ions().size())
                .mapToObj(kind -> system.ions()
                        .get(kind)
                        .withCount(system.ions().get(kind).count() + units * unit.ionsOf(kind)))
                .toList();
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

    private static double units(SystemSpec system, FormulaUnit unit) {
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
