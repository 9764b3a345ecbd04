package org.dielmc.engine.surrogate;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Cloud;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.poisson.UniformGreen;

/**
 * Where a spread charge's self-energy lies in a uniform medium: the part of it on each of the {@link #OFFSETS}, in units of
 * q²κ/ε. The outer sites stand in for all that lies beyond them.
 */
record SelfEnergyKernel(double[] energies) {
    private static final int REACH = 3;
    private static final int INNER_RADIUS_SQUARED = 3;
    private static final Box BOX = Box.cube(16);

    static final List<Point> OFFSETS = IntStream.range(0, 7 * 7 * 7)
            .mapToObj(i -> new Point(i / 49 - REACH, i / 7 % 7 - REACH, i % 7 - REACH))
            .filter(offset -> offset.squaredLength() <= REACH * REACH)
            .toList();

    /** Returns a cloud's kernel, which is empty for a point. */
    static SelfEnergyKernel of(Cloud cloud) {
        if (cloud.isPoint()) {
            return new SelfEnergyKernel(new double[0]);
        }
        double[] potential = UniformGreen.potential(BOX, cloud, 1, 1e-8);
        double[] energies = OFFSETS.stream()
                .mapToDouble(offset -> onLinks(potential, BOX.index(offset)))
                .toArray();
        double inner = sum(energies, true);
        double stretch = (cloud.selfEnergy() - inner) / sum(energies, false);
        for (int i = 0; i < energies.length; i++) {
            energies[i] *= isInner(i) ? 1 : stretch;
        }
        return new SelfEnergyKernel(energies);
    }

    /** A link's 1/ε is the mean of its two sites', so each site has half of each of its links' energy. */
    private static double onLinks(double[] potential, int site) {
        double sum = 0;
        for (int link = 0; link < 6; link++) {
            double flux = potential[site] - potential[BOX.neighbour(site, link / 2, link % 2 * 2 - 1)];
            sum += flux * flux / 4;
        }
        return sum;
    }

    private static double sum(double[] energies, boolean inner) {
        return IntStream.range(0, energies.length)
                .filter(i -> isInner(i) == inner)
                .mapToDouble(i -> energies[i])
                .sum();
    }

    static boolean isInner(int offset) {
        return OFFSETS.get(offset).squaredLength() <= INNER_RADIUS_SQUARED;
    }
}
