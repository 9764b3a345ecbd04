package org.dielmc.engine.crystal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.SystemSpec;

/**
 * The cheapest solid that is found for a salt on a uniform lattice. Energies are those of a formula unit, in units of κ/ε.
 *
 * @param cell the edges of its periodic cell
 * @param kinds for each site of the cell, 0 for a cation, 1 for an anion and {@link #VACANT} for neither
 *
 */
public record Crystal(int[] cell, int[] kinds, double energy) {
    public static final int VACANT = 2;

    private static final int LONGEST_EDGE = 4;

    private static final Map<List<Ions>, Lazy<Crystal>> FOUND = new ConcurrentHashMap<>();

    /**
     * Returns the least energy that a formula unit can have in a solid.
     *
     * <p>For point charges it is a bound: an ion's flux must leave by its six links, which no other ion of its sign need share. Rock salt,
     * the layers of a 2:1 salt and ReO₃ reach that bound. For spread ions it is the energy of the best cell that annealing finds.
     *
     * @param salt its first kind of ion is the cation, and its second the anion
     */
    public static double leastEnergy(SystemSpec salt) {
        List<Ions> ions = salt.ions();
        if (!ions.stream().map(salt::cloudOf).allMatch(Cloud::isPoint)) {
            return of(salt).energy;
        }
        FormulaUnit unit = unitOf(salt);
        return Math.max(
                        unit.cations() * Math.pow(ions.get(0).charge(), 2),
                        unit.anions() * Math.pow(ions.get(1).charge(), 2))
                / 12;
    }

    private static FormulaUnit unitOf(SystemSpec salt) {
        return FormulaUnit.of(
                0, salt.ions().get(0).charge(), 1, salt.ions().get(1).charge());
    }

    /** Searches for the best cell, once for each salt. */
    public static Crystal of(SystemSpec salt) {
        List<Ions> inSpacings = salt.ions().stream()
                .map(ions -> ions.withCount(0).withBornRadius(ions.bornRadiusAngstrom() / salt.spacingAngstrom()))
                .toList();
        return FOUND.computeIfAbsent(inSpacings, key -> new Lazy<>(() -> search(salt)))
                .get();
    }

    private static Crystal search(SystemSpec salt) {
        FormulaUnit unit = unitOf(salt);
        int period = unit.ions();
        Crystal best = new CrystalCell(salt, unit, period, period, period).layered();
        for (int z = 1; z <= LONGEST_EDGE; z++) {
            for (int y = 1; y <= z; y++) {
                for (int x = 1; x <= y; x++) {
                    Crystal annealed = new CrystalCell(salt, unit, x, y, z).annealed();
                    best = annealed.energy < (1 - 1e-9) * best.energy ? annealed : best;
                }
            }
        }
        return best;
    }

    /** Returns what the crystal has on a site, if its cell is repeated from the origin. */
    public int kindAt(int x, int y, int z) {
        return kinds[(x % cell[0] * cell[1] + y % cell[1]) * cell[2] + z % cell[2]];
    }
}
