package org.dielmc.engine.move;

import java.util.stream.IntStream;
import org.dielmc.engine.matter.Branch;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/** The beads on one side of a random bead of a linear chain, or those of a dangling branch, are rotated or mirrored about the bead that they hang from, by one of the cube's 47 symmetries other than the identity. */
public final class Pivot implements Move {
    private static final int[][] AXES = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    private final Topology topology;
    private final Branches branches;
    private final int[] chains;

    public Pivot(Topology topology) {
        this.topology = topology;
        branches = new Branches(topology, Integer.MAX_VALUE);
        chains = IntStream.range(0, topology.chains())
                .filter(c -> topology.isLinear(c) ? topology.chainLength(c) > 2 : branches.existOn(c))
                .toArray();
    }

    @Override
    public String name() {
        return "pivot";
    }

    @Override
    public double effort() {
        return 2 + 0.3 * topology.beads() / Math.max(1, topology.chains());
    }

    @Override
    public int turns() {
        return chains.length;
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chains[turn];
        if (topology.isLinear(chain)) {
            swingSide(chain, matter, rng, proposal);
        } else {
            swingBranch(branches.draw(chain, rng), matter, rng, proposal);
        }
        return Displacement.complete(proposal, matter);
    }

    private static void swingBranch(Branch branch, Configuration matter, Rng rng, Proposal proposal) {
        int symmetry = 1 + rng.nextInt(47);
        for (int i = 0; i < branch.size(); i++) {
            swing(branch.bead(i), branch.parent(i), branch.parent(0), symmetry, matter, proposal);
        }
    }

    private void swingSide(int chain, Configuration matter, Rng rng, Proposal proposal) {
        int place = rng.nextInt(topology.chainLength(chain) - 1);
        int pivot = topology.chainStart(chain) + place;
        int direction = topology.grafted(chain) || place == 0 || 2 * place >= topology.chainLength(chain) ? 1 : -1;
        int count = direction > 0 ? topology.chainLength(chain) - 1 - place : place;
        int symmetry = 1 + rng.nextInt(47);
        for (int outward = 1; outward <= count; outward++) {
            swing(pivot + direction * outward, pivot + direction * (outward - 1), pivot, symmetry, matter, proposal);
        }
    }

    private static void swing(int bead, int inner, int pivot, int symmetry, Configuration matter, Proposal proposal) {
        int dx = displacement(bead, pivot, symmetry, 0, matter);
        int dy = displacement(bead, pivot, symmetry, 1, matter);
        int dz = displacement(bead, pivot, symmetry, 2, matter);
        int target = matter.grid()
                .cell(matter.position(bead, 0) + dx, matter.position(bead, 1) + dy, matter.position(bead, 2) + dz);
        proposal.displace(bead, target, dx, dy, dz);
        proposal.changeBond(inner, bead);
    }

    private static int displacement(int bead, int pivot, int symmetry, int axis, Configuration matter) {
        int sign = 1 - 2 * (symmetry >> axis & 1);
        return sign * matter.separation(pivot, bead, AXES[symmetry >> 3][axis]) - matter.separation(pivot, bead, axis);
    }
}
