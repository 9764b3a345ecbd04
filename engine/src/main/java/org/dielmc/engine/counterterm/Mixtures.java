package org.dielmc.engine.counterterm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Shape;

/** Random configurations to fit and test a counter-term on. */
final class Mixtures {
    private Mixtures() {}

    /**
     * Returns each site's kind.
     *
     * @param fractions the share of the sites for each kind but the last, which takes the rest
     * @param smoothing 0 for uncorrelated sites; more gives larger domains
     */
    static byte[] draw(Box box, double[] fractions, int smoothing, Rng rng) {
        byte[] kinds = new byte[box.sites()];
        byte last = (byte) fractions.length;
        Arrays.fill(kinds, last);
        for (int kind = 0; kind < fractions.length; kind++) {
            double[] height = landscape(box, smoothing, rng);
            byte painted = (byte) kind;
            IntStream.range(0, kinds.length)
                    .filter(site -> kinds[site] == last)
                    .boxed()
                    .sorted(Comparator.comparingDouble(site -> height[site]))
                    .limit(Math.round(fractions[kind] * kinds.length))
                    .forEach(site -> kinds[site] = painted);
        }
        return kinds;
    }

    /** Returns the sites of a wall, a wire or a ball. */
    static BitSet electrode(Box box, Rng rng) {
        double centre = rng.nextInt(2) / 2.0;
        double radius = 1 + 2 * rng.nextDouble();
        Shape shape = switch (rng.nextInt(3)) {
            case 0 -> new Shape.Cuboid(new Point(0, 0, 0), new Point(box.nx() - 1, box.ny() - 1, rng.nextInt(3)));
            case 1 -> new Shape.Cylinder(0, 0, centre, 0, radius);
            default -> new Shape.Sphere(centre, centre, 0, radius);
        };
        return shape.sites(box);
    }

    private static double[] landscape(Box box, int smoothing, Rng rng) {
        double[] height = new double[box.sites()];
        Arrays.setAll(height, site -> rng.nextDouble());
        for (int round = 0; round < smoothing; round++) {
            double[] before = height.clone();
            box.forEachLink((axis, from, to) -> {
                height[from] += 0.4 * before[to];
                height[to] += 0.4 * before[from];
            });
        }
        return height;
    }
}
