package org.dielmc.engine.counterterm;

import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.support.Cholesky;
import org.dielmc.engine.system.Dielectric;

/**
 * The exact ln Z_fluc = ½ Σ ln ε_link − ½ ln det′ M of one small configuration, by Cholesky factorisation.
 *
 * <p>The last site is the one struck out, unless there are conductors, whose sites are instead. Sites are numbered so that M is banded despite the periodic boundary: the
 * planes go 0, n − 1, 1, n − 2, and so on.
 */
final class Fluctuations {
    /** A diagonal element this large strikes out its row and column. */
    private static final double STRUCK_OUT = 0x1p80;

    private final Box box;
    private final Dielectric dielectric;
    private final byte[] kinds;
    private final int[] row;
    private final int size;
    private final int band;

    /** The upper factor U of M = Uᵀ U. */
    private final double[][] factor;

    private final double lnZ;

    Fluctuations(Box box, Dielectric dielectric, byte[] kinds) {
        this.box = box;
        this.dielectric = dielectric;
        this.kinds = kinds;
        int plane = box.ny() * box.nz();
        int[] conducting = IntStream.range(0, kinds.length)
                .filter(site -> dielectric.conducts(kinds[site]))
                .toArray();
        size = box.sites() - (conducting.length == 0 ? 1 : 0);
        band = 2 * plane;
        row = new int[box.sites()];
        for (int site = 0; site < row.length; site++) {
            int x = site / plane;
            row[site] = Math.min(2 * x, 2 * (box.nx() - 1 - x) + 1) * plane + site % plane;
        }
        factor = new double[size + 1][size + 1];
        int n = dielectric.species();
        int[] links = new int[n * n];
        box.forEachLink((axis, from, to) -> {
            double link = dielectric.link(kinds[from], kinds[to]);
            links[kinds[from] * n + kinds[to]]++;
            factor[row[from]][row[from]] += link;
            factor[row[to]][row[to]] += link;
            factor[Math.min(row[from], row[to])][Math.max(row[from], row[to])] -= link;
        });
        IntStream.of(conducting).forEach(site -> factor[row[site]][row[site]] = STRUCK_OUT);
        double sum = conducting.length * StrictMath.log(STRUCK_OUT) / 2;
        for (int i = 0; i < links.length; i++) {
            sum += 0.5 * links[i] * StrictMath.log(dielectric.link(i / n, i % n));
        }
        Cholesky.factorise(factor, size, band);
        for (int i = 0; i < size; i++) {
            sum -= StrictMath.log(factor[i][i]);
        }
        lnZ = sum;
    }

    double lnZ() {
        return lnZ;
    }

    /** Returns what changes of single sites would do, which takes the inverse of M. */
    Changes changes() {
        double[][] green = new double[size + 1][size + 1];
        double[] multiples = new double[size];
        for (int i = size - 1; i >= 0; i--) {
            double[] upper = factor[i];
            double[] out = green[i];
            int end = Math.min(size, i + band + 1);
            for (int k = i + 1; k < end; k++) {
                multiples[k] = upper[k] / upper[i];
            }
            Cholesky.subtractRows(out, multiples, green, i + 1, end, i + 1, size);
            double diagonal = 1 / upper[i];
            for (int k = i + 1; k < end; k++) {
                diagonal -= upper[k] * out[k];
            }
            out[i] = diagonal / upper[i];
            for (int j = i + 1; j < size; j++) {
                green[j][i] = out[j];
            }
        }
        return new Changes(green);
    }

    /** A site has six links, so the matrix determinant lemma turns its change into a 6 × 6 determinant. */
    final class Changes {
        private final double[][] green;
        private final double[][] small = new double[6][6];
        private final int[] around = new int[6];

        private Changes(double[][] green) {
            this.green = green;
        }

        /** Returns the change in ln Z_fluc if a site took another kind. */
        double of(int site, int kind) {
            for (int d = 0; d < 6; d++) {
                around[d] = box.neighbour(site, d / 2, 1 - 2 * (d % 2));
            }
            double[] centre = green[row[site]];
            double ratio = 1;
            for (int d = 0; d < 6; d++) {
                double before = dielectric.link(kinds[site], kinds[around[d]]);
                double after = dielectric.link(kind, kinds[around[d]]);
                ratio *= after / before;
                double[] end = green[row[around[d]]];
                for (int e = 0; e < 6; e++) {
                    int other = row[around[e]];
                    double transfer = centre[row[site]] - centre[other] - end[row[site]] + end[other];
                    small[d][e] = (d == e ? 1 : 0) + (after - before) * transfer;
                }
            }
            // Every leading minor is the ratio of two positive determinants, so no pivot vanishes.
            for (int d = 0; d < 6; d++) {
                ratio /= small[d][d];
                for (int e = d + 1; e < 6; e++) {
                    Cholesky.subtractMultiple(small[e], small[e][d] / small[d][d], small[d], d, 6);
                }
            }
            return 0.5 * StrictMath.log(ratio);
        }
    }
}
