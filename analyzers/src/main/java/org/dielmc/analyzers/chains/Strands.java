package org.dielmc.analyzers.chains;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;
import org.dielmc.engine.system.BondGraph;
import org.dielmc.proto.ChainInfo;

/**
 * The stretches of one table's chains that run between chain ends and branch points, and have two bonds or more.
 *
 * @param all the beads of each
 * @param byBonds how many have each number of bonds
 * @param haveSideChains whether some are arms on a backbone, as in a comb
 */
record Strands(
        String name, List<int[]> all, SortedMap<Integer, Integer> byBonds, boolean haveRings, boolean haveSideChains) {
    /** Nearer to 1 than this, rounding spoils the sum of the correlations. */
    private static final double LARGEST_COSINE = 1 - 1e-5;

    private static final double PRECISION = 1e-14;
    private static final int MOST_STEPS = 1000;

    static Strands of(String name, List<ChainInfo> chains, BondGraph graph) {
        List<int[]> all = new ArrayList<>();
        SortedMap<Integer, Integer> byBonds = new TreeMap<>();
        for (ChainInfo chain : chains) {
            for (int[] beads :
                    graph.part(chain.getFirstBody(), chain.getLength()).strands()) {
                if (beads.length > 2) {
                    all.add(IntStream.of(beads)
                            .map(bead -> chain.getFirstBody() + bead)
                            .toArray());
                    byBonds.merge(beads.length - 1, 1, Integer::sum);
                }
            }
        }
        BondGraph first = graph.part(chains.get(0).getFirstBody(), chains.get(0).getLength());
        return new Strands(
                name,
                all,
                byBonds,
                first.hasCycle(),
                IntStream.range(0, first.beads()).anyMatch(bead -> first.degree(bead) == 1)
                        && IntStream.range(0, first.beads())
                                        .filter(bead -> first.degree(bead) > 2)
                                        .count()
                                > (first.hasCycle() ? 0 : 1));
    }

    /** Returns the most bonds that one has. */
    int longest() {
        return byBonds.lastKey();
    }

    /** Returns how many pairs of bonds lie so many apart along a strand. */
    double pairs(int lag) {
        return byBonds.tailMap(lag).entrySet().stream()
                .mapToDouble(each -> (double) each.getValue() * (each.getKey() - lag))
                .sum();
    }

    /** Returns the c at which c^|i − j| has this sum over all bonds i and j of each strand, or NaN if there is none. */
    double cosineFor(double sum) {
        UnivariateFunction excess = c -> byBonds.entrySet().stream()
                        .mapToDouble(each -> each.getValue()
                                * (each.getKey() * (1 + c) / (1 - c)
                                        - 2 * c * (1 - FastMath.pow(c, (int) each.getKey())) / ((1 - c) * (1 - c))))
                        .sum()
                - sum;
        return excess.value(-1) < 0 && excess.value(LARGEST_COSINE) > 0
                ? new BrentSolver(PRECISION, PRECISION).solve(MOST_STEPS, excess, -1, LARGEST_COSINE)
                : Double.NaN;
    }
}
