package org.dielmc.engine.surrogate;

import java.util.Arrays;
import org.dielmc.engine.lattice.Box;
import org.dielmc.engine.support.Cholesky;

/**
 * The discrete Hartley transform along each axis of a box. It turns a convolution with a function that is even along every axis into a
 * product, and applying it twice multiplies by the number of sites. Values are held as rows along z, in the order of {@link Box}. Immutable.
 */
final class Hartley {
    private final Box box;

    /** By axis, the symmetric matrix of cos + sin. */
    private final double[][][] matrices = new double[3][][];

    Hartley(Box box) {
        this.box = box;
        for (int axis = 0; axis < 3; axis++) {
            int edge = box.edge(axis);
            double[] cas = new double[edge];
            Arrays.setAll(cas, i -> StrictMath.cos(2 * Math.PI * i / edge) + StrictMath.sin(2 * Math.PI * i / edge));
            matrices[axis] = new double[edge][edge];
            for (int i = 0; i < edge * edge; i++) {
                matrices[axis][i / edge][i % edge] = cas[i / edge * (i % edge) % edge];
            }
        }
    }

    double[][] zeros() {
        return new double[box.nx() * box.ny()][box.nz()];
    }

    double[][] transform(double[][] values) {
        double[][] alongZ = zeros();
        for (int row = 0; row < values.length; row++) {
            for (int z = 0; z < box.nz(); z++) {
                if (values[row][z] != 0) {
                    Cholesky.subtractMultiple(alongZ[row], -values[row][z], matrices[2][z], 0, box.nz());
                }
            }
        }
        return acrossRows(matrices[0], box.ny(), acrossRows(matrices[1], 1, alongZ));
    }

    private double[][] acrossRows(double[][] matrix, int stride, double[][] values) {
        double[][] sums = zeros();
        for (int row = 0; row < values.length; row++) {
            int at = row / stride % matrix.length;
            for (int other = 0; other < matrix.length; other++) {
                Cholesky.subtractMultiple(
                        sums[row], -matrix[at][other], values[row + (other - at) * stride], 0, box.nz());
            }
        }
        return sums;
    }
}
