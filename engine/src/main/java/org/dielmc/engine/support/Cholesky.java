package org.dielmc.engine.support;

/**
 * Cholesky factorisation in a fixed order of operations. A fit must give the same bits on every machine and thread
 * count, which linear algebra libraries do not promise.
 */
public final class Cholesky {
    private static final int ROWS_AT_ONCE = 4;

    private Cholesky() {}

    /** Replaces the upper triangle of a matrix, which is zero further than {@code band} from the diagonal, by U. */
    public static void factorise(double[][] matrix, int size, int band) {
        double[] multiples = new double[size];
        for (int k = 0; k < size; k++) {
            double[] row = matrix[k];
            int first = Math.max(0, k - band);
            for (int i = first; i < k; i++) {
                multiples[i] = matrix[i][k];
            }
            for (int i = first; i < k; i += ROWS_AT_ONCE) {
                int last = Math.min(k, i + ROWS_AT_ONCE);
                subtractRows(row, multiples, matrix, i, last, k, Math.min(size, last + band));
            }
            double pivot = Math.sqrt(row[k]);
            for (int j = k; j < Math.min(size, k + band + 1); j++) {
                row[j] /= pivot;
            }
        }
    }

    /** Subtracts a multiple of each of some rows, in their order. Taking several in one pass changes no bit. */
    public static void subtractRows(
            double[] target, double[] multiples, double[][] rows, int firstRow, int endRow, int from, int to) {
        int i = firstRow;
        for (; i + ROWS_AT_ONCE <= endRow; i += ROWS_AT_ONCE) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            double[] c = rows[i + 2];
            double[] d = rows[i + 3];
            double ofA = multiples[i];
            double ofB = multiples[i + 1];
            double ofC = multiples[i + 2];
            double ofD = multiples[i + 3];
            for (int j = from; j < to; j++) {
                target[j] = target[j] - ofA * a[j] - ofB * b[j] - ofC * c[j] - ofD * d[j];
            }
        }
        for (; i < endRow; i++) {
            subtractMultiple(target, multiples[i], rows[i], from, to);
        }
    }

    /** Overwrites b with the solution of Uᵀ U x = b. */
    public static void solve(double[][] factor, double[] b) {
        for (int i = 0; i < b.length; i++) {
            b[i] /= factor[i][i];
            subtractMultiple(b, b[i], factor[i], i + 1, b.length);
        }
        for (int i = b.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < b.length; j++) {
                b[i] -= factor[i][j] * b[j];
            }
            b[i] /= factor[i][i];
        }
    }

    public static void subtractMultiple(double[] target, double multiple, double[] source, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] -= multiple * source[j];
        }
    }
}
