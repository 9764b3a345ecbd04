package org.dielmc.engine.move;

import java.util.List;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Steps;
import org.dielmc.engine.lattice.Surroundings;
import org.dielmc.engine.matter.BondMidpoints;
import org.dielmc.engine.matter.Configuration;
import org.dielmc.engine.matter.Proposal;
import org.dielmc.engine.random.Rng;
import org.dielmc.engine.system.Topology;

/**
 * A linear chain loses a <em>kink</em>, which is a bead whose two neighbours can bond to each other, and gains one elsewhere. The
 * beads between the two places {@linkplain Slides slide} along the chain, and either place may be an end.
 *
 * <p>Like {@link Reptation}, it carries a monomer across the coil. But reptation is soon undone where the surroundings of the two
 * ends hold the chain in place, as opposite charges or a domain's interface do, and this move draws on the whole chain.
 */
public final class KinkTransport implements Move {
    private static final int BEADS_PER_TURN = 4;

    private final Topology topology;
    private final Slides slides;
    private final int[] chainOfTurn;

    public KinkTransport(Topology topology) {
        this.topology = topology;
        slides = new Slides(topology);
        chainOfTurn = ChainTurns.of(
                topology,
                chain -> topology.isLinear(chain) && topology.chainLength(chain) > 2
                        ? 1 + topology.chainLength(chain) / BEADS_PER_TURN
                        : 0);
    }

    @Override
    public String name() {
        return "kink-transport";
    }

    @Override
    public double effort() {
        return 3;
    }

    @Override
    public int turns() {
        return chainOfTurn.length;
    }

    @Override
    public Footprint footprint() {
        return new Footprint.Chain(turn -> chainOfTurn[turn], chain -> List.of());
    }

    @Override
    public boolean propose(int turn, Configuration matter, Rng rng, Proposal proposal) {
        int chain = chainOfTurn[turn];
        int first = topology.chainStart(chain);
        int last = topology.chainStart(chain + 1) - 1;
        int tail = first + rng.nextInt(last - first + 1);
        int drawn = first + rng.nextInt(last - first);
        int head = drawn < tail ? drawn : drawn + 1;
        if (Math.min(tail, head) == first && topology.grafted(chain)) {
            return false;
        }
        int sense = tail < head ? 1 : -1;
        // An end stands in for its own missing neighbour, with a bond of no length.
        int behind = tail == first || tail == last ? tail + sense : tail - sense;
        int beyond = head == first || head == last ? head : head + sense;
        Point shortcut = matter.separation(behind, tail + sense);
        if (!Steps.withinBondReach(shortcut.x(), shortcut.y(), shortcut.z())) {
            return false;
        }
        Point opened = matter.separation(head, beyond);
        int vacancies = matter.vacanciesAround(matter.cell(head)) & Surroundings.alsoAround(opened);
        if (vacancies == 0) {
            return false;
        }
        Point step = Surroundings.vector(Surroundings.member(vacancies, rng.nextInt(Integer.bitCount(vacancies))));
        int target = matter.grid().step(matter.cell(head), step.x(), step.y(), step.z());
        BondMidpoints midpoints = matter.midpoints();
        Point onward = opened.minus(step);
        boolean closes = behind != tail + sense;
        if (!midpoints.allow(matter.cell(head), step)
                || (beyond != head && !midpoints.allow(target, onward))
                || (closes
                        && (!midpoints.allow(matter.cell(behind), shortcut)
                                || midpoints.cross(matter.cell(behind), shortcut, matter.cell(head), step)
                                || (beyond != head && midpoints.cross(matter.cell(behind), shortcut, target, onward))))
                || !slides.add(chain, tail, head, target, step.x(), step.y(), step.z(), matter, proposal)) {
            return false;
        }
        if (closes) {
            proposal.changeBond(Math.min(behind, tail));
        }
        if (beyond != head) {
            proposal.changeBond(Math.min(head, beyond));
        }
        int back = matter.vacanciesAfter(proposal, matter.cell(behind)) & Surroundings.alsoAround(shortcut);
        proposal.setLogRatio(Surroundings.lnSize(vacancies) - Surroundings.lnSize(back));
        return true;
    }
}
