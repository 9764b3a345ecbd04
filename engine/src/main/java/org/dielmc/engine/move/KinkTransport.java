package org.dielmc.engine.move;

import java.util.List;
import org.dielmc.engine.lattice.Point;
import org.dielmc.engine.lattice.Surroundings;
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
        int tail = topology.chainStart(chain) + rng.nextInt(topology.chainLength(chain));
        int drawn = topology.chainStart(chain) + rng.nextInt(topology.chainLength(chain) - 1);
        int head = drawn < tail ? drawn : drawn + 1;
        KinkPath path = KinkPath.between(tail, head, matter);
        if (path == null) {
            return false;
        }
        int vacancies = matter.vacanciesAround(matter.cell(head)) & path.places();
        if (vacancies == 0) {
            return false;
        }
        Point step = rng.nextStep(vacancies);
        if (!path.allows(step, matter) || !slides.add(tail, head, step, matter, proposal)) {
            return false;
        }
        path.addBonds(proposal);
        int back = matter.vacanciesAfter(proposal, matter.cell(path.behind())) & path.placesBack();
        proposal.setLogRatio(Surroundings.lnSize(vacancies) - Surroundings.lnSize(back));
        return true;
    }
}
