package org.dielmc.engine.move;

import java.util.List;
import java.util.stream.IntStream;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * A linear chain's end bonds to a bead of its own that it touches, and the bond beyond that bead opens. The stretch between
 * them is thereby reversed, so it must read the same both ways. No site changes.
 */
public final class Backbite implements Move {
    private final Topology topology;
    private final int[] chains;

    public Backbite(Topology topology) {
        this.topology = topology;
        chains = IntStream.range(0, topology.chains())
                .filter(c -> topology.isLinear(c) && topology.chainLength(c) > 2)
                .toArray();
    }

    @Override
    public String name() {
        return "backbite";
    }

    @Override
    public int turns() {
        return chains.length;
    }

    @Override
    public Footprint footprint() {
        return new Footprint.Chain(turn -> chains[turn], chain -> List.of());
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chains[turn];
        int choice = rng.nextInt(2 * Steps.ALL);
        int sense = topology.grafted(chain) ? 1 : 2 * (choice & 1) - 1;
        int head = sense > 0 ? topology.chainStart(chain + 1) - 1 : topology.chainStart(chain);
        int dx = Steps.dx(choice >> 1);
        int dy = Steps.dy(choice >> 1);
        int dz = Steps.dz(choice >> 1);
        int cell = matter.grid().step(matter.cell(head), dx, dy, dz);
        if (matter.chainAt(matter.grid().site(cell)) != chain
                || !matter.midpoints().free(matter.cell(head), dx, dy, dz)) {
            return false;
        }
        int bitten = head;
        while (matter.cell(bitten) != cell) {
            bitten -= sense;
        }
        int loose = bitten + sense;
        boolean sameImage = matter.separation(head, bitten, 0) == dx
                && matter.separation(head, bitten, 1) == dy
                && matter.separation(head, bitten, 2) == dz;
        if (loose == head || !sameImage || !topology.palindrome(Math.min(loose, head), Math.max(loose, head))) {
            return false;
        }
        for (int bead = loose; bead != head + sense; bead += sense) {
            Displacement.toPlaceOf(proposal, matter, bead, loose + head - bead, 0, 0, 0);
            proposal.landAs(matter.kind(loose + head - bead));
            proposal.changeBond(sense > 0 ? bead - 1 : bead);
        }
        return true;
    }
}
