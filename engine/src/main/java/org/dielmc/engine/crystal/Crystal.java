package org.dielmc.engine.crystal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.support.Lazy;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.HardCores;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.SystemSpec;

/**
 * The cheapest solid that is found for a salt on a uniform lattice. Energies are those of a formula unit, in units of κ/ε.
 *
 * @param cell the edges of its periodic cell
 * @param kinds for each site of the cell, 0 for a cation, 1 for an anion and {@link #VACANT} for neither
 * @param energy that of the ions without their cores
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
     * the layers of a 2:1 salt and ReO₃ reach that bound. With cores, the binding in that bound falls in inverse proportion to their closest
     * approach. For spread ions without cores it is the energy of the best cell that annealing finds.
     *
     * @param salt its first kind of ion is the cation, and its second the anion
     */
    public static double leastEnergy(SystemSpec salt) {
        List<Ions> ions = salt.ions();
        double closest = HardCores.closest(
                (ions.get(0).hardRadiusAngstrom() + ions.get(1).hardRadiusAngstrom()) / salt.spacingAngstrom());
        if (closest == 1 && !ions.stream().map(salt::cloudOf).allMatch(Cloud::isPoint)) {
            return of(salt).energy;
        }
        FormulaUnit unit = unitOf(salt);
        double[] squares = {
            unit.cations() * Math.pow(ions.get(0).charge(), 2),
            unit.anions() * Math.pow(ions.get(1).charge(), 2)
        };
        double ofPoints = Math.max(squares[0], squares[1]) / 12;
        double binding = (squares[0] + squares[1]) * Cloud.POINT.selfEnergy() - ofPoints;
        return closest == 1
                ? ofPoints
                : squares[0] * salt.cloudOf(ions.get(0)).selfEnergy()
                        + squares[1] * salt.cloudOf(ions.get(1)).selfEnergy()
                        - binding / closest;
    }

    private static FormulaUnit unitOf(SystemSpec salt) {
        return FormulaUnit.of(
                0, salt.ions().get(0).charge(), 1, salt.ions().get(1).charge());
    }

    /** Searches for the best cell, once for each salt. */
    public static Crystal of(SystemSpec salt) {
        List<Ions> inSpacings = salt.ions().stream()
                .map(ions -> ions.withCount(0)
                        .withBornRadius(ions.bornRadiusAngstrom() / salt.spacingAngstrom())
                        .withHardRadius(ions.hardRadiusAngstrom() / salt.spacingAngstrom()))
                .toList();
        return FOUND.computeIfAbsent(
                        inSpacings, key -> new Lazy<>(() -> search(salt).dilated(salt)))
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

    /** Returns this crystal with all its distances multiplied by the least whole number that leaves room for the ions' cores. It keeps its {@link #energy}. */
    private Crystal dilated(SystemSpec salt) {
        int[] occupied = IntStream.range(0, kinds.length)
                .filter(site -> kinds[site] != VACANT)
                .toArray();
        double[] radii = salt.ions().stream()
                .mapToDouble(ions -> ions.hardRadiusAngstrom() / salt.spacingAngstrom())
                .toArray();
        int factor = 1;
        for (int one : occupied) {
            for (int other : occupied) {
                while (factor * factor * squaredDistance(one, other)
                        < HardCores.closestSquared(radii[kinds[one]] + radii[kinds[other]])) {
                    factor++;
                }
            }
        }
        if (factor == 1) {
            return this;
        }
        int[] edges = {factor * cell[0], factor * cell[1], factor * cell[2]};
        int[] spaced = new int[edges[0] * edges[1] * edges[2]];
        Arrays.fill(spaced, VACANT);
        for (int site : occupied) {
            spaced[
                            factor
                                    * ((along(cell, site, 0) * edges[1] + along(cell, site, 1)) * edges[2]
                                            + along(cell, site, 2))] =
                    kinds[site];
        }
        return new Crystal(edges, spaced, energy);
    }

    /** Returns the squared distance between two sites by the nearest image, or from one to its own image. */
    private int squaredDistance(int one, int other) {
        if (one == other) {
            return IntStream.of(cell).map(edge -> edge * edge).min().orElseThrow();
        }
        return IntStream.range(0, 3)
                .map(axis -> (int) Math.IEEEremainder(along(cell, one, axis) - along(cell, other, axis), cell[axis]))
                .map(apart -> apart * apart)
                .sum();
    }

    /** Returns a coordinate of a site in a cell with these edges. */
    static int along(int[] edges, int site, int axis) {
        return site / (axis == 0 ? edges[1] * edges[2] : axis == 1 ? edges[2] : 1) % edges[axis];
    }

    /** Returns what the crystal has on a site, if its cell is repeated from the origin. */
    public int kindAt(int x, int y, int z) {
        return kinds[(x % cell[0] * cell[1] + y % cell[1]) * cell[2] + z % cell[2]];
    }
}
