package org.dielmc.analyzers.order;

import java.util.List;
import java.util.stream.Stream;
import org.dielmc.engine.lattice.Box;

/** A plane wave that fits a box, by its whole numbers of periods along the edges. They lie in the first Brillouin zone. */
record Wave(Box box, int x, int y, int z) {
    Wave {
        x = folded(x, box.nx());
        y = folded(y, box.ny());
        z = folded(z, box.nz());
    }

    private static int folded(int periods, int edge) {
        return Math.floorMod(periods + (edge - 1) / 2, edge) - (edge - 1) / 2;
    }

    /** Returns the wave at a place in a {@link Fourier} spectrum. */
    static Wave at(Box box, int mode) {
        int halfZ = box.nz() / 2 + 1;
        return new Wave(box, mode / halfZ / box.ny(), mode / halfZ % box.ny(), mode % halfZ);
    }

    /** Returns the place in a spectrum that stands for both this wave and its opposite. */
    int mode() {
        return Math.min(ownMode(), times(-1).ownMode());
    }

    private int ownMode() {
        return z < 0
                ? Integer.MAX_VALUE
                : (Math.floorMod(x, box.nx()) * box.ny() + Math.floorMod(y, box.ny())) * (box.nz() / 2 + 1) + z;
    }

    Wave times(int factor) {
        return new Wave(box, factor * x, factor * y, factor * z);
    }

    static Stream<Wave> sumsAndDifferences(List<Wave> waves) {
        return waves.stream().flatMap(a -> waves.stream().flatMap(b -> Stream.of(a.plus(b), a.plus(b.times(-1)))));
    }

    private Wave plus(Wave other) {
        return new Wave(box, x + other.x, y + other.y, z + other.z);
    }

    /** Returns 2π / |q|. */
    double period() {
        double alongX = (double) x / box.nx();
        double alongY = (double) y / box.ny();
        double alongZ = (double) z / box.nz();
        return 1 / Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
    }

    /** Returns (3 cos²θ − 1) / 2 for the angle θ between q and a direction. */
    double alignmentWith(List<Double> direction) {
        double along = period()
                * (direction.get(0) * x / box.nx() + direction.get(1) * y / box.ny() + direction.get(2) * z / box.nz());
        return (3
                                * along
                                * along
                                / direction.stream()
                                        .mapToDouble(each -> each * each)
                                        .sum()
                        - 1)
                / 2;
    }
}
