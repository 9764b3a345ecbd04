package org.dielmc.engine.matter;

import org.dielmc.engine.lattice.Grid;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;
import org.jspecify.annotations.Nullable;

/** Grows the linear chains bead by bead, backing out of dead ends. */
final class ChainGrowth {
    /** How the next bond is chosen. Each style packs more densely than the one before, and less randomly. */
    enum Style {
        RANDOM,
        /** Toward the site with the fewest free neighbours (Warnsdorff's rule), which leaves few holes. */
        HUGGING,
        /** Along a path that snakes through the whole box. */
        SNAKE
    }

    private static final int DEAD_ENDS_PER_START = 50;
    private static final int FAILED_STARTS_PER_CHAIN = 2000;

    /** After so many sites have been tried for its first bead, a chain may begin one plane further from its layer. */
    private static final int TRIES_PER_PLANE = 100;

    private final Configuration matter;
    private final Topology topology;
    private final Grid grid;
    private final Rng rng;
    private final Style style;
    private final Slab slab;
    private final @Nullable Lamellae lamellae;
    private final int[] starts;
    private int nextStart;

    ChainGrowth(
            Configuration matter, Rng rng, Style style, int[] shuffledSites, Slab slab, @Nullable Lamellae lamellae) {
        this.slab = slab;
        this.lamellae = lamellae;
        this.matter = matter;
        this.rng = rng;
        this.style = style;
        topology = matter.topology();
        grid = matter.grid();
        starts = shuffledSites;
        if (style == Style.SNAKE) {
            for (int site = 0; site < starts.length; site++) {
                starts[placeOnSnake(grid.cellOfSite(site))] = site;
            }
        }
    }

    /** Grows the grafted chains, or else the free ones, in this order, and returns whether each found room. */
    boolean growAll(int[] chains, boolean grafted) {
        for (int chain : chains) {
            if (topology.isLinear(chain) && topology.grafted(chain) == grafted && !grow(chain)) {
                return false;
            }
        }
        return true;
    }

    private boolean grow(int chain) {
        int first = topology.chainStart(chain);
        for (int attempt = 0; attempt < FAILED_STARTS_PER_CHAIN; attempt++) {
            if (!topology.grafted(chain) && !start(first)) {
                return false;
            }
            if (growFrom(first, topology.chainStart(chain + 1))) {
                return true;
            }
            if (!topology.grafted(chain)) {
                matter.lift(first);
            }
        }
        return false;
    }

    /** Leaves the next so many sites to a molecule that has just begun. Where the sites are sorted, that spreads the molecules evenly. */
    void skip(int sites) {
        nextStart = (nextStart + sites) % starts.length;
    }

    /** Puts a free molecule's first bead on the next site that suits it, and returns whether there was one. */
    boolean start(int bead) {
        int most = lamellae == null
                ? starts.length
                : starts.length + TRIES_PER_PLANE * grid.box().edge(grid.box().longestAxis());
        for (int tried = 0; tried < most; tried++) {
            int site = starts[nextStart];
            nextStart = (nextStart + 1) % starts.length;
            if (matter.mayPlace(site, bead) && TRIES_PER_PLANE * fromLayer(site, bead) <= tried) {
                RandomStart.dropOn(matter, bead, site);
                return true;
            }
        }
        return false;
    }

    /** Returns how many planes a site lies outside the slab or the layer that a bead of a free chain is meant for. */
    int misplacement(int site, int bead) {
        return topology.grafted(topology.chainOf(bead)) ? 0 : slab.distance(site) + fromLayer(site, bead);
    }

    private int fromLayer(int site, int bead) {
        return lamellae == null ? 0 : lamellae.distance(site, bead);
    }

    private boolean growFrom(int first, int end) {
        int head = first;
        int deadEndsLeft = DEAD_ENDS_PER_START + (end - first) / 4;
        while (head + 1 < end) {
            int step = chooseStep(head);
            if (step >= 0) {
                extend(matter, head++, step);
                continue;
            }
            int keep = --deadEndsLeft == 0 ? first : Math.max(first, head - 1 - rng.nextInt(8));
            for (; head > keep; head--) {
                retract(matter, head);
            }
            if (head == first) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the bead after a chain's head may be put one of the {@link Steps} from it. */
    static boolean canExtend(Configuration matter, int head, int step) {
        int from = matter.cell(head);
        return matter.mayPlace(matter.grid().site(matter.grid().step(from, step)), head + 1)
                && matter.midpoints().free(from, Steps.dx(step), Steps.dy(step), Steps.dz(step));
    }

    static void extend(Configuration matter, int head, int step) {
        matter.dropBeside(head + 1, head, step);
        matter.toggleBond(head, head + 1);
    }

    static void retract(Configuration matter, int head) {
        matter.toggleBond(head - 1, head);
        matter.lift(head);
    }

    /** Returns the legal step of lowest score, or −1. A free chain leaves its slab or layer only if it must. */
    private int chooseStep(int head) {
        int best = -1;
        double bestScore = Double.POSITIVE_INFINITY;
        int from = matter.cell(head);

        for (int step = 0; step < Steps.ALL; step++) {
            if (canExtend(matter, head, step)) {
                int to = grid.step(from, step);
                double score = rng.nextDouble() + preference(to) + Steps.ALL * misplacement(grid.site(to), head + 1);
                if (score < bestScore) {
                    bestScore = score;
                    best = step;
                }
            }
        }
        return best;
    }

    private int preference(int cell) {
        return switch (style) {
            case RANDOM -> 0;
            case HUGGING -> freeNeighbours(cell);
            case SNAKE -> placeOnSnake(cell);
        };
    }

    /** Counts the free sites around a cell. A dead end gets a count above any other, so that it is chosen last. */
    private int freeNeighbours(int cell) {
        int free = 0;
        for (int step = 0; step < Steps.ALL; step++) {
            free += matter.filled(grid.site(grid.step(cell, step))) ? 0 : 1;
        }
        return free == 0 ? Steps.ALL + 1 : free;
    }

    private int placeOnSnake(int cell) {
        int ny = grid.box().ny();
        int nz = grid.box().nz();
        int row = Grid.x(cell) * ny + (Grid.x(cell) % 2 == 0 ? Grid.y(cell) : ny - 1 - Grid.y(cell));
        return row * nz + (row % 2 == 0 ? Grid.z(cell) : nz - 1 - Grid.z(cell));
    }
}
