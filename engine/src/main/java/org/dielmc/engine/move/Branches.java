package org.dielmc.engine.move;

import org.dielmc.engine.matter.Branch;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/** Draws the dangling branches of molecules that are not linear. */
final class Branches {
    private final Topology topology;

    /** By group of chains, the innermost bead of each. */
    private final int[][] tops;

    /** Takes the branches of at most so many beads. */
    Branches(Topology topology, int longest) {
        this.topology = topology;
        tops = new int[topology.spec().chains().size()][];
        for (int chain = 0; chain < topology.chains(); chain++) {
            if (tops[topology.chainGroup(chain)] == null) {
                tops[topology.chainGroup(chain)] = topology.isLinear(chain)
                        ? new int[0]
                        : topology.tree(chain).dangling(longest);
            }
        }
    }

    boolean existOn(int chain) {
        return tops[topology.chainGroup(chain)].length > 0;
    }

    Branch draw(int chain, Rng rng) {
        int[] own = tops[topology.chainGroup(chain)];
        return new Branch(topology.chainStart(chain), topology.tree(chain), own[rng.nextInt(own.length)]);
    }
}
