package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * Grows a brush that is too dense to be grown chain by chain. All its chains grow together, a bead at a time, straight
 * away from the fixed regions. One that is shut in backs up, and makes a neighbour back up too.
 */
final class BrushGrowth {
    private static final int SETBACKS_PER_BEAD = 20;
    private static final int NOBODY = -1;

    private final Configuration matter;
    private final Topology topology;
    private final Grid grid;
    private final Rng rng;

    /** For each site, the fewest bonds that lead to it from a fixed one. */
    private final int[] height;

    /** For each site, the chain that has grown onto it. */
    private final int[] owner;

    /** For each chain, its last bead so far. */
    private final int[] heads;

    /** For each chain, how often it has been shut in. */
    private final int[] setbacks;

    /** The first beads must be pinned already. */
    BrushGrowth(Configuration matter, Rng rng) {
        this.matter = matter;
        this.rng = rng;
        topology = matter.topology();
        grid = matter.grid();
        height = heights();
        owner = new int[height.length];
        Arrays.fill(owner, NOBODY);
        heads = IntStream.range(0, topology.chains()).map(topology::chainStart).toArray();
        setbacks = new int[heads.length];
    }

    private int[] heights() {
        int[] heights = new int[grid.box().sites()];
        Arrays.fill(heights, Integer.MAX_VALUE);
        int[] queue = Arrays.copyOf(topology.fixedSites().stream().toArray(), heights.length);
        int queued = topology.fixedSites().cardinality();
        IntStream.range(0, queued).forEach(i -> heights[queue[i]] = 0);
        for (int next = 0; next < queued; next++) {
            int cell = grid.cellOfSite(queue[next]);
            for (int step = 0; step < Steps.ALL; step++) {
                int site = grid.site(grid.step(cell, step));
                if (heights[site] == Integer.MAX_VALUE) {
                    heights[site] = heights[queue[next]] + 1;
                    queue[queued++] = site;
                }
            }
        }
        return heights;
    }

    /** Returns whether every grafted chain found room. */
    boolean growAll() {
        long setbacksLeft = (long) SETBACKS_PER_BEAD * topology.beads();
        for (int[] growing = unfinished(); growing.length > 0; growing = unfinished()) {
            rng.shuffle(growing);
            for (int chain : growing) {
                if (!extend(chain)) {
                    makeRoom(chain);
                    setbacksLeft--;
                }
            }
            if (setbacksLeft < 0) {
                return false;
            }
        }
        return true;
    }

    private int[] unfinished() {
        return IntStream.range(0, heads.length)
                .filter(chain -> topology.grafted(chain)
                        && topology.isLinear(chain)
                        && heads[chain] + 1 < topology.chainStart(chain + 1))
                .toArray();
    }

    /**
     * Adds a bead to a chain. It prefers a step away from the surface, and then a short one. The more often the chain has been shut in,
     * the more random its choice.
     */
    private boolean extend(int chain) {
        int head = heads[chain];
        int best = NOBODY;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < Steps.ALL; step++) {
            if (ChainGrowth.canExtend(matter, head, step)) {
                double score = 2 * height[siteBeside(head, step)]
                        + (step < Steps.AXIAL ? 1 : 0)
                        + (1 + setbacks[chain]) * rng.nextDouble();
                if (score > bestScore) {
                    bestScore = score;
                    best = step;
                }
            }
        }
        if (best != NOBODY) {
            owner[siteBeside(head, best)] = chain;
            ChainGrowth.extend(matter, heads[chain]++, best);
        }
        return best != NOBODY;
    }

    private int siteBeside(int bead, int step) {
        return grid.site(grid.step(matter.cell(bead), step));
    }

    /** Frees a random site beside a chain that is shut in, by cutting back the chain that holds it. The shut-in chain then tries to grow first. */
    private void makeRoom(int chain) {
        setbacks[chain]++;
        int wanted = siteBeside(heads[chain], rng.nextInt(Steps.ALL));
        int blocker = owner[wanted];
        while (owner[wanted] != NOBODY) {
            retract(blocker);
        }
        if (blocker != chain && !extend(chain) && heads[chain] > topology.chainStart(chain)) {
            retract(chain);
        }
    }

    private void retract(int chain) {
        owner[grid.site(matter.cell(heads[chain]))] = NOBODY;
        ChainGrowth.retract(matter, heads[chain]--);
    }
}
