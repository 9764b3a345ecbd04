package org.dielmc.engine.crystal;

import java.util.Arrays;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.FormulaUnit;
import org.dielmc.engine.system.Ions;
import org.dielmc.engine.system.SystemSpec;

/** A small periodic cell of a uniform lattice, in which ions are arranged into a {@link Crystal}. It has a seed of its own. */
final class CrystalCell {
    private static final int SWAPS_PER_SITE = 1500;

    /** Annealing cools from {@link #HOT} to {@link #COLD}. Both are shares of the self-energy of a formula unit's ions. */
    private static final double HOT = 0.08;

    private static final double COLD = 0.002;

    private final FormulaUnit unit;
    private final int[] edges;
    private final int sites;

    /** The energy between the contents of two sites, with all periodic images. Its indices are the two kinds, and then the two sites. */
    private final double[][][][] pairs;

    private final Rng rng = new Rng(0);

    CrystalCell(SystemSpec salt, FormulaUnit unit, int... edges) {
        this.unit = unit;
        this.edges = edges;
        sites = edges[0] * edges[1] * edges[2];
        pairs = new double[3][3][sites][sites];
        for (int first = 0; first < 2; first++) {
            for (int second = 0; second < 2; second++) {
                double[] green = green(salt, salt.ions().get(first), salt.ions().get(second));
                for (int from = 0; from < sites; from++) {
                    for (int to = 0; to < sites; to++) {
                        pairs[first][second][from][to] = green[difference(from, to)];
                    }
                }
            }
        }
    }

    private int along(int site, int axis) {
        return Crystal.along(edges, site, axis);
    }

    private int difference(int from, int to) {
        int site = 0;
        for (int axis = 0; axis < 3; axis++) {
            site = site * edges[axis] + Math.floorMod(along(to, axis) - along(from, axis), edges[axis]);
        }
        return site;
    }

    /**
     * Returns the energy between two kinds of ion by their displacement, as a sum over the cell's waves. The Poisson solver cannot give
     * it, since an edge may be 1. The uniform wave is left out, since the cell is neutral.
     */
    private double[] green(SystemSpec salt, Ions first, Ions second) {
        double firstSpread = salt.cloudOf(first).spread();
        double secondSpread = salt.cloudOf(second).spread();
        double[] green = new double[sites];
        for (int mode = 1; mode < sites; mode++) {
            double[] wave = new double[3];
            double amplitude = (double) first.charge() * second.charge() / sites;
            double stiffness = 0;
            for (int axis = 0; axis < 3; axis++) {
                wave[axis] = 2 * Math.PI * along(mode, axis) / edges[axis];
                double bend = 2 - 2 * StrictMath.cos(wave[axis]);
                amplitude *= (1 - firstSpread * bend) * (1 - secondSpread * bend);
                stiffness += bend;
            }
            for (int site = 0; site < sites; site++) {
                double phase = wave[0] * along(site, 0) + wave[1] * along(site, 1) + wave[2] * along(site, 2);
                green[site] += amplitude / stiffness * StrictMath.cos(phase);
            }
        }
        return green;
    }

    /** Returns planes of one kind each, across the diagonal. Each edge must be the number of ions in a formula unit. */
    Crystal layered() {
        int[] layers = unit.kinds();
        int[] kinds = new int[sites];
        Arrays.setAll(kinds, site -> layers[(along(site, 0) + along(site, 1) + along(site, 2)) % layers.length]);
        return crystal(kinds, sites / unit.ions());
    }

    /** Returns the best of one annealing for each number of formula units. Its energy is infinite if none fits. */
    Crystal annealed() {
        Crystal best = new Crystal(edges, new int[0], Double.POSITIVE_INFINITY);
        for (int units = 1; units * unit.ions() <= sites; units++) {
            Crystal found = crystal(anneal(units), units);
            best = found.energy() < best.energy() ? found : best;
        }
        return best;
    }

    private Crystal crystal(int[] kinds, int units) {
        double[][] potential = potential(kinds);
        double energy = 0;
        for (int site = 0; site < sites; site++) {
            energy += potential[kinds[site]][site] / 2;
        }
        return new Crystal(edges, kinds, energy / units);
    }

    /** Returns the energy that each kind would have on each site. */
    private double[][] potential(int[] kinds) {
        double[][] potential = new double[3][sites];
        for (int site = 0; site < sites; site++) {
            replace(potential, site, Crystal.VACANT, kinds[site]);
        }
        return potential;
    }

    private void replace(double[][] potential, int site, int from, int to) {
        for (int kind = 0; kind < 2; kind++) {
            double[] gained = pairs[to][kind][site];
            double[] lost = pairs[from][kind][site];
            for (int other = 0; other < sites; other++) {
                potential[kind][other] += gained[other] - lost[other];
            }
        }
    }

    /** Swaps what two sites hold, by the Metropolis rule at a falling temperature. */
    private int[] anneal(int units) {
        int[] kinds = new int[sites];
        Arrays.setAll(
                kinds, site -> site < units * unit.cations() ? 0 : site < units * unit.ions() ? 1 : Crystal.VACANT);
        rng.shuffle(kinds);
        double[][] potential = potential(kinds);
        int swaps = SWAPS_PER_SITE * sites;
        double temperature = HOT * (unit.cations() * pairs[0][0][0][0] + unit.anions() * pairs[1][1][0][0]) / 2;
        double cooling = StrictMath.pow(COLD / HOT, 1.0 / swaps);
        for (int swap = 0; swap < swaps; swap++, temperature *= cooling) {
            int here = rng.nextInt(sites);
            int there = rng.nextInt(sites);
            int ours = kinds[here];
            int theirs = kinds[there];
            double cost = potential[theirs][here]
                    - potential[ours][here]
                    + potential[ours][there]
                    - potential[theirs][there]
                    + ofDifference(ours, theirs, here, here)
                    - ofDifference(ours, theirs, here, there);
            if (ours != theirs && cost < 20 * temperature && cost < -temperature * StrictMath.log(rng.nextDouble())) {
                replace(potential, here, ours, theirs);
                replace(potential, there, theirs, ours);
                kinds[here] = theirs;
                kinds[there] = ours;
            }
        }
        return kinds;
    }

    /** Replacing one kind by another on a site adds the difference of their charges there. Returns the energy between two such differences. */
    private double ofDifference(int first, int second, int from, int to) {
        return pairs[first][first][from][to] + pairs[second][second][from][to] - 2 * pairs[first][second][from][to];
    }
}
