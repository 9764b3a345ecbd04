package org.dielmc.engine.matter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.system.Topology;

/** Which beads still share a site during {@link Inflation}. Each cluster is a connected piece of its molecule's spanning tree, and is known by its top bead. */
final class Clusters {
    /**
     * @param outside the beads of other clusters that this one is bonded to
     * @param leavers the beads that will split off next, with their top first. They are usually about half of the cluster.
     * @param outsideOfLeavers as {@code outside}, for those alone
     */
    private record Cluster(int[] members, int[] outside, int[] leavers, int[] outsideOfLeavers) {}

    private static final int LARGEST_GROWN_OUTWARD = 32;

    private final Topology topology;
    private final int[] topOf;
    private final Cluster[] byTop;

    /** Scratch space, for the number of a cluster's beads in the branch of each. */
    private final int[] sizes;

    /** Gives each bead of some chains to the nearest of some tops toward its root. Every root must be a top. */
    Clusters(Topology topology, int[] chains, BitSet tops) {
        this.topology = topology;
        topOf = new int[topology.beads()];
        sizes = new int[topOf.length];
        byTop = new Cluster[topOf.length];
        for (int chain : chains) {
            Branch all = Branch.whole(topology, chain);
            for (int i = 0; i < all.size(); i++) {
                topOf[all.bead(i)] = tops.get(all.bead(i)) ? all.bead(i) : topOf[all.parent(i)];
            }
        }
        tops.stream().forEach(this::survey);
    }

    int topOf(int bead) {
        return topOf[bead];
    }

    boolean isTop(int bead) {
        return topOf[bead] == bead;
    }

    boolean isSingle(int top) {
        return byTop[top].leavers.length == 0;
    }

    /** Returns the top of the beads that will split off next, or a single bead itself. */
    int nextToLeave(int top) {
        return isSingle(top) ? top : byTop[top].leavers[0];
    }

    /** Returns the tops of the clusters that one is bonded to, each once. */
    int[] neighbours(int top) {
        return topsOf(byTop[top].outside);
    }

    /** As {@link #neighbours}, for the beads that will split off next. */
    int[] neighboursOfLeavers(int top) {
        return topsOf(byTop[top].outsideOfLeavers);
    }

    private int[] topsOf(int[] beads) {
        int[] tops = new int[beads.length];
        int count = 0;
        for (int bead : beads) {
            tops[count] = topOf[bead];
            int earlier = 0;
            while (tops[earlier] != tops[count]) {
                earlier++;
            }
            count += earlier == count ? 1 : 0;
        }
        return count == tops.length ? tops : Arrays.copyOf(tops, count);
    }

    void split(int top) {
        int[] leavers = byTop[top].leavers;
        IntStream.of(leavers).forEach(bead -> topOf[bead] = leavers[0]);
        survey(top);
        survey(leavers[0]);
    }

    /** Returns the top of the cluster that one hangs from in the spanning tree, or −1 if it holds the root. */
    int parentOf(int top) {
        Branch branch = branch(top);
        return branch.top() == branch.tree().root() ? -1 : topOf[branch.parent(0)];
    }

    /** Joins a cluster to its {@linkplain #parentOf parent}. */
    void merge(int top) {
        int parent = parentOf(top);
        IntStream.of(byTop[top].members).forEach(bead -> topOf[bead] = parent);
        survey(parent);
    }

    private Branch branch(int bead) {
        int chain = topology.chainOf(bead);
        return new Branch(topology.chainStart(chain), topology.tree(chain), bead - topology.chainStart(chain));
    }

    private void survey(int top) {
        Branch branch = branch(top);
        IntStream.Builder found = IntStream.builder();
        for (int i = 0;
                i < branch.size();
                i += topOf[branch.bead(i)] == top ? 1 : branch(branch.bead(i)).size()) {
            if (topOf[branch.bead(i)] == top) {
                found.add(branch.bead(i));
                sizes[branch.bead(i)] = 1;
            }
        }
        int[] members = found.build().toArray();
        // A crowded branch point, or a small piece of a tree, sheds whole branches. Those can leave in any direction,
        // and need no room between two beads.
        boolean whole = topology.bondedTo(top).count() > Steps.AXIAL
                || (members.length <= LARGEST_GROWN_OUTWARD
                        && !topology.graph(topology.chainOf(top)).hasCycle());
        int best = 0;
        for (int i = members.length - 1; i > 0; i--) {
            sizes[branch(members[i]).parent(0)] += sizes[members[i]];
            if ((!whole || branch(members[i]).parent(0) == top)
                    && (best == 0
                            || Math.abs(2 * sizes[members[i]] - members.length)
                                    <= Math.abs(2 * sizes[members[best]] - members.length))) {
                best = i;
            }
        }
        int[] leavers = best == 0 ? new int[0] : Arrays.copyOfRange(members, best, best + sizes[members[best]]);
        byTop[top] = new Cluster(members, outside(members, top), leavers, outside(leavers, top));
    }

    private int[] outside(int[] members, int top) {
        return IntStream.of(members)
                .flatMap(topology::bondedTo)
                .filter(other -> topOf[other] != top)
                .toArray();
    }
}
