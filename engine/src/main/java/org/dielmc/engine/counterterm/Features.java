package org.dielmc.engine.counterterm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.system.Dielectric;

/**
 * The terms of the counter-term, for sites of a few <em>kinds</em>: one for each distinct permittivity.
 *
 * <pre>ln Z_fluc ≈ Σ_sites T[star] + Σ_pairs J[shell, kind, kind] + K Σ_links ε² / (d d′)</pre>
 *
 * <p>A <em>star</em> is a site and its six neighbours, packed into a code with the centre lowest, and d is the sum of
 * its links' ε. Expanding ln det M in closed walks gives ¼ Σ ln ε − ½ ln d for each star, and then the last sum with K
 * = ½. The fit corrects those values, so a star that it never saw is still about right. A conductor's potential is given, so no walk passes through its sites.
 */
final class Features {
    static final double WALK_PRIOR = 0.5;

    private static final int[][] SHELLS = {{1, 1, 0}, {1, 1, 1}, {2, 1, 0}, {2, 1, 1}, {2, 2, 0}, {3, 0, 0}};

    /** Every vector of the six shells. */
    static final List<Point> PAIR_VECTORS = pairVectors();

    final Dielectric dielectric;
    final int kinds;
    final int bits;

    private final int[] starClass;
    private final double[] starPrior;
    private final double[] inverseDiagonal;
    private final int starClasses;

    Features(Dielectric dielectric) {
        this.dielectric = dielectric;
        kinds = dielectric.species();
        bits = kinds <= 2 ? 1 : 2;
        starClass = new int[1 << (7 * bits)];
        starPrior = new double[starClass.length];
        inverseDiagonal = new double[starClass.length];
        Map<Integer, Integer> classes = new HashMap<>();
        for (int code = 0; code < starClass.length; code++) {
            if (valid(code)) {
                starClass[code] = classes.computeIfAbsent(canonical(code), key -> classes.size());
                double diagonal = 0;
                double product = 1;
                for (int arm = 1; arm <= 6; arm++) {
                    double link = dielectric.link(kind(code, 0), kind(code, arm));
                    diagonal += link;
                    product *= link;
                }
                boolean given = dielectric.conducts(kind(code, 0));
                inverseDiagonal[code] = given ? 0 : 1 / diagonal;
                starPrior[code] = 0.25 * StrictMath.log(given ? product : product / (diagonal * diagonal));
            }
        }
        starClasses = classes.size();
    }

    private static List<Point> pairVectors() {
        List<Point> vectors = new ArrayList<>();
        for (int i = 0; i < 7 * 7 * 7; i++) {
            Point vector = new Point(i / 49 - 3, i / 7 % 7 - 3, i % 7 - 3);
            if (shell(vector) >= 0) {
                vectors.add(vector);
            }
        }
        return List.copyOf(vectors);
    }

    /** Returns the shell of a vector, or −1. */
    static int shell(Point vector) {
        int[] sizes = {Math.abs(vector.x()), Math.abs(vector.y()), Math.abs(vector.z())};
        Arrays.sort(sizes);
        for (int shell = 0; shell < SHELLS.length; shell++) {
            if (sizes[2] == SHELLS[shell][0] && sizes[1] == SHELLS[shell][1] && sizes[0] == SHELLS[shell][2]) {
                return shell;
            }
        }
        return -1;
    }

    /** Returns the kind at a place in a code. In a star, place 0 is the centre and place 1 + s is the step s. */
    int kind(int code, int place) {
        return (code >> (place * bits)) & ((1 << bits) - 1);
    }

    /** Returns whether every place of a code names a kind that exists. */
    boolean valid(int code) {
        for (int place = 0; place < 7; place++) {
            if (kind(code, place) >= kinds) {
                return false;
            }
        }
        return true;
    }

    /** Under the cube's group, a star is its centre and an unordered triple of unordered opposite pairs. */
    private int canonical(int code) {
        int[] axes = new int[3];
        Arrays.setAll(axes, axis -> unordered(kind(code, 1 + 2 * axis), kind(code, 2 + 2 * axis)));
        Arrays.sort(axes);
        return ((kind(code, 0) * 16 + axes[0]) * 16 + axes[1]) * 16 + axes[2];
    }

    /** Numbers the unordered pairs of kinds from 0. */
    static int unordered(int first, int second) {
        int larger = Math.max(first, second);
        return larger * (larger + 1) / 2 + Math.min(first, second);
    }

    /** Returns whether the last kind is a conductor. No other can be. */
    boolean hasConductor() {
        return dielectric.conducts(kinds - 1);
    }

    int unorderedPairs() {
        return kinds * (kinds + 1) / 2;
    }

    int starCodes() {
        return starClass.length;
    }

    int count() {
        return walk() + 1;
    }

    int star(int code) {
        return starClass[code];
    }

    int pair(int shell, int first, int second) {
        return starClasses + shell * unorderedPairs() + unordered(first, second);
    }

    int walk() {
        return starClasses + SHELLS.length * unorderedPairs();
    }

    double starPrior(int code) {
        return starPrior[code];
    }

    double inverseDiagonal(int code) {
        return inverseDiagonal[code];
    }

    /** Returns ε² / (d d′) for the link between the centres of two stars. */
    double walkTerm(int first, int second) {
        double link = dielectric.link(kind(first, 0), kind(second, 0));
        return link * link * inverseDiagonal[first] * inverseDiagonal[second];
    }
}
