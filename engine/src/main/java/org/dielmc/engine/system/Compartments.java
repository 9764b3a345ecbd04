package org.dielmc.engine.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;

/** The parts into which closed sites cut the box. */
public final class Compartments {
    private Compartments() {}

    private static int[] sizes(Grid grid, BitSet closed, int steps) {
        int sites = grid.box().sites();
        if (closed.isEmpty()) {
            return new int[] {sites};
        }
        BitSet seen = (BitSet) closed.clone();
        int[] stack = new int[sites];
        IntStream.Builder sizes = IntStream.builder();
        for (int first = seen.nextClearBit(0); first < sites; first = seen.nextClearBit(first)) {
            seen.set(first);
            stack[0] = grid.cellOfSite(first);
            int size = 0;
            for (int top = 1; top > 0; size++) {
                int cell = stack[--top];
                for (int step = 0; step < steps; step++) {
                    int next = grid.step(cell, step);
                    if (!seen.get(grid.site(next))) {
                        seen.set(grid.site(next));
                        stack[top++] = next;
                    }
                }
            }
            sizes.add(size);
        }
        return sizes.build().toArray();
    }

    /**
     * Returns how many parts have room for a body of so many sites.
     *
     * @param steps how many of the {@link Steps}, from the first on, lead from one site to the next
     */
    public static long holding(int bodySites, Grid grid, BitSet closed, int steps) {
        return Arrays.stream(sizes(grid, closed, steps))
                .filter(size -> size >= bodySites)
                .count();
    }
}
