package org.dielmc.engine.field;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.support.Cholesky;
import org.dielmc.engine.system.Dielectric;

/**
 * How the six outflows f of a site are scaled when its permittivity changes, in one medium. Immutable.
 *
 * <p>Let H be the stiffness of the five directions that keep Σ f. Then S = H_after^(−1/2) H_before^(1/2) turns noise of
 * the old size into noise of the new, and the reverse change has S⁻¹. S treats like neighbours alike, so it is kept by how
 * many there are of each kind, as δf = (S − 1) f = α[kind] f + Σ β[kind][kind′] f′.
 */
public final class Rescalings {
    /** The most distinct permittivities. */
    static final int KINDS = 4;

    /** The places in an entry: α by kind, β by two kinds, and ln det S. */
    static final int BETA = KINDS;

    static final int LN_DETERMINANT = BETA + KINDS * KINDS;

    /** What the way back round the corners adds to the stiffness of an outflow, in units of the neighbour's. */
    private static final double RETURN_PATH = 0.3;

    private static final int ARMS = Steps.AXIAL;
    private static final int CENSUS_BITS = 3 * (KINDS - 1);
    private static final int ROOT_ITERATIONS = 60;

    final byte[] kindOfSpecies;
    private final double[] permittivity;
    private final float[][] entries = new float[(KINDS * KINDS) << CENSUS_BITS][];

    /** Takes the distinct permittivities in the box, in ascending order. */
    public Rescalings(Dielectric dielectric, double[] permittivity) {
        // Any scaling is right, and a conductor's centre would have none.
        this.permittivity = Arrays.stream(permittivity)
                .map(each -> Math.min(each, 100 * dielectric.largest()))
                .toArray();
        kindOfSpecies = new byte[dielectric.species()];
        for (int species = 0; species < kindOfSpecies.length; species++) {
            kindOfSpecies[species] = (byte) Math.max(0, Arrays.binarySearch(permittivity, dielectric.site(species)));
        }
        tabulate(new int[ARMS], 0, 0);
    }

    /** Returns what a neighbour of a kind adds to the census by which entries are found. */
    static int census(int kind) {
        return (1 << (3 * kind)) >> 3;
    }

    float[] entry(int fromKind, int toKind, int census) {
        return entries[(fromKind * KINDS + toKind) << CENSUS_BITS | census];
    }

    /** Goes through the sorted lists of the neighbours' kinds. */
    private void tabulate(int[] arms, int listed, int lowest) {
        if (listed < ARMS) {
            for (int kind = lowest; kind < permittivity.length; kind++) {
                arms[listed] = kind;
                tabulate(arms, listed + 1, kind);
            }
            return;
        }
        List<Roots> roots = IntStream.range(0, permittivity.length)
                .mapToObj(centre -> Roots.of(stiffness(centre, arms)))
                .toList();
        int census = IntStream.of(arms).map(Rescalings::census).sum();
        for (int from = 0; from < roots.size(); from++) {
            for (int to = 0; to < roots.size(); to++) {
                entries[(from * KINDS + to) << CENSUS_BITS | census] = entry(roots.get(from), roots.get(to), arms);
            }
        }
    }

    /** Returns H as a 6 × 6 matrix with eigenvalues up to 1. The direction that changes Σ f has a fixed one. */
    private double[][] stiffness(int centre, int[] arms) {
        double scale = permittivity[0] / (1 + RETURN_PATH);
        double[] w = IntStream.of(arms)
                .mapToDouble(kind -> scale * (0.5 / permittivity[centre] + (0.5 + RETURN_PATH) / permittivity[kind]))
                .toArray();
        double mean = Arrays.stream(w).sum() / ARMS;
        return matrix((i, j) -> (i == j ? w[i] : 0) + (1 + mean - w[i] - w[j]) / ARMS);
    }

    private static float[] entry(Roots before, Roots after, int[] arms) {
        double[][] scaling = product(after.inverse, before.root);
        float[] entry = new float[LN_DETERMINANT + 1];
        for (int i = 0; i < ARMS; i++) {
            for (int j = 0; j < ARMS; j++) {
                if (i != j) {
                    entry[BETA + arms[i] * KINDS + arms[j]] = (float) scaling[i][j];
                }
            }
        }
        for (int i = 0; i < ARMS; i++) {
            entry[arms[i]] = (float) (scaling[i][i] - 1 - entry[BETA + arms[i] * KINDS + arms[i]]);
        }
        entry[LN_DETERMINANT] = (float) (before.lnDeterminant - after.lnDeterminant);
        return entry;
    }

    /** The square root of a matrix, its inverse, and the logarithm of its determinant. */
    private record Roots(double[][] root, double[][] inverse, double lnDeterminant) {
        /** By the Newton–Schulz iteration, which needs eigenvalues in (0, 1]. */
        static Roots of(double[][] square) {
            double[][] root = square;
            double[][] inverse = matrix((i, j) -> i == j ? 1 : 0);
            for (int iteration = 0; iteration < ROOT_ITERATIONS; iteration++) {
                double[][] nearlyOne = product(inverse, root);
                double[][] step = matrix((i, j) -> (i == j ? 1.5 : 0) - 0.5 * nearlyOne[i][j]);
                root = product(root, step);
                inverse = product(step, inverse);
            }
            double[][] factor = matrix((i, j) -> square[i][j]);
            Cholesky.factorise(factor, ARMS, ARMS);
            return new Roots(
                    root,
                    inverse,
                    IntStream.range(0, ARMS)
                            .mapToDouble(i -> StrictMath.log(factor[i][i]))
                            .sum());
        }
    }

    private interface Entry {
        double at(int row, int column);
    }

    private static double[][] matrix(Entry entry) {
        double[][] matrix = new double[ARMS][ARMS];
        for (int i = 0; i < ARMS * ARMS; i++) {
            matrix[i / ARMS][i % ARMS] = entry.at(i / ARMS, i % ARMS);
        }
        return matrix;
    }

    private static double[][] product(double[][] left, double[][] right) {
        return matrix((i, j) -> {
            double sum = 0;
            for (int k = 0; k < ARMS; k++) {
                sum += left[i][k] * right[k][j];
            }
            return sum;
        });
    }
}
