package org.dielmc.engine.poisson;

import java.util.Arrays;

/**
 * Joins the cells of one level in twos along each axis, and the last three of an odd edge, to make the next level.
 *
 * <p>A coarse link is the sum of the fine links that it replaces, scaled down by how much further it reaches.
 */
final class Coarsening {
    /** The same for links into conductors. It would be ½ for a wall and 1 for a point, and this took the fewest iterations for both. */
    private static final double GROUND_SCALE = 0.65;

    final Level fine;
    final Level coarse;

    /** The widths of the coarse cells along each axis, in lattice spacings. */
    final int[][] widths = new int[3][];

    private final int[][] parent = new int[3][];
    private final float[][] linkScale = new float[3][];

    Coarsening(Level fine, int[][] fineWidths, StencilKernel kernel) {
        this.fine = fine;
        for (int axis = 0; axis < 3; axis++) {
            int[] narrow = fineWidths[axis];
            int n = narrow.length;
            int[] wide = new int[Math.max(1, n / 2)];
            parent[axis] = new int[n];
            linkScale[axis] = new float[n];
            for (int i = 0; i < n; i++) {
                parent[axis][i] = Math.min(i / 2, wide.length - 1);
                wide[parent[axis][i]] += narrow[i];
            }
            for (int i = 0; i < n; i++) {
                int next = (i + 1) % n;
                int here = parent[axis][i];
                int there = parent[axis][next];
                linkScale[axis][i] =
                        here == there ? 0 : (float) (narrow[i] + narrow[next]) / (wide[here] + wide[there]);
            }
            widths[axis] = wide;
        }
        coarse = new Level(widths[0].length, widths[1].length, widths[2].length, fine.sliced, kernel);
    }

    /** Fills the coarse links from the fine ones. The fine level must not be sealed yet. */
    void coarsenLinks() {
        fine.each(this::coarsenLinks);
        coarse.setGrounded(fine.isGrounded());
        if (fine.isGrounded()) {
            restrict(fine.ground, coarse.ground);
            coarse.each(slice -> coarse.combine(slice, 0, coarse.ground, GROUND_SCALE, coarse.ground));
        }
    }

    /** Returns the first fine plane that a slice restricts. It is moved up so that no coarse plane is written by two slices. */
    private int firstPassed(int slice) {
        int x = fine.firstPlane(slice);
        while (x > 0 && x < fine.nx && parent[0][x] == parent[0][x - 1]) {
            x++;
        }
        return x;
    }

    /** Clears the coarse planes under the fine ones from {@code first} to before {@code end}. */
    private void clear(float[] values, int first, int end) {
        if (first < end) {
            Arrays.fill(values, coarse.at(parent[0][first], 0, 0), coarse.at(parent[0][end - 1] + 1, 0, 0), 0);
        }
    }

    private void coarsenLinks(int slice) {
        int first = firstPassed(slice);
        int end = firstPassed(slice + 1);
        for (int axis = 0; axis < 3; axis++) {
            clear(coarse.links(axis), first, end);
        }
        float[] scaleZ = linkScale[2];
        for (int x = first; x < end; x++) {
            for (int y = 0; y < fine.ny; y++) {
                int row = fine.at(x, y, 0);
                int coarseRow = coarse.at(parent[0][x], parent[1][y], 0);
                if (linkScale[0][x] != 0) {
                    addRow(fine.linkX, row, linkScale[0][x], coarse.linkX, coarseRow);
                }
                if (linkScale[1][y] != 0) {
                    addRow(fine.linkY, row, linkScale[1][y], coarse.linkY, coarseRow);
                }
                for (int z = 0; z < coarse.nz; z++) {
                    int last = z == coarse.nz - 1 ? fine.nz - 1 : 2 * z + 1;
                    coarse.linkZ[coarseRow + z] += scaleZ[last] * fine.linkZ[row + last];
                }
            }
        }
    }

    /** Sums a fine array over each coarse cell. */
    void restrict(float[] source, float[] sums) {
        fine.each(slice -> restrict(firstPassed(slice), firstPassed(slice + 1), source, sums));
    }

    private void restrict(int first, int end, float[] source, float[] sums) {
        clear(sums, first, end);
        for (int x = first; x < end; x++) {
            for (int y = 0; y < fine.ny; y++) {
                addRow(source, fine.at(x, y, 0), 1, sums, coarse.at(parent[0][x], parent[1][y], 0));
            }
        }
    }

    private void addRow(float[] source, int row, float scale, float[] sums, int coarseRow) {
        int pairs = fine.nz / 2;
        for (int z = 0; z < pairs; z++) {
            sums[coarseRow + z] += scale * (source[row + 2 * z] + source[row + 2 * z + 1]);
        }
        if (fine.nz % 2 == 1) {
            sums[coarseRow + coarse.nz - 1] += scale * source[row + fine.nz - 1];
        }
    }

    /** Gives each fine cell of a slice its coarse cell's value. */
    void prolong(int slice, float[] values, float[] out) {
        int[] parentZ = parent[2];
        int first = fine.firstPlane(slice);
        for (int x = first; x < fine.firstPlane(slice + 1); x++) {
            if (x > first && parent[0][x] == parent[0][x - 1]) {
                System.arraycopy(out, fine.at(x - 1, 0, 0), out, fine.at(x, 0, 0), fine.strideX);
                continue;
            }
            for (int y = 0; y < fine.ny; y++) {
                int row = fine.at(x, y, 0);
                if (y > 0 && parent[1][y] == parent[1][y - 1]) {
                    System.arraycopy(out, row - fine.strideY, out, row, fine.strideY);
                    continue;
                }
                int coarseRow = coarse.at(parent[0][x], parent[1][y], 0);
                for (int z = 0; z < parentZ.length; z++) {
                    out[row + z] = values[coarseRow + parentZ[z]];
                }
            }
        }
    }
}
