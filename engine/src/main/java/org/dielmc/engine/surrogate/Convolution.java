package org.dielmc.engine.surrogate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.matter.Configuration;

/**
 * Sums a {@link PairTable} over all the mobile charges at once, by {@link Hartley} transforms. The rounding errors are far below the
 * table's unit, so the nearest integers are the exact sums. Immutable.
 */
final class Convolution {
    private final Box box;
    private final Hartley hartley;
    private final int clouds;

    /** By pair of clouds, the transform of their table, over the number of sites. */
    private final double[][][] spectra;

    Convolution(PairTable green, int clouds) {
        this.clouds = clouds;
        box = green.box;
        hartley = new Hartley(box);
        spectra = IntStream.range(0, clouds * clouds)
                .mapToObj(pair -> spectrum(green, green.start(pair / clouds, pair % clouds)))
                .toArray(double[][][]::new);
    }

    private double[][] spectrum(PairTable green, int table) {
        double[][] values = hartley.zeros();
        for (int row = 0; row < values.length; row++) {
            int start = table + green.place(row / box.ny(), row % box.ny(), 0, 0);
            Arrays.setAll(values[row], z -> (double) green.values[start + z] / box.sites());
        }
        return hartley.transform(values);
    }

    /** Returns the potential that each cloud feels, as rows along z. */
    double[][][] potentials(Configuration matter) {
        double[][][] charges = new double[clouds][box.nx() * box.ny()][box.nz()];
        for (int body = 0; body < matter.bodies(); body++) {
            int cell = matter.cell(body);
            charges[matter.topology().cloudOf(matter.kind(body))][Grid.x(cell) * box.ny() + Grid.y(cell)][
                            Grid.z(cell)] +=
                    matter.charge(body);
        }
        Arrays.setAll(charges, cloud -> hartley.transform(charges[cloud]));
        return IntStream.range(0, clouds)
                .mapToObj(probe -> feltBy(probe, charges))
                .toArray(double[][][]::new);
    }

    private double[][] feltBy(int probe, double[][][] transformedCharges) {
        double[][] sums = hartley.zeros();
        for (int source = 0; source < clouds; source++) {
            for (int row = 0; row < sums.length; row++) {
                for (int z = 0; z < box.nz(); z++) {
                    sums[row][z] += spectra[probe * clouds + source][row][z] * transformedCharges[source][row][z];
                }
            }
        }
        return hartley.transform(sums);
    }
}
