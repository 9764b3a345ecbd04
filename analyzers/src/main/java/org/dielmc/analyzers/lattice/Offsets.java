package org.dielmc.analyzers.lattice;

import java.util.stream.IntStream;

/**
 * A set of non-zero lattice vectors.
 *
 * @param steps x, y, z of each
 */
public record Offsets(int[] steps) {
    public static final Offsets SIX = between(new int[] {-1, -1, -1}, new int[] {1, 1, 1}, 1);

    /** Returns the shortest vector to each other site that lies within a distance. */
    public static Offsets within(Lattice lattice, double distance) {
        int[] least = new int[3];
        int[] most = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            least[axis] = -Math.min((int) distance, (lattice.edge(axis) - 1) / 2);
            most[axis] = Math.min((int) distance, lattice.edge(axis) / 2);
        }
        return between(least, most, distance * distance + 1e-9);
    }

    private static Offsets between(int[] least, int[] most, double maxSquaredLength) {
        IntStream.Builder steps = IntStream.builder();
        for (int x = least[0]; x <= most[0]; x++) {
            for (int y = least[1]; y <= most[1]; y++) {
                for (int z = least[2]; z <= most[2]; z++) {
                    int squared = x * x + y * y + z * z;
                    if (squared > 0 && squared <= maxSquaredLength) {
                        steps.add(x).add(y).add(z);
                    }
                }
            }
        }
        return new Offsets(steps.build().toArray());
    }

    public int count() {
        return steps.length / 3;
    }

    public int squaredLength(int index) {
        int x = steps[3 * index];
        int y = steps[3 * index + 1];
        int z = steps[3 * index + 2];
        return x * x + y * y + z * z;
    }
}
